"""The table companion: recording taps once each, and what its page shows."""

from collections.abc import Callable
from typing import Any, NamedTuple, Self

from django.http import HttpRequest

from missions.models import Mission
from rules.briefing import Briefing, Line, Side
from rules.companion import Event, Game, figure_id
from rules.dice import Dice, parse_dice
from rules.values import RuleError
from ui.keys import new_key

MAX_TAPS = 2000
Handler = Callable[[Game, str, Dice], list[Event]]


class Sent(NamedTuple):
    uid: str
    tap: str
    dice: list[int]

    @classmethod
    def of(cls, request: HttpRequest) -> Self:
        uid = request.POST.get("uid", "")[:48]
        tap = request.POST.get("tap", "")[:80]
        if not (uid.isprintable() and tap.isprintable()):
            raise RuleError("That is not a tap.")
        # Without JavaScript, every button of a page sends the same uid, so the tap is part of its id.
        tap_id = f"{uid or new_key()}/{tap}"[:100]
        return cls(tap_id, tap, parse_dice(request.POST.get("dice", "")))


def game_of(mission: Mission | None, briefing: Briefing) -> Game:
    taps = mission.taps.order_by("pk").values_list("events", flat=True) if mission else ()
    return Game(briefing, [Event.model_validate(event) for events in taps for event in events])


def record(
    sent: Sent, mission: Mission, briefing: Briefing, seed: str, handler: Handler | None = None
) -> None:
    """Apply a tap, unless it has been already. The caller holds the lock on the mission or its campaign."""
    if mission.taps.filter(uid=sent.uid).exists():
        return
    if mission.taps.count() >= MAX_TAPS:
        raise RuleError("This game has more taps than the companion keeps.")
    events: list[Event] = []
    if sent.tap != "back":
        game, dice = game_of(mission, briefing), Dice(seed, sent.dice)
        events = handler(game, sent.tap, dice) if handler else game.tap(sent.tap, dice, "table")
    elif last := next((tap for tap in mission.taps.order_by("-pk") if tap.events), None):
        mission.taps.filter(pk=last.pk).update(events=[])
    mission.taps.create(uid=sent.uid, events=[event.plain() for event in events])


def context(game: Game) -> dict[str, Any]:
    """What `companion/table.html` needs."""
    kit, orders = game.kit, game.briefing.orders
    kinds = {roll.kind: roll.key for roll in kit.rolls}

    def figure(side: Side, line: Line) -> dict[str, Any]:
        used = game.used(side, line)
        spend = {"left": line.uses - used, "next": (used + 1) % (line.uses + 1)}
        return {"line": line, "key": figure_id(side, line), "mark": game.mark(side, line), **spend}

    return {
        "game": game,
        "briefing": game.briefing,
        "uid": new_key(),
        "latest": next((event for event in reversed(game.events) if event.text), None),
        "log": [event for event in game.events if event.text][:-13:-1],
        "orders": orders.get("Then" if game.alerted else "At first") or orders.get("Orders"),
        "rolls": [
            {
                "tap": f"roll:{roll.key}",
                "label": roll.label,
                "rule": game.briefing.rolls.get(roll.label, ""),
                "made": game.made(roll.key)[-6:],
                "open": game.is_open(roll),
            }
            for roll in kit.rolls
            if roll.kind in ("chart", "roll-off")
        ],
        "counters": [
            (key, label, game.count(key), game.to_go(counter))
            for key, (counter, label) in game.counters().items()
        ],
        "injury": kinds.get("injury"),
        "rout": kinds.get("rout"),
        "sides": [
            (side, len(game.lost(side)), game.warning(side), [figure(side, line) for line in side.lines])
            for side in game.sides
            if side.lines
        ],
    }
