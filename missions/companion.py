"""The table companion: recording taps once each, and what its page shows."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Self

from django.http import HttpRequest

from missions.models import Mission, Tap
from rules.briefing import Briefing, Line, Side
from rules.companion import Event, GameInProgress, figure_id
from rules.dice import Dice, parse_dice
from rules.ien.solo.state import Play
from rules.values import RuleError
from ui.keys import new_key

MAX_TAPS = 2000
LONGEST_UID = 48
LONGEST_TAP = 80
LONGEST_TAP_ID = 100  # the length of the column `Tap.uid`
LOG_LINES = 12
ROLLS_ON_A_CARD = 6

DICE_PURPOSE = "table"

# Turns a tap into events, in place of `GameInProgress.tap`.
Handler = Callable[[GameInProgress, str, Dice], list[Event]]


class Sent(NamedTuple):
    """A tap as the browser sent it, with the player's own dice."""

    uid: str
    tap: str
    dice: list[int]

    @classmethod
    def of(cls, request: HttpRequest) -> Self:
        uid = request.POST.get("uid", "")[:LONGEST_UID]
        tap = request.POST.get("tap", "")[:LONGEST_TAP]
        if not (uid.isprintable() and tap.isprintable()):
            raise RuleError("That is not a tap.")
        # Without JavaScript, every button of a page sends the same uid, so the tap is part of its id.
        tap_id = f"{uid or new_key()}/{tap}"
        dice = parse_dice(request.POST.get("dice", ""))
        return cls(tap_id[:LONGEST_TAP_ID], tap, dice)


def game_of(mission: Mission | None, briefing: Briefing) -> GameInProgress:
    return GameInProgress(briefing, events_of(mission.pk) if mission else [])


def events_of(mission_id: int) -> list[Event]:
    events = []
    for tap_events in Tap.objects.filter(mission=mission_id).order_by("pk").values_list("events", flat=True):
        events += [Event.model_validate(event) for event in tap_events]
    return events


def record(
    sent: Sent, mission: Mission, briefing: Briefing, seed: str, handler: Handler | None = None
) -> None:
    """Apply a tap, unless it has been already. The caller holds the lock on the mission or its campaign."""
    if mission.taps.filter(uid=sent.uid).exists():
        return
    if mission.taps.count() >= MAX_TAPS:
        raise RuleError("This game has more taps than the companion keeps.")
    if sent.tap == "back":
        _take_back_last_tap(mission)
        mission.taps.create(uid=sent.uid, events=[])  # so that a resend does not take back another
        return

    game = game_of(mission, briefing)
    dice = Dice(seed, sent.dice)
    events = handler(game, sent.tap, dice) if handler else game.tap(sent.tap, dice, DICE_PURPOSE)
    mission.taps.create(uid=sent.uid, events=[event.plain() for event in events])


def _take_back_last_tap(mission: Mission) -> None:
    """Its row stays, emptied, so that a late resend of it is still known."""
    for tap in mission.taps.order_by("-pk"):
        if tap.events:
            mission.taps.filter(pk=tap.pk).update(events=[])
            return


class Finish(NamedTuple):
    """The button that leads from the companion to the result."""

    label: str
    url: str


class RollCard(NamedTuple):
    """One of the mission's rolls, with its latest results and its button."""

    tap: str
    label: str
    rule: str
    made: Sequence[Event | Play]
    open: bool  # it may be rolled now
    tally: str = ""  # such as "2 of 6"
    by: Sequence[tuple[int, str]] = ()  # each figure's number and name, if the player picks who rolls


class CounterRow(NamedTuple):
    key: str
    label: str
    value: int
    to_go: int | None  # None if it has no goal


class FigureRow(NamedTuple):
    line: Line
    key: str
    mark: str
    left: int  # grenades
    next: int  # how many of them will have been used after one more tap


class SidePanel(NamedTuple):
    side: Side
    lost: int
    warning: str
    figures: list[FigureRow]


def context(game: GameInProgress) -> dict[str, Any]:
    """What `companion/table.html` needs."""
    log = [event for event in reversed(game.events) if event.text]
    roll_keys = {roll.kind: roll.key for roll in game.kit.rolls}
    return {
        "game": game,
        "briefing": game.briefing,
        "uid": new_key(),
        "latest": log[0] if log else None,
        "log": log[:LOG_LINES],
        "orders": game.briefing.orders_now(game.alerted),
        "rolls": _roll_cards(game),
        "counters": _counter_rows(game),
        "injury": roll_keys.get("injury"),
        "rout": roll_keys.get("rout"),
        "sides": [_side_panel(game, side) for side in game.sides if side.lines],
    }


def _roll_cards(game: GameInProgress) -> list[RollCard]:
    """Injury rolls and rout tests get no card: their buttons are beside the figure or the side."""
    cards = []
    for roll in game.kit.rolls:
        if roll.kind in ("chart", "roll-off"):
            card = RollCard(
                tap=f"roll:{roll.key}",
                label=roll.label,
                rule=game.briefing.rolls.get(roll.label, ""),
                made=game.made(roll.key)[-ROLLS_ON_A_CARD:],
                open=game.is_open(roll),
            )
            cards.append(card)
    return cards


def _counter_rows(game: GameInProgress) -> list[CounterRow]:
    return [
        CounterRow(key, label, value=game.count(key), to_go=game.to_go(counter))
        for key, (counter, label) in game.counters().items()
    ]


def _side_panel(game: GameInProgress, side: Side) -> SidePanel:
    figures = [_figure_row(game, side, line) for line in side.lines]
    return SidePanel(side, lost=len(game.lost(side)), warning=game.warning(side), figures=figures)


def _figure_row(game: GameInProgress, side: Side, line: Line) -> FigureRow:
    used = game.used(side, line)
    return FigureRow(
        line=line,
        key=figure_id(side, line),
        mark=game.mark(side, line),
        left=line.uses - used,
        next=(used + 1) % (line.uses + 1),  # a tap after the last grenade gives them all back
    )
