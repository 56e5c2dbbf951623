"""From a score sheet, or a result given directly, to a score."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from rules import scoring
from rules.play import MAX_ANSWER, Entry, Play, Score, Setup
from rules.roster import Fact
from rules.score_sheets import BOTH, NEITHER, SIDES, Pair, Sheet, pair, side_key
from rules.values import RuleError

BYE = Score(winner=0, walkover=True, text="Bye.")
# Direct results, from the first side's point of view.
RESULTS = {
    "win": Score(winner=0),
    "minor win": Score(winner=0, major=False),
    "draw": Score(),
    "minor loss": Score(winner=1, major=False),
    "loss": Score(winner=1),
    "opponent conceded": Score(winner=0, walkover=True, text="By concession."),
    "conceded": Score(winner=1, walkover=True, text="By concession."),
    "opponent absent": Score(winner=0, walkover=True, text="By a no-show."),
    "absent": Score(winner=1, walkover=True, text="By a no-show."),
    "both absent": Score(walkover=True, double_loss=True, text="Neither player came."),
}
MOST = {"bonus": scoring.MOST_BONUS}  # the tallies that stop short of MAX_ANSWER
NEITHER_CAME = "Neither came: both lose"
FEAT_PREFIX = "feat:"


class Achievement(NamedTuple):
    """One side's box for an achievement. A stored sheet has it under a key such as `feat:Assassin_0`."""

    name: str
    side: int

    @property
    def key(self) -> str:
        return side_key(FEAT_PREFIX + self.name, self.side)

    @staticmethod
    def entry(name: str) -> Entry:
        """The question that puts both sides' boxes on a sheet."""
        return Entry(key=FEAT_PREFIX + name, label=f"Achievement: {name}", kind="yes")

    @classmethod
    def from_key(cls, key: str) -> Self | None:
        """None for the key of any other answer."""
        if not key.startswith(FEAT_PREFIX):
            return None
        name, _, side = key.removeprefix(FEAT_PREFIX).rpartition("_")
        if side not in ("0", "1"):
            return None
        return cls(name, int(side))


def feat_entries(feats: Iterable[str]) -> list[Entry]:
    return [Achievement.entry(name) for name in feats]


def achievements_of(sheet: Sheet, side: int) -> tuple[str, ...]:
    """The achievements that one side ticked on the score sheet."""
    names = []
    for key, ticked in sheet.items():
        achievement = Achievement.from_key(key)
        if ticked and achievement and achievement.side == side:
            names.append(achievement.name)
    return tuple(names)


def result_labels(play: Play, home: str, away: str) -> dict[str, str]:
    """The direct results that this game allows, each as a player would say it."""
    won = "major victory" if play.graded else "won"
    labels = {
        "win": f"{home}: {won}",
        "minor win": f"{home}: minor victory",
        "draw": "Draw",
        "minor loss": f"{away}: minor victory",
        "loss": f"{away}: {won}",
        "opponent conceded": f"{away} conceded",
        "conceded": f"{home} conceded",
        "opponent absent": f"{away} did not come",
        "absent": f"{home} did not come",
        "both absent": "Neither came",
    }
    if play.graded:
        return labels
    return {result: label for result, label in labels.items() if RESULTS[result].major}


def is_direct(sheet: Sheet) -> bool:
    """Whether it gives the result outright, in place of answering the mission's questions."""
    return "result" in sheet


def is_concession(sheet: Sheet) -> bool:
    return sheet.get("result") in ("conceded", "opponent conceded")


def unused_answers(sheet: Sheet) -> list[str]:
    """The keys of a direct result's numbers and ticks that its concession or no-show leaves out."""
    named = RESULTS.get(str(sheet.get("result")))
    if named is None or not named.walkover:
        return []
    kept = ("result", "rp_", FEAT_PREFIX) if is_concession(sheet) else ("result",)
    return [key for key, answer in sheet.items() if answer and not key.startswith(kept)]


def score(play: Play, setup: Setup, sheet: Sheet) -> Score:
    """A sheet with a `result` key is a direct one. Any other answers its scenario's questions."""
    if is_direct(sheet):
        given = direct(scoring.play_for(play, setup), sheet)
        if not any(given.feats):
            return given
        return given.but(feat_rates=dict(play.pay_for(setup, given.winner).feat_rates))
    for entry in play.scenario_of(setup).entries:
        _check_entry(entry, sheet)
    return scoring.play_for(play, setup).score(setup.as_built_in, sheet).but(feats=_feats(sheet))


def direct(play: Play, sheet: Sheet) -> Score:
    """The score of a result given outright. An empty `result` is worked out from the sheet's numbers."""
    tallies = _checked_tallies(play, sheet)
    result = str(sheet["result"])
    if result:
        return _named_result(play, sheet, tallies)
    if not all(side_key("vp", side) in sheet for side in SIDES):
        raise RuleError("Give the result, or both sides' victory points.", "result")
    winner, major = play.by_numbers(tallies["vp"], tallies["defeated"])
    return Score(winner=winner, major=major, feats=_feats(sheet)).but(**tallies)


def verdict(score: Score, home: str, away: str, graded: bool) -> str:
    if score.winner is None:
        return NEITHER_CAME if score.double_loss else "Draw"
    winner = (home, away)[score.winner]
    if not graded:
        return f"{winner} won"
    grade = "major" if score.major else "minor"
    return f"{winner}: {grade} victory"


def _checked_tallies(play: Play, sheet: Sheet) -> dict[str, Pair]:
    """The numbers that came with a direct result, by the name of their field in `Score`."""
    tallies = {name: pair(sheet, name) for name in ("vp", "defeated", *play.tallies)}
    for name, numbers in tallies.items():
        most = MOST.get(name, MAX_ANSWER)
        for side, number in enumerate(numbers):
            if not 0 <= number <= most:
                label = play.tallies.get(name, name)
                raise RuleError(f"{label} run from 0 to {most}, not {number}.", side_key(name, side))
    return tallies


def _feats(sheet: Sheet) -> tuple[tuple[str, ...], tuple[str, ...]]:
    return achievements_of(sheet, 0), achievements_of(sheet, 1)


def _named_result(play: Play, sheet: Sheet, tallies: dict[str, Pair]) -> Score:
    result = str(sheet["result"])
    if result not in RESULTS:
        raise RuleError(f"“{result[:30]}” is no result. Give one of: {', '.join(RESULTS)}.", "result")
    named = RESULTS[result]
    if is_concession(sheet):  # it scores as a bye (ruling G1), but RP that were earned stay earned
        return named.but(rp=tallies.get("rp", named.rp), feats=_feats(sheet))
    if named.walkover:
        return named  # nothing was played, so no numbers count
    if not play.graded:
        named = named.but(major=True)
    return named.but(**tallies, feats=_feats(sheet))


def _check_entry(entry: Entry, sheet: Sheet) -> None:
    for key in entry.keys:
        if not _is_allowed(entry, sheet.get(key)):
            raise RuleError(f"“{entry.label}” needs an answer within its limits.", key)
    if entry.shared and sum(pair(sheet, entry.key)) > entry.most:
        raise RuleError(f"There are only {entry.most} between both sides.", side_key(entry.key, 1))


def _is_allowed(entry: Entry, answer: Fact | None) -> bool:
    if entry.kind == "yes":
        return answer in (None, True, False)
    if entry.kind == "side":
        if answer == BOTH:
            return entry.both
        return answer in ("0", "1", NEITHER)
    # Not isinstance, which would take True for a number.
    return type(answer) is int and 0 <= answer <= entry.most
