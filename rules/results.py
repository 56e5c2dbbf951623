"""From a score sheet, or a result given directly, to a score."""

from collections.abc import Iterable

from rules.play import BOTH, NEITHER, Entry, Play, Score, Setup, Sheet, pair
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
MOST = {"bonus": 2}


def result_labels(play: Play, home: str, away: str) -> dict[str, str]:
    won = "major victory" if play.graded else "won"
    labels = [
        *(f"{home}: {won}", f"{home}: minor victory", "Draw", f"{away}: minor victory", f"{away}: {won}"),
        *(
            f"{away} conceded",
            f"{home} conceded",
            f"{away} did not come",
            f"{home} did not come",
            "Neither came",
        ),
    ]
    return {
        key: label for key, label in zip(RESULTS, labels, strict=True) if play.graded or "minor" not in key
    }


def feat_entries(feats: Iterable[str]) -> list[Entry]:
    return [Entry(key=f"feat:{name}", label=f"Achievement: {name}", kind="yes") for name in feats]


def score(play: Play, setup: Setup, sheet: Sheet) -> Score:
    """A sheet with a `result` key is a direct one. An empty `result` is worked out from its numbers."""
    if "result" in sheet:
        return direct(play, sheet)
    for entry in play.scenario_of(setup).entries:
        _check(entry, sheet)
    feats = [
        [key[5:-2] for key in sheet if key.startswith("feat:") and key[-1] == side and sheet[key]]
        for side in "01"
    ]
    return play.score(setup, sheet).but(feats=tuple(map(tuple, feats)))


def direct(play: Play, sheet: Sheet) -> Score:
    tallies = {name: pair(sheet, name) for name in ("vp", "defeated", *play.tallies)}
    for name, numbers in tallies.items():
        for side, number in enumerate(numbers):
            if not 0 <= number <= (most := MOST.get(name, 9999)):
                raise RuleError(
                    f"{play.tallies.get(name, name)} run from 0 to {most}, not {number}.", f"{name}_{side}"
                )
    if result := str(sheet["result"]):
        if result not in RESULTS:
            raise RuleError(f"“{result[:30]}” is no result. Give one of: {', '.join(RESULTS)}.", "result")
        found = RESULTS[result]
        return found if found.walkover else found.but(**tallies, major=found.major or not play.graded)
    if not ("vp_0" in sheet and "vp_1" in sheet):
        raise RuleError("Give the result, or both sides' victory points.", "result")
    winner, major = play.by_numbers(tallies["vp"], tallies["defeated"])
    return Score(winner=winner, major=major).but(**tallies)


def verdict(score: Score, home: str, away: str, graded: bool) -> str:
    if score.winner is None:
        return "No result" if score.double_loss else "Draw"
    name = (home, away)[score.winner]
    return f"{name}: {'major' if score.major else 'minor'} victory" if graded else f"{name} won"


def _check(entry: Entry, sheet: Sheet) -> None:
    for key in entry.keys:
        answer = sheet.get(key)
        if entry.kind == "yes":
            fine = answer in (None, True, False)
        elif entry.kind == "side":
            fine = answer in ("0", "1", NEITHER) or (entry.both and answer == BOTH)
        else:
            fine = type(answer) is int and 0 <= answer <= entry.most
        if not fine:
            raise RuleError(f"“{entry.label}” needs an answer within its limits.", key)
    if entry.shared and sum(pair(sheet, entry.key)) > entry.most:
        raise RuleError(f"There are only {entry.most} between both sides.", entry.keys[1])
