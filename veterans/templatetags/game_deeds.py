"""Who did what in one game, for the game's page."""

from html import escape
from typing import NamedTuple

from django import template
from django.utils.safestring import SafeString, mark_safe

from campaigns.matches import lineups
from campaigns.models import Match, Seat
from pictures.albums import Album
from rules.deeds import by_key
from rules.service import Kind
from ui.addresses import stem
from veterans import keeping, telling
from veterans.records import Entry, Note

register = template.Library()


class Doer(NamedTuple):
    key: str
    name: str
    entry: Entry


@register.simple_tag
def game_deeds(match: Match, albums: dict[str, Album]) -> SafeString:
    """Each figure of which there is more to say than that it fell. One query. `albums` are by side."""
    by_seat = _on_record(match) if match.counts else _as_reported(match)
    sides = "".join(
        _side(match, seat, by_seat.get(seat.pk, []), albums[str(side)])
        for side, seat in enumerate(match.seats)
    )
    return mark_safe(f'<div class="halves doers">{sides}</div>' if sides else "")


def _side(match: Match, seat: Seat, doers: list[Doer], album: Album) -> str:
    records = stem("seat-record", match.campaign.key, seat.pk)
    items = ""
    for key, name, entry in doers:
        told = [*telling.tallies(entry), entry.how, *telling.awards(note.text for note in entry.notes)]
        if text := " · ".join(filter(None, told)):
            items += (
                f'<li><a href="{records}{escape(key)}/">{album.portrait(key)}'
                f"<span><b>{escape(name)}</b> <small>{escape(text)}</small></span></a></li>"
            )
    return (
        f'<div><p class="kicker">{escape(seat.name)}: who did what</p><ul>{items}</ul></div>' if items else ""
    )


def _on_record(match: Match) -> dict[int, list[Doer]]:
    found = {}
    for seat, service in keeping.kept_for(match.campaign, [seat.pk for seat in match.seats]).items():
        places = [place for place, game in enumerate(service.games) if game.id == match.pk]
        found[seat] = [
            Doer(key, record.name, entry)
            for key, record in service.records.items()
            for entry in record.entries
            if entry.game in places
        ]
    return found


def _as_reported(match: Match) -> dict[int, list[Doer]]:
    """So that whoever is asked to confirm a result can see what comes with it."""
    found: dict[int, list[Doer]] = {}
    for seat, turnout in lineups.turnouts_of(match).items():
        names = turnout.lineup.names
        found[seat] = []
        for key, done in by_key(turnout.deeds or ()).items():
            if key in names:
                notes = tuple(Note(Kind.AWARD, honour) for honour in done.honours)
                if done.sat_out:
                    notes = (Note(Kind.MISSED, "Sat it out"),)
                entry = Entry(None, True, done.kills, done.objectives, done.wounds, how=done.how, notes=notes)
                found[seat].append(Doer(key, names[key], entry))
    return found
