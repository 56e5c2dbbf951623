"""Campaigns in the admin: describing any of them, and starting and running a league."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns import services
from campaigns.formats import format_of
from campaigns.models import Campaign, Round, Seat
from campaigns.registry import PACKAGES
from campaigns.seats import services as seats
from formats.league import rounds
from formats.league import services as league
from formats.league.facts import is_rematch
from formats.league.forms import KindForm
from formats.league.state import league_of
from formats.league.tables import standings_rows
from outlets.admin.base import (
    ReadOnlyInline,
    ThroughServices,
    VersionedForm,
    as_admin,
    for_each,
    require_league,
)
from players.auth import signed_in
from rosters.files.tables import Cell
from rosters.uploads import table_download


class SeatInline(ReadOnlyInline):
    model = Seat
    fields = ("name", "plays", "organises", "dropped")


class RoundInline(ReadOnlyInline):
    model = Round
    fields = ("number", "published", "cut", "starts")


class CampaignForm(VersionedForm):
    new_players = forms.CharField(
        widget=forms.Textarea({"rows": 4}), required=False, help_text="One name to a line."
    )

    @property
    def new_names(self) -> list[str]:
        lines = self.cleaned_data["new_players"].splitlines()
        return [line.strip() for line in lines if line.strip()]


class NewLeagueForm(CampaignForm, KindForm):
    """Adding a campaign here starts a league."""


@admin.register(Campaign)
class CampaignAdmin(ThroughServices):
    list_display = ("name", "format", "game", "visibility", "changed")
    list_filter = ("format", "game", "visibility")
    search_fields = ("name", "seats__name")
    actions = ("pair", "publish", "export")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("campaigns.add_campaign")

    def get_form(
        self, request: HttpRequest, obj: Campaign | None = None, change: bool = False, **kwargs: Any
    ) -> type[VersionedForm]:
        kwargs["form"] = CampaignForm if obj else NewLeagueForm
        return super().get_form(request, obj, change, **kwargs)

    def get_fields(self, request: HttpRequest, obj: Campaign | None = None) -> tuple[str, ...]:
        if obj is None:
            return ("name", "game", "kind", "visibility", "new_players")
        if obj.format not in PACKAGES or not format_of(obj).shared:
            return ("name", "visibility", "about", "drawn_from")
        return ("name", "visibility", "about", "new_players", "drawn_from")

    def get_inlines(
        self, request: HttpRequest, obj: Campaign | None = None
    ) -> tuple[type[ReadOnlyInline], ...]:
        return (SeatInline, RoundInline) if obj else ()

    def save_model(self, request: HttpRequest, obj: Campaign, form: CampaignForm, change: bool) -> None:
        data = form.cleaned_data
        if isinstance(form, NewLeagueForm):
            league.start(signed_in(request), obj, data["game"], form.settings)
        else:
            services.describe(as_admin(request, obj), data["name"], data["visibility"], data["about"])
        seats.add_players(as_admin(request, obj), form.new_names)

    @admin.action(description="Pair the next round, as a draft", permissions=["change"])
    def pair(self, request: HttpRequest, chosen: QuerySet[Campaign]) -> None:
        def pair_one(campaign: Campaign) -> None:
            require_league(campaign)
            draft = rounds.pair(as_admin(request, campaign))
            if any(is_rematch(match) for match in draft.matches.all()):
                messages.warning(request, f"{campaign}: this round cannot avoid a rematch.")

        for_each(request, chosen, pair_one)

    @admin.action(description="Publish the draft round", permissions=["change"])
    def publish(self, request: HttpRequest, chosen: QuerySet[Campaign]) -> None:
        def publish_one(campaign: Campaign) -> None:
            require_league(campaign)
            rounds.publish(as_admin(request, campaign))

        for_each(request, chosen, publish_one)

    @admin.action(description="Export the standings", permissions=["view"])
    def export(self, request: HttpRequest, chosen: QuerySet[Campaign]) -> HttpResponse:
        rows: list[list[Cell]] = []

        def add_standings(campaign: Campaign) -> None:
            require_league(campaign)
            standings = list(standings_rows(league_of(campaign)))
            rows.append([campaign.name])
            rows.extend(standings)
            rows.append([])  # a gap before the next league

        for_each(request, chosen, add_standings)
        if not rows:
            return redirect(request.get_full_path())
        return table_download(rows, "standings", "csv")
