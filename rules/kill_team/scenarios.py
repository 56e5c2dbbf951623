"""Who wins each mission, and its bonus requisition points (rulings K2 to K4)."""

from collections.abc import Callable, Iterator

from rules.checks import grenades
from rules.kill_team.maps import table_map
from rules.play import Outcome, Pay, Play, Score, Setup
from rules.score_sheets import BOTH, SIDES, Pair, Sheet, leader, named_side, pair, side_key
from rules.values import RuleError

MARGIN = 50  # in points lost, to win Escalating Skirmish
ASSASSIN_RP = 5  # in Escalating Skirmish
FINDING_RP = {"0": (2, 0), "1": (0, 2), BOTH: (1, 1)}  # by who found the Doomsday Device
NEAR_DEVICE_RP = 2
LAST_STAND_RP: dict[int | None, Pair] = {0: (5, 0), 1: (0, 5), None: (3, 3)}  # by the winner
SUPPORTS = 3  # in Raid
SUPPORT_RP = 2
BUILDINGS = 5  # in Take and Hold
MOST_RP = 99  # one for each Special model that a score sheet can count


def _escalating(setup: Setup, sheet: Sheet) -> Score:
    lost = pair(sheet, "lost")
    defeated = (lost[1], lost[0])
    lead = abs(defeated[0] - defeated[1])
    winner = leader(defeated) if lead >= MARGIN else None
    rp = pair(sheet, "specials")
    return Score(winner=winner, defeated=defeated, rp=rp, feat_rates={"Assassin": ASSASSIN_RP})


def _doomsday(setup: Setup, sheet: Sheet) -> Score:
    near = pair(sheet, "near")
    finder = str(sheet["found"])
    if finder not in FINDING_RP:
        if any(near):
            raise RuleError("No one can be near a device that was never found.", "found")
        return Score(winner=None)
    rp = list(FINDING_RP[finder])
    for side in SIDES:
        if near[side]:
            rp[side] += NEAR_DEVICE_RP
    return Score(winner=leader(near), rp=(rp[0], rp[1]))


def _most_held(setup: Setup, sheet: Sheet) -> Score:
    held = pair(sheet, "held")
    return Score(winner=leader(held), vp=held, rp=held)


def _last_stand(setup: Setup, sheet: Sheet) -> Score:
    size = pair(sheet, "size")
    left = pair(sheet, "left")
    for side in SIDES:
        if size[side] == 0 or left[side] > size[side]:
            message = "A team has at least one model, and at least as many as it has left."
            raise RuleError(message, side_key("size", side))
    defender = setup.first
    attacker = 1 - defender
    for side in (defender, attacker):  # ruling K2: if both are at half strength, the defender wins
        if left[side] >= size[side] / 2:
            return Score(winner=side)
    return Score(winner=None)


def _raid(setup: Setup, sheet: Sheet) -> Score:
    """Worked out with the defender as side 0, then changed over if need be."""
    destroyed = int(sheet["destroyed"])
    standing = SUPPORTS - destroyed
    if standing == 0:
        winner = 1
    elif standing == 1:
        winner = None
    else:
        winner = 0
    result = Score(
        winner=winner, vp=(standing, destroyed), rp=(SUPPORT_RP * standing, SUPPORT_RP * destroyed)
    )
    return result if setup.first == 0 else result.swapped()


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
    result = MISSIONS[setup.slug](setup, sheet)
    routed = named_side(sheet["routed"])
    if routed is not None:
        result = result.but(winner=1 - routed, text="By a rout.")
    if setup.slug == "last-stand":  # paid for the result, so only known after any rout
        result = result.but(rp=LAST_STAND_RP[result.winner])
    return result


def pay(setup: Setup, winner: int | None) -> Pay:
    """For a result given outright, which is taken to be by the mission's objective rather than by a rout."""
    if setup.slug == "escalating-skirmish":
        return Pay(feat_rates={"Assassin": ASSASSIN_RP})
    if setup.slug == "last-stand":
        return Pay(LAST_STAND_RP[winner], exact=True)
    if setup.slug == "raid":
        defender = setup.first
        destroyed = {defender: 0, None: 2, 1 - defender: SUPPORTS}[winner]
        rp = _raid(setup, {"destroyed": destroyed}).rp
        if winner == defender:  # one support may have fallen
            return Pay(_only(defender, rp[defender] - SUPPORT_RP))
        return Pay(rp)
    if winner is None or setup.slug not in MISSIONS:
        return Pay()
    return Pay(_only(winner, NEAR_DEVICE_RP if setup.slug == "doomsday-device" else 1))


def _only(side: int, rp: int) -> Pair:
    return (rp, 0) if side == 0 else (0, rp)


def doubts(outcome: Outcome) -> Iterator[str]:
    """A rout wins whatever the count (ruling K3), so no winner is doubted for having less."""
    sheet, names = outcome.sheet, outcome.names
    for side in SIDES:
        if outcome.score.rp[side] > MOST_RP:
            yield f"{names[side]} cannot have earned {outcome.score.rp[side]:,} RP in one game."
        if pair(sheet, "specials")[side] and not pair(sheet, "lost")[1 - side]:
            yield f"{names[side]} cannot have removed Special models if {names[1 - side]} lost no points."

    routed = named_side(sheet.get("routed", ""))
    setup = outcome.setup
    if routed is None or setup is None:
        return
    if setup.slug == "take-and-hold" and pair(sheet, "held")[routed] == BUILDINGS:
        yield f"{names[routed]} cannot have routed: holding every building ends the game at once."
    if setup.slug == "raid" and routed != setup.first and sheet["destroyed"] == SUPPORTS:
        yield f"{names[routed]} cannot have routed: destroying every support ends the game at once."


PLAY = Play(
    package="rules.kill_team",
    score=score,
    map=table_map,
    uses=grenades,
    tallies={"rp": "Bonus RP"},
    doubts=doubts,
    tiebreakers=("sos", "vp"),  # only one of its missions counts points defeated
    has_rp=True,
    pay=pay,
)
