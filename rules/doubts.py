"""What cannot have happened, or contradicts itself. Each doubt is a sentence, which an organiser may overrule.

A result that cannot be scored at all is no doubt: `rules.results` refuses it, whoever gives it.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from hashlib import sha256

from rules import scoring
from rules.game import Game
from rules.play import Outcome, Play, Score, Setup
from rules.score_sheets import SIDES, Sheet, side_key
from rules.values import RowErrors
from rules.words import counted

Overrule = bool | frozenset[str]  # every doubt or none, or the fingerprints of some


def fingerprint(doubt: str) -> str:
    return sha256(doubt.encode()).hexdigest()[:12]


def covers(overrule: Overrule, doubts: Iterable[str]) -> bool:
    if isinstance(overrule, bool):
        return overrule
    return overrule.issuperset(fingerprint(doubt) for doubt in doubts)


class Doubts(RowErrors):
    """A refusal that an organiser can overrule. `lines` has the doubts, ready to show."""

    def __init__(
        self, doubts: Iterable[str], may_overrule: bool, by_game: Mapping[int, list[str]] | None = None
    ) -> None:
        self.doubts = list(doubts)
        super().__init__(self.doubts)
        self.may_overrule = may_overrule  # whether the one who asked could
        self.by_game = by_game or {}  # by id, where several results were given at once


def about_result(
    game: Game,
    sheet: Sheet,
    score: Score,
    names: Sequence[str],
    armies: Sequence[int | None] = (None, None),
    setup: Setup | None = None,
) -> list[str]:
    """`armies` has each side's points, if they are known. Without a `setup`, the mission is not known."""
    if score.walkover:
        return []
    outcome = Outcome(sheet, score, names, setup.as_built_in if setup else None)
    play = scoring.play_for(game.play, setup) if setup else game.play
    doubts = list(_too_much_defeated(outcome, armies, game.usual_limit))
    if "vp" in play.tallies and not (setup and scoring.can_end_suddenly(setup)):
        doubts += _against_the_numbers(play, outcome, armies, game.usual_limit)
    return [*doubts, *play.doubts(outcome)]


def _too_much_defeated(outcome: Outcome, armies: Sequence[int | None], limit: int) -> Iterator[str]:
    for side in SIDES:
        defeated = outcome.score.defeated[side]
        army = armies[1 - side]
        if defeated <= (army or limit):
            continue
        claim = f"{outcome.names[side]} cannot have defeated {defeated:,} points"
        if army:
            yield f"{claim}: {outcome.names[1 - side]}'s roster has {army:,}."
        else:
            yield f"{claim}: the game's limit is {limit:,}."


def _against_the_numbers(
    play: Play, outcome: Outcome, armies: Sequence[int | None], limit: int
) -> Iterator[str]:
    """For a game that victory points decide."""
    score = outcome.score
    if not _has_both(outcome.sheet, "vp", score.vp):
        return
    if score.winner is not None:
        whole_army = armies[1 - score.winner] or limit
        if score.defeated[score.winner] == whole_army:  # a wipe-out ends the game, however the points stood
            return

    is_level = play.by_numbers(score.vp, (0, 0))[0] is None
    by_defeated = is_level and "defeated" in play.tallies
    if by_defeated and not _has_both(outcome.sheet, "defeated", score.defeated):
        return  # the tie-breaker was not given, so it may have gone either way
    winner, _ = play.by_numbers(score.vp, score.defeated)
    if winner == score.winner:
        return

    first = score.winner or 0
    numbers = f"{score.vp[first]}–{score.vp[1 - first]} in victory points"
    if by_defeated:
        numbers += f" and {score.defeated[first]}–{score.defeated[1 - first]} in points defeated"
    if score.winner is None:
        yield f"It cannot be a draw on {numbers}."
    else:
        yield f"{outcome.names[score.winner]} cannot have won on {numbers}, unless by a concession."


def _has_both(sheet: Sheet, tally: str, numbers: tuple[int, int]) -> bool:
    """Two noughts say nothing: they are what an export holds for a result that had no numbers."""
    return any(numbers) and all(side_key(tally, side) in sheet for side in SIDES)


def about_round(number: int, planned: int | None) -> list[str]:
    """For a round that is about to be made, other than one of a knock-out."""
    if planned is None or number <= planned:
        return []
    return [f"Round {number} is beyond the {counted(planned, 'round')} planned."]


def about_second_games(names: Iterable[str], number: int) -> list[str]:
    """For players who are about to get another game in a round."""
    return [f"{name} already plays in round {number}." for name in names]
