"""Leagues in the admin's list of campaigns: starting one, and acting on several at once."""

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns.admin.base import FoundingForm, as_admin, for_each
from campaigns.models import Campaign
from formats.league import rounds, services
from formats.league.facts import is_rematch
from formats.league.forms import KindForm
from formats.league.state import league_of
from formats.league.tables import standings_rows
from players.models import Player
from rosters.files.tables import Cell
from rosters.uploads import table_download
from rules.values import RuleError


class NewLeagueForm(FoundingForm, KindForm):
    title = "Start a league"
    asks = ("name", "game", "kind", "visibility")

    def start(self, founder: Player, campaign: Campaign) -> None:
        services.start(founder, campaign, self.cleaned_data["game"], self.settings)


def _require_league(campaign: Campaign) -> None:
    if campaign.format != "league":
        raise RuleError("That is only for leagues.")


@admin.action(description="Pair the next round, as a draft", permissions=["change"])
def pair(model_admin: object, request: HttpRequest, chosen: QuerySet[Campaign]) -> None:
    def pair_one(campaign: Campaign) -> None:
        _require_league(campaign)
        draft = rounds.pair(as_admin(request, campaign))
        if any(is_rematch(match) for match in draft.matches.all()):
            messages.warning(request, f"{campaign}: this round cannot avoid a rematch.")

    for_each(request, chosen, pair_one)


@admin.action(description="Publish the draft round", permissions=["change"])
def publish(model_admin: object, request: HttpRequest, chosen: QuerySet[Campaign]) -> None:
    def publish_one(campaign: Campaign) -> None:
        _require_league(campaign)
        rounds.publish(as_admin(request, campaign))

    for_each(request, chosen, publish_one)


@admin.action(description="Export the standings", permissions=["view"])
def export(model_admin: object, request: HttpRequest, chosen: QuerySet[Campaign]) -> HttpResponse:
    rows: list[list[Cell]] = []

    def add_standings(campaign: Campaign) -> None:
        _require_league(campaign)
        standings = list(standings_rows(league_of(campaign)))
        rows.append([campaign.name])
        rows.extend(standings)
        rows.append([])  # a gap before the next league

    for_each(request, chosen, add_standings)
    if not rows:
        return redirect(request.get_full_path())
    return table_download(rows, "standings", "csv")
