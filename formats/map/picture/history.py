"""A map's history in words: the steps of its slider, and each territory's story."""

import json
from datetime import datetime, tzinfo
from typing import NamedTuple

from django.utils import timezone

from campaigns.models import Match
from formats.map.models import Challenge, Territory
from formats.map.picture.chart import SPARE_HOME, UNCLAIMED, Chart
from formats.map.state import MapState
from formats.map.telling import headline
from rules.map_campaign.board import Event
from rules.map_campaign.drawing.artwork import EDGES
from rules.map_campaign.drawing.palettes import DAY
from rules.map_campaign.hexes import DIRECTIONS
from ui.rows import tuples

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


class Caption(NamedTuple):
    when: str
    text: str


BEGINNING = Caption("The beginning", "Each player has a home, and the rest is unclaimed.")


class Slider(NamedTuple):
    at: int  # how many events have happened
    last: int
    caption: Caption
    script_data: str  # JSON, for island.js

    @property
    def is_past(self) -> bool:
        return self.at < self.last


def slider(chart: Chart, asked: str) -> Slider:
    """`asked` is from the address. Whatever is not one of its steps gives the present."""
    state = chart.state
    history = state.board.history
    is_a_step = asked.isascii() and asked.isdigit() and len(asked) < 9
    at = min(int(asked), len(history)) if is_a_step else len(history)
    zone = timezone.get_current_timezone()
    captions = [BEGINNING, *(Caption(_occasion(event, zone), told(state, event)) for event in history)]
    data = {
        "first": state.board.first_holders,
        "moves": [(event.territory, event.after) for event in history],
        "captions": captions,
        "homes": [territory.id for territory in state.land if chart.is_home(territory)],
        "players": {
            seat: {
                "side": livery.side,
                "colour": livery.colour.css_class,
                "pattern": livery.pattern,
                "letters": livery.letters,
                "holds": chart.whose(seat, is_home=False),
                "lives": chart.whose(seat, is_home=True),
            }
            for seat, livery in chart.liveries.items()
        },
        "nobody": {"holds": UNCLAIMED, "lives": SPARE_HOME, "colour": DAY.unclaimed},
        "directions": DIRECTIONS,
        "edges": EDGES,
    }
    return Slider(at, len(history), captions[at], json.dumps(data, separators=(",", ":")))


def _occasion(event: Event, zone: tzinfo) -> str:
    when = event.when.astimezone(zone)
    day = f"{when.day} {MONTHS[when.month - 1]}"
    return f"Round {event.challenge.round} · {day}" if event.challenge else day


def told(state: MapState, event: Event) -> str:
    return f"{headline(state, event)}."


class WriteUp(NamedTuple):
    id: int
    title: str


class Chapter(NamedTuple):
    """One thing that happened to a territory."""

    when: datetime
    text: str
    changed_hands: bool = False
    match: Match | None = None
    reports: tuple[WriteUp, ...] = ()


def story_of(state: MapState, territory: Territory) -> list[Chapter]:
    """Newest first. A territory that is off the map has no holders, so only its games are told."""
    events = [event for event in state.board.history if event.territory == territory.pk]
    by_game = {event.challenge.game: event for event in events if event.challenge}
    challenges = [each for each in state.challenges.values() if each.territory_id == territory.pk]
    games = [challenge.match_id for challenge in challenges]
    reports = tuples(
        "SELECT match_id, id, title FROM campaigns_report WHERE match_id IN %s ORDER BY id", games
    )

    chapters = [_of_event(state, event) for event in events if event.challenge is None]
    for challenge in challenges:
        event = by_game.get(challenge.match_id)
        chapter = _of_event(state, event) if event else _of_challenge(challenge)
        own = tuple(WriteUp(pk, title) for game, pk, title in reports if game == challenge.match_id)
        chapters.append(chapter._replace(match=challenge.match, reports=own))
    return sorted(chapters, key=lambda chapter: chapter.when)[::-1]


def _of_event(state: MapState, event: Event) -> Chapter:
    return Chapter(event.when, told(state, event), event.before != event.after)


def _of_challenge(challenge: Challenge) -> Chapter:
    """One that has not changed the map."""
    match = challenge.match
    if match.counts:
        return Chapter(match.first_result or challenge.made, f"{match}. {match.verdict_if_readable}.")
    if not match.settled:
        return Chapter(challenge.made, f"{match.home} challenged {match.away}. It is not yet settled.")
    if challenge.lapsed:
        why = "unplayed" if challenge.accepted else "unanswered"
        return Chapter(challenge.lapsed, f"{match.home}’s challenge to {match.away} lapsed, {why}.")
    return Chapter(challenge.made, f"{match.home}’s challenge to {match.away} was called off.")
