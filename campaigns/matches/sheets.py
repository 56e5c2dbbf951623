"""Results sheets. Nothing here needs Django, so the `standings` command uses it too."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from rosters.files import tables
from rosters.files.tables import Row
from rules import results
from rules.play import Play, Score
from rules.recon_squad.no_rest import ASPECTS
from rules.roster import Fact
from rules.values import RowErrors, RuleError

TALLIES = ("vp", "defeated", "bonus", "rp")
PARTIES = ("player", "opponent")
COLUMNS = {
    "round": ("game",),
    "player": ("name", "player 1", "home"),
    "opponent": ("player 2", "away"),
    "aspect": (),
    "stage": (),
    "result": (),
    **{f"{party}_{tally}": () for tally in TALLIES for party in PARTIES},
}
MAX_ROUND = 600
T = TypeVar("T")


class Played(NamedTuple):
    """A row of a sheet. `score` is None for a game that is paired and not yet played."""

    line: int
    round: int
    player: str
    opponent: str  # empty for a bye
    sheet: dict[str, Fact]
    score: Score | None
    aspect: str = ""
    cut: bool = False

    def error(self, message: str) -> RuleError:
        return RuleError(f"Row {self.line}: {message}")


def each_row(rows: list[T], work: Callable[[T], object]) -> None:
    """Work through every row, and refuse afterwards with all of their faults."""
    faults = []
    for row in rows:
        try:
            work(row)
        except RuleError as error:
            faults.append(str(error))
    if faults:
        raise RowErrors(faults)


def read(rows: list[Row], play: Play, *, aspects: bool = False, once_a_round: bool = True) -> list[Played]:
    found: list[Played] = []
    spellings: dict[str, str] = {}
    seen: dict[tuple[int, str], int] = {}

    def take(row: Row) -> None:
        game = _played(row, play, aspects)
        player, opponent = (
            spellings.setdefault(name.casefold(), name) for name in (game.player, game.opponent)
        )
        if player == opponent:
            raise row.error(f"{player} cannot be their own opponent.")
        for name in filter(None, (player, opponent)) if once_a_round else ():
            if (first := seen.setdefault((game.round, name), row.line)) != row.line:
                raise row.error(
                    f"{name} already plays in round {game.round}, on row {first}. List each game once."
                )
        found.append(game._replace(player=player, opponent=opponent))

    each_row(rows, take)
    if not found:
        raise RuleError("This sheet has headings, but no games under them.")
    return sorted(found, key=lambda game: game.round)


def _played(row: Row, play: Play, aspects: bool) -> Played:
    number = row.number("round")
    if number is None or not 1 <= number <= MAX_ROUND:
        raise row.error(f"the {'game' if aspects else 'round'} needs a number from 1 to {MAX_ROUND}.")
    if row["player"].casefold() in ("", "bye"):
        raise row.error("the player has no name. For a bye, leave the opponent empty instead.")
    opponent = "" if row["opponent"].casefold() in ("bye", "-") else row["opponent"]
    sheet: dict[str, Fact] = {
        f"{tally}_{side}": figure
        for tally in TALLIES
        for side, party in enumerate(PARTIES)
        if (figure := row.number(f"{party}_{tally}")) is not None
    }
    result = _result(row["result"])
    score = None
    if not opponent:
        sheet, score = {}, results.BYE
    elif sheet or result:
        sheet["result"] = result
        try:
            score = results.direct(play, sheet)
        except RuleError as error:
            raise row.error(str(error)) from error
    game = Played(
        row.line, number, row["player"], opponent, sheet, score, cut=row["stage"].casefold() == "cut"
    )
    if not aspects:
        return game
    aspect = next(
        (
            key
            for key in ASPECTS
            if len(row["aspect"]) > 4 and tables.fold(key).startswith(tables.fold(row["aspect"]) or "?")
        ),
        None,
    )
    if aspect is None:
        raise row.error(f"the aspect must be one of {', '.join(ASPECTS)}, not “{row['aspect'][:30]}”.")
    if not opponent or score is None:
        raise row.error("a game needs an opponent and a result.")
    return game._replace(aspect=aspect)


def _result(written: str) -> str:
    synonyms = {
        "victory": "win",
        "won": "win",
        "defeat": "loss",
        "lost": "loss",
        "tie": "draw",
        "drawn": "draw",
    }
    words = written.casefold().replace("-", " ").replace("_", " ").rstrip(".").split()
    return " ".join(synonyms.get(word, word) for word in words if word != "major") or written


def result_of(score: Score, graded: bool) -> str:
    """The `result` cell that reads back as this score."""
    if score.walkover:
        return next(name for name, known in results.RESULTS.items() if known == score)
    level = score.level(0).replace("_", " ")
    return f"major {level}" if graded and level in ("win", "loss") else level
