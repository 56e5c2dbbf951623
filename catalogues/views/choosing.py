"""Choosing a faction, and finding a unit in it."""

from typing import NamedTuple

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from catalogues import factions
from catalogues.factions import OpenFaction
from catalogues.models import READER, Faction
from catalogues.units import with_faction
from catalogues.views.common import buildable_roster, faction_or_404
from players.auth import signed_in
from players.models import Player
from rosters import models, services, store
from rosters.files.fitting import role_named
from rosters.hooks import points_limit
from rules.catalogue.choices import Choice
from rules.catalogue.contents import Line
from rules.game import Game
from rules.roster import Roster
from ui.refusals import posted_number, refusal_as_message

LONGEST_SEARCH = 100
SETTINGS = "For the whole army"
OTHER_ROLES = "Not for this game"
HIDDEN = "Not on offer with your choices so far"


class Part(NamedTuple):
    """Of the list of units, under one heading."""

    name: str
    lines: dict[int, Line]  # by position
    is_folded: bool


@login_required
@require_POST
def start(request: HttpRequest) -> HttpResponse:
    """A new roster of one faction."""
    rows = Faction.objects.defer("contents").filter(reader=READER)
    faction = OpenFaction(get_object_or_404(rows, pk=posted_number(request, "faction")))
    name = _roster_name(faction.row.name, faction.game)
    value = with_faction(Roster(game=faction.game.slug, name=name), faction)
    # Back, and another faction, is another roster.
    nonce = request.POST.get("nonce", "")
    roster = services.create(signed_in(request), value, nonce and f"{nonce}/{faction.row.pk}")
    _discard_browsed(signed_in(request), but=roster)
    return redirect(f"{reverse('catalogue-search', args=[roster.key])}?faction={faction.row.pk}")


def _roster_name(faction: str, game: Game) -> str:
    """`Orks squad` from `Orks: Codex (2014)`, `Xenos - Orks` or `Orks - Codex`."""
    parts = [part for part in faction.partition(":")[0].split(" - ") if part != "Codex"]
    short = parts[-1].strip() if parts else faction
    return f"{short[:150]} {game.roster_word}"


def _discard_browsed(player: Player, but: models.Roster) -> None:
    """Looking at a faction starts a roster. One that was never touched would only be clutter."""
    untouched = player.rosters.filter(
        game=but.game, version=1, units=None, notes="", shared=False, archived=False
    )
    for roster in untouched.exclude(pk=but.pk):
        if roster.name == _roster_name(roster.faction, roster.rules):
            services.delete(player, roster)


@login_required
def search(request: HttpRequest, key: str) -> HttpResponse:
    """The address can name a faction. With `faction=other`, or if the roster has none, they are offered."""
    roster = buildable_roster(request, key)
    value = store.load(roster)
    context = {"roster": roster, "back": roster.get_absolute_url(), "game": roster.rules}
    asked_for = request.GET.get("faction", "")
    if asked_for.isascii() and asked_for.isdigit():
        faction = faction_or_404(roster, int(asked_for[:20]))
    elif not asked_for and (row := factions.faction_of(value)):
        faction = OpenFaction(row)
    else:
        return render(
            request, "catalogues/factions.html", context | {"factions": factions.newest_of_each(roster.game)}
        )

    text = request.GET.get("q", "")[:LONGEST_SEARCH].strip()
    with refusal_as_message(request):
        found = {
            "faction": faction.row,
            "text": text,
            "left": points_limit(roster, value) - value.total,
            "headings": _headings(faction, faction.army(value).force, text),
        }
        is_typing = request.headers.get("HX-Target") == "found"
        return render(
            request, "catalogues/found.html" if is_typing else "catalogues/search.html", context | found
        )
    return redirect(roster)


def _headings(faction: OpenFaction, force: Choice, text: str) -> list[Part]:
    """By role, in the game's order. What is of no use is folded, unless nothing else was found."""
    game = faction.game
    contents = faction.contents
    found = contents.search(text)
    hidden = contents.hidden_in(force, found)
    roles = {role: role_named(role, game) for role in {line.role for line in contents.lines}}
    knows_roles = any(role in game.roles for role in roles.values())
    by_name: dict[str, dict[int, Line]] = {
        name: {} for name in (*game.roles, "Units", SETTINGS, OTHER_ROLES, HIDDEN)
    }
    for position in sorted(found, key=lambda position: contents.lines[position].name.casefold()):
        line = contents.lines[position]
        if position in hidden:
            name = HIDDEN
        elif line.is_setting:
            name = SETTINGS
        elif roles[line.role] in game.roles:
            name = roles[line.role]
        else:
            name = OTHER_ROLES if knows_roles else "Units"
        by_name[name][position] = line
    useful = any(lines for name, lines in by_name.items() if name not in (OTHER_ROLES, HIDDEN))
    return [
        Part(name, lines, is_folded=useful and name in (OTHER_ROLES, HIDDEN))
        for name, lines in by_name.items()
        if lines
    ]
