"""A map's history in words: the steps of its slider, and each territory's story."""

import json
from datetime import datetime, tzinfo
from typing import NamedTuple

from django.utils import timezone

from campaigns.models import Seat
from formats.map.models import Challenge, Territory
from formats.map.picture.chart import SPARE_HOME, UNCLAIMED, Chart
from formats.map.state import MapState
from formats.map.telling import headline
from rules.map_campaign import board as rules
from rules.map_campaign.board import Event
from rules.map_campaign.drawing.artwork import EDGES
from rules.map_campaign.hexes import DIRECTIONS
from ui.addresses import address
from ui.rows import select, tuples
from ui.times import day_and_month


class Caption(NamedTuple):
    when: str
    text: str


BEGINNING = Caption("The beginning", "The first players have their homes, and the rest is unclaimed.")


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
                "dropped": livery.dropped,
                "holds": chart.whose(seat, is_home=False),
                "lives": chart.whose(seat, is_home=True),
            }
            for seat, livery in chart.liveries.items()
        },
        "nobody": {"holds": UNCLAIMED, "lives": SPARE_HOME},
        "directions": DIRECTIONS,
        "edges": EDGES,
    }
    return Slider(at, len(history), captions[at], json.dumps(data, separators=(",", ":")))


def _occasion(event: Event, zone: tzinfo) -> str:
    day = day_and_month(event.when, zone)
    return f"Round {event.challenge.round} · {day}" if event.challenge else day


def told(state: MapState, event: Event) -> str:
    return f"{headline(state, event)}."


class WriteUp(NamedTuple):
    id: int
    title: str


class Game(NamedTuple):
    address: str
    round: int
    sides: str


class Chapter(NamedTuple):
    """One thing that happened to a territory."""

    when: datetime
    text: str
    changed_hands: bool = False
    game: Game | None = None
    reports: tuple[WriteUp, ...] = ()


def story_of(state: MapState, territory: Territory) -> list[Chapter]:
    """Newest first. A territory that is off the map has no holders, so only its games are told."""
    events = [event for event in state.board.history if event.territory == territory.pk]
    by_game = {event.challenge.game: event for event in events if event.challenge}
    games = {game.game: game for game in state.board.challenges if game.territory == territory.pk}
    reports = tuples(
        "SELECT match_id, id, title FROM campaigns_report WHERE match_id IN %s ORDER BY id", list(games)
    )

    chapters = [_of_event(state, event) for event in events if event.challenge is None]
    for challenge in select(Challenge, "match_id IN %s ORDER BY match_id", list(games)):
        game = games[challenge.match_id]
        sides = state.seats[game.challenger], state.seats[game.defender]
        if event := by_game.get(game.game):
            chapter = _of_event(state, event)
        else:
            chapter = Chapter(
                game.when or challenge.made, _without_effect(game, *sides, challenge.called_off)
            )
        link = Game(address("match", state.campaign.key, game.game), game.round, "{} v {}".format(*sides))
        own = tuple(WriteUp(pk, title) for about, pk, title in reports if about == game.game)
        chapters.append(chapter._replace(game=link, reports=own))
    return sorted(chapters, key=lambda chapter: chapter.when)[::-1]


def _of_event(state: MapState, event: Event) -> Chapter:
    return Chapter(event.when, told(state, event), event.before != event.after)


def _without_effect(game: rules.Challenge, challenger: Seat, defender: Seat, called_off: str) -> str:
    """A game that is no step in the map's history."""
    if game.state == "waiting":
        return f"{challenger} challenged {defender}. It is not yet settled."
    if called_off == Challenge.Cause.WITHDRAWN:
        return f"{challenger}’s challenge to {defender} was withdrawn."
    if game.state == "ignored" and called_off:
        return f"{challenger}’s challenge was called off when {defender} dropped out."
    if game.state == "ignored":
        return f"{challenger}’s challenge to {defender} lapsed, unanswered."
    if game.state == "lapsed":
        return f"{challenger}’s challenge to {defender} lapsed, unplayed."
    if game.state in ("abandoned", "off"):
        return f"{challenger}’s challenge to {defender} was called off."
    if game.winner is None:
        return f"{challenger} and {defender} drew."
    return (
        f"{challenger} beat {defender}." if game.winner == challenger.pk else f"{defender} beat {challenger}."
    )
