"""Who wins each mission, and its bonus requisition points (rulings K2 to K4)."""

from collections.abc import Callable

from rules.checks import grenades
from rules.kill_team.maps import table_map
from rules.play import BOTH, Play, Score, Setup, Sheet, leader, named_side, pair
from rules.values import RuleError

MARGIN = 50


def _escalating(setup: Setup, sheet: Sheet) -> Score:
    defeated = pair(sheet, "lost")[::-1]
    winner = leader(defeated) if abs(defeated[0] - defeated[1]) >= MARGIN else None
    return Score(winner=winner, defeated=defeated, rp=pair(sheet, "specials"), feat_rates={"Assassin": 5})


def _doomsday(setup: Setup, sheet: Sheet) -> Score:
    near = pair(sheet, "near")
    found = {"0": (2, 0), "1": (0, 2), BOTH: (1, 1)}.get(str(sheet["found"]))
    if found is None and any(near):
        raise RuleError("No one can be near a device that was never found.", "found")
    first, second = (rp + 2 * close for rp, close in zip(found or (0, 0), near, strict=True))
    return Score(winner=leader(near), rp=(first, second))


def _most_held(setup: Setup, sheet: Sheet) -> Score:
    held = pair(sheet, "held")
    return Score(winner=leader(held), vp=held, rp=held)


def _last_stand(setup: Setup, sheet: Sheet) -> Score:
    size, left = pair(sheet, "size"), pair(sheet, "left")
    for side in (0, 1):
        if not size[side] or left[side] > size[side]:
            raise RuleError(
                "A team has at least one model, and at least as many as it has left.", f"size_{side}"
            )
    standing = (side for side in (setup.first, 1 - setup.first) if 2 * left[side] >= size[side])
    return Score(winner=next(standing, None))


def _raid(setup: Setup, sheet: Sheet) -> Score:
    down = int(sheet["destroyed"])
    found = Score(winner={3: 1, 2: None}.get(down, 0), vp=(3 - down, down), rp=(2 * (3 - down), 2 * down))
    return found.swapped() if setup.first else found


MISSIONS: dict[str, Callable[[Setup, Sheet], Score]] = {
    "escalating-skirmish": _escalating,
    "doomsday-device": _doomsday,
    "take-and-hold": _most_held,
    "possession": _most_held,
    "last-stand": _last_stand,
    "raid": _raid,
}


def score(setup: Setup, sheet: Sheet) -> Score:
    if setup.slug not in MISSIONS:
        raise RuleError("This site no longer scores this mission. Give its result directly.")
    found = MISSIONS[setup.slug](setup, sheet)
    if (routed := named_side(sheet["routed"])) is not None:
        found = found.but(winner=1 - routed, text="By a rout.")
    if setup.slug == "last-stand":  # paid for the result, so only known after any rout
        found = found.but(rp={0: (5, 0), 1: (0, 5), None: (3, 3)}[found.winner])
    return found


PLAY = Play(
    package="rules.kill_team",
    score=score,
    map=table_map,
    uses=grenades,
    tallies={"rp": "Bonus RP"},
    has_rp=True,
)
