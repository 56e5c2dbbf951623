"""A player's page, and the list of their games."""

from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from campaigns.models import seat_colour
from club.player_pages.career import (
    ListedRoster,
    Membership,
    career_of,
    memberships_of,
    record_of,
    rosters_of,
)
from club.player_pages.finding import player_named
from club.player_pages.veterans import veterans_of
from players.auth import viewer
from players.models import Player
from rules.colours import Colour
from rules.words import counted
from ui.templatetags.previews import Preview

LATEST_GAMES = 6
GAMES_PER_PAGE = 30


class Subject(NamedTuple):
    """Whose page it is, as far as the viewer may know."""

    player: Player
    is_viewer: bool
    memberships: list[Membership]
    rosters: list[ListedRoster]

    @property
    def name(self) -> str:
        """Their name in their newest campaign (ruling Q3), since the viewer may never have seen another."""
        if self.memberships:
            return self.memberships[0].name
        if self.is_viewer:
            return str(self.player)
        is_private = self.player.page_name != self.player.username
        return self.player.display_name or ("A player" if is_private else self.player.username)

    @property
    def colour(self) -> Colour | None:
        """That of their newest seat, or else of their latest roster."""
        for membership in self.memberships:
            if membership.plays:
                return seat_colour(membership.seat, membership.colour)
        return self.rosters[0].album.colour if self.rosters else None

    @property
    def photo(self) -> str:
        """The address of the first that their rosters have, if any has."""
        return next((roster.album.photo_address for roster in self.rosters if roster.photo), "")

    @property
    def campaigns(self) -> dict[int, Membership]:
        return {membership.campaign: membership for membership in self.memberships}


def _subject_or_404(request: HttpRequest, name: str) -> Subject:
    """No such player, a hidden page and one with nothing to show all answer alike, so no name is given away."""
    player = player_named(name)
    if player is None or not player.is_active:
        raise Http404
    is_viewer = player == viewer(request)
    if player.hides_page and not is_viewer:
        raise Http404
    subject = Subject(player, is_viewer, memberships_of(player, viewer(request)), rosters_of(player))
    if not (is_viewer or subject.memberships or subject.rosters):
        raise Http404
    return subject


def page(request: HttpRequest, name: str) -> HttpResponse:
    subject = _subject_or_404(request, name)
    career = career_of(subject.player, viewer(request), subject.memberships)
    record = record_of(career.games)
    summary = f"Won {record.wins} of {counted(record.games, 'game')}." if record.games else "No games yet."
    context = {
        "subject": subject,
        "career": career,
        "record": record,
        "latest": career.games[:LATEST_GAMES],
        "veterans": veterans_of(subject.player.pk, subject.memberships),
        "link_preview": Preview(subject.name, summary, subject.photo),
    }
    return render(request, "club/player.html", context)


def games(request: HttpRequest, name: str) -> HttpResponse:
    """All of them, or with `?rival=` those against one opponent."""
    subject = _subject_or_404(request, name)
    career = career_of(subject.player, viewer(request), subject.memberships)
    shown = career.games
    title = f"{subject.name}'s games"
    if rival := request.GET.get("rival"):
        shown = career.meetings(rival)
        if not shown:
            raise Http404
        title = f"{subject.name} v {shown[0].opponent.name}"
    context = {
        "subject": subject,
        "title": title,
        "one_rival": bool(rival),
        "record": record_of(shown),
        "page": Paginator(shown, GAMES_PER_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "club/games.html", context)
