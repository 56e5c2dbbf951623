"""What a result given outright leaves unsaid, so that typing one loses nothing that the game has earned."""

from rules import results, scoring
from rules.play import Play, Score, Setup
from rules.roster import Fact
from rules.score_sheets import SIDES, Pair, Sheet, pair, side_key


def completed(play: Play, setup: Setup, sheet: Sheet, earlier: Score | None = None) -> dict[str, Fact]:
    """The sheet, with its gaps filled from the result that it replaces, and then from the mission."""
    whole = dict(sheet)
    if not results.is_direct(sheet):
        return whole
    given = results.direct(scoring.play_for(play, setup), sheet)
    if given.walkover and not results.is_concession(sheet):
        return whole

    if earlier:
        whole = _kept(play, sheet, earlier, given) | whole
        if _has_outdated_rp(play, setup, sheet, earlier, given):
            for side in SIDES:
                whole.pop(side_key("rp", side), None)
    if not _gives(whole, "rp"):
        whole |= _answers("rp", play.pay_for(setup, given.winner).rp)
    return whole


def as_direct(play: Play, score: Score) -> dict[str, Fact]:
    """A score's numbers and achievements, as the boxes of a direct result take them."""
    answers: dict[str, Fact] = {}
    for tally in play.tallies:
        answers |= _answers(tally, getattr(score, tally))
    for side in SIDES:
        for name in score.feats[side]:
            answers[results.Achievement(name, side).key] = True
    return answers


def _kept(play: Play, sheet: Sheet, earlier: Score, given: Score) -> dict[str, Fact]:
    """RP, bonuses and achievements stay whoever won. The numbers that decide a game stay only with its winner."""
    if given.walkover:
        return as_direct(play, Score(rp=earlier.rp, feats=earlier.feats))
    for tally in ("vp", "defeated"):
        if given.winner != earlier.winner or _gives(sheet, tally):
            earlier = earlier.but(**{tally: (0, 0)})
    return as_direct(play, earlier)


def _has_outdated_rp(play: Play, setup: Setup, sheet: Sheet, earlier: Score, given: Score) -> bool:
    """RP that only followed from the earlier winner do not outlive that result."""
    pay = play.pay_for(setup, earlier.winner)
    if given.winner == earlier.winner or earlier.rp != pay.rp:
        return False
    if _gives(sheet, "rp"):  # a form for a correction opens with them filled in
        return pay.exact and pair(sheet, "rp") == earlier.rp
    return True


def _gives(sheet: Sheet, tally: str) -> bool:
    return any(side_key(tally, side) in sheet for side in SIDES)


def _answers(tally: str, numbers: Pair) -> dict[str, Fact]:
    if not any(numbers):
        return {}
    return {side_key(tally, side): numbers[side] for side in SIDES}
