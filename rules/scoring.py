"""Scoring as data, for a scenario that has a `Victory`: each answer has a worth, and the totals decide."""

from dataclasses import replace
from functools import partial

from rules.play import MAX_ANSWER, MAX_WORTH, Entry, Play, Score, Setup, Victory, Worth
from rules.score_sheets import BOTH, SIDES, Pair, Sheet, leader, pair

MOST_BONUS = 2  # league points in one game, as in Recon Squad


def play_for(play: Play, setup: Setup) -> Play:
    """The game as it scores this set-up. Its own doubts are about its own scenarios, so they are left out."""
    victory = setup.victory
    if victory is None:
        return play
    return replace(
        play,
        score=partial(_score, play, victory),
        by_numbers=partial(_by_numbers, play, victory, setup.first),
        doubts=lambda outcome: (),
    )


def can_end_suddenly(setup: Setup) -> bool:
    """Whether a side can win with fewer victory points."""
    if setup.kept is None or setup.victory is None:
        return False
    return any(entry.worth and entry.worth.sudden for entry in setup.kept.entries)


def _score(play: Play, victory: Victory, setup: Setup, sheet: Sheet) -> Score:
    vp, defeated, bonus, rp = [0, 0], [0, 0], [0, 0], [0, 0]
    sudden_winners: dict[int, str] = {}  # each with the question that says so
    for entry in play.scenario_of(setup).entries:
        worth = entry.worth or Worth()
        for side, amount in enumerate(_amounts(entry, sheet, setup.first)):
            earner = 1 - side if worth.for_opponent else side
            vp[earner] += worth.vp * amount
            bonus[earner] += worth.bonus * amount
            rp[earner] += worth.rp * amount
            if worth.defeated:
                defeated[earner] += amount
            if worth.sudden and amount >= worth.at:
                sudden_winners.setdefault(earner if worth.sudden == "win" else 1 - earner, entry.label)

    result = Score(
        vp=_within(vp, MAX_ANSWER), defeated=_within(defeated, MAX_ANSWER), bonus=_within(bonus, MOST_BONUS)
    )
    if len(sudden_winners) == 1:  # two cancel out
        ((sudden_winner, label),) = sudden_winners.items()
        result = result.but(winner=sudden_winner, text=f"Decided outright by “{label}”.")
    else:
        winner, major = _by_numbers(play, victory, setup.first, result.vp, result.defeated)
        result = result.but(winner=winner, major=major)
    for side in SIDES:
        rp[side] += victory.rp_for(result.winner)[side]
    return result.but(rp=_within(rp, MAX_WORTH))


def _amounts(entry: Entry, sheet: Sheet, first: int) -> Pair:
    """How often each side earns the question's worth."""
    if entry.kind == "side":
        named = sheet.get(entry.key)
        return int(named in ("0", BOTH)), int(named in ("1", BOTH))
    if entry.each:
        return pair(sheet, entry.key)
    amount = int(sheet.get(entry.key) or 0)
    return (amount, 0) if first == 0 else (0, amount)


def _within(totals: list[int], most: int) -> Pair:
    first, second = (min(max(0, total), most) for total in totals)
    return first, second


def _by_numbers(
    play: Play, victory: Victory, first: int, vp: Pair, defeated: Pair
) -> tuple[int | None, bool]:
    """The winner, and whether the victory is major. One by a tie-break never is, in a game with minor ones."""
    lead = abs(vp[0] - vp[1])
    if lead >= victory.margin:
        return leader(vp), lead >= victory.major_margin or not play.graded
    by_tie_break = {"draw": None, "defeated": leader(defeated), "first": first, "second": 1 - first}
    winner = by_tie_break[victory.otherwise]
    return winner, winner is None or not play.graded
