"""Games in the admin: entering, confirming and voiding results."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from campaigns.access import Request
from campaigns.admin import corrections, pages
from campaigns.admin.base import ThroughServices, as_admin, for_each
from campaigns.matches import services as matches
from campaigns.models import Match
from campaigns.services import preview
from rules.values import RuleError
from rules.words import counted


def _takes_a_result(match: Match) -> bool:
    """A bye does not, and nor does a game in a draft round."""
    is_contested = match.away_id is not None and match.round.published
    return is_contested and match.campaign.format in pages.shared_formats()


def _apply(request: HttpRequest, games: Iterable[Match], service: Callable[[Request, int], object]) -> None:
    def change(match: Match) -> bool:
        asked = as_admin(request, match.campaign)
        service(asked, match.pk)
        return match.campaign.journal.filter(submit=asked.submit, scope=f"match:{match.pk}").exists()

    for_each(request, games, change)


def _try_voiding(request: HttpRequest, games: list[Match]) -> None:
    for match in games:
        with suppress(RuleError):  # it changes nothing, and says why when it is applied
            matches.void(as_admin(request, match.campaign), match.pk)


@admin.register(Match)
class MatchAdmin(ThroughServices):
    list_display = ("__str__", "campaign", "round", "table", "status", "verdict", "tallies")
    list_filter = ("status", "round__number", "campaign")
    list_select_related = ("campaign", "round", "home", "away")
    search_fields = ("home__name", "away__name", "campaign__name")
    fields = ("campaign", "round", "table", "status", "verdict", "dispute")
    readonly_fields = ("verdict",)
    ordering = ("-campaign", "-round__number", "table")
    actions = ("confirm", "void")

    def verdict(self, match: Match) -> str:
        if match.postponed and match.status == Match.Status.OPEN:
            return "Postponed"
        return match.verdict_if_readable

    @admin.display(description="Score")
    def tallies(self, match: Match) -> str:
        return match.tallies

    def has_change_permission(self, request: HttpRequest, obj: Match | None = None) -> bool:
        """Django's own form only shows a game. The list's actions can change one."""
        return obj is None and super().has_change_permission(request)

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        """A game that takes a result opens in the editor that its campaign's page uses."""
        match = self.get_object(request, object_id)
        if match and _takes_a_result(match) and pages.may(request, "score"):
            return corrections.correct(request, campaign_id=match.campaign_id, pk=match.pk)  # type: ignore[return-value]
        return super().change_view(request, object_id, *args, **kwargs)

    @admin.action(description="Confirm the reported result", permissions=["change"])
    def confirm(self, request: HttpRequest, chosen: QuerySet[Match]) -> None:
        _apply(request, chosen.filter(round__published=True), matches.confirm)

    @admin.action(description="Void", permissions=["change"])
    def void(self, request: HttpRequest, chosen: QuerySet[Match]) -> HttpResponse | None:
        """First shows what would change, in each campaign."""
        published = chosen.filter(round__published=True)
        games = list(published.exclude(status=Match.Status.VOID))
        if "apply" in request.POST or not games:
            _apply(request, published, matches.void)
            return None
        previews = []
        for campaign in dict.fromkeys(match.campaign for match in games):
            own = [match for match in games if match.campaign == campaign]
            previews.append((campaign, preview(campaign, partial(_try_voiding, request, own))))
        context = self.admin_site.each_context(request)
        context |= {"title": f"Void {counted(len(games), 'game')}?", "games": games, "previews": previews}
        return render(request, "admin/running/void.html", context)
