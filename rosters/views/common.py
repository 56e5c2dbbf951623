from django import forms
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from players.auth import signed_in, viewer
from rosters import services
from rosters.models import Roster
from rules.game import Game
from rules.games import GAMES
from ui.forms import submit
from ui.refusals import posted_version, refusal_as_message


def game_or_404(slug: str) -> Game:
    if slug not in GAMES:
        raise Http404
    return GAMES[slug]


def own_roster(request: HttpRequest, key: str) -> Roster:
    """The viewer's roster. A stale submit stops here, before its form is read against newer figures."""
    roster = get_object_or_404(Roster, key=key, owner=signed_in(request))
    if request.method == "POST":
        services.require_fresh(roster, posted_version(request))
    return roster


def visible_roster(request: HttpRequest, key: str) -> tuple[Roster, bool]:
    """A roster that is the viewer's or is shared, and whether it is theirs."""
    roster, player = get_object_or_404(Roster, key=key), viewer(request)
    mine = player is not None and roster.owner_id == player.pk
    if not (mine or roster.shared):
        raise Http404
    return roster, mine


def saved(
    request: HttpRequest, roster: Roster, form: forms.BaseForm, what: str, change: services.Edit
) -> bool:
    return submit(form, lambda _: services.edit(signed_in(request), roster, roster.version, what, change))


def clicked(request: HttpRequest, roster: Roster, what: str, change: services.Edit) -> None:
    with refusal_as_message(request):
        services.edit(signed_in(request), roster, roster.version, what, change)
