"""Results sheets. Nothing here needs Django, so the `standings` command uses it too."""

from collections.abc import Callable, Collection, Iterable
from itertools import product
from typing import NamedTuple, TypeVar

from rosters.files import tables
from rosters.files.tables import Row
from rules import results
from rules.play import Play, Score, side_key
from rules.roster import Fact
from rules.values import RowErrors, RuleError

TALLIES = ("vp", "defeated", "bonus", "rp")
SIDE_COLUMNS = ("player", "opponent")  # a row's sides 0 and 1
BYE = "bye"  # in place of an opponent, so it can be no one's name
MAX_ROUND = 600
MAX_IMPORTED_ROWS = 3000  # into a campaign, at one time: more than 512 players play in eleven rounds
SHORTEST_ASPECT = 5  # an aspect may be cut short, as far as "recon"
RESULT_SYNONYMS = {
    "victory": "win",
    "won": "win",
    "defeat": "loss",
    "lost": "loss",
    "tie": "draw",
    "drawn": "draw",
}
T = TypeVar("T")


def tally_columns(tallies: Iterable[str]) -> list[str]:
    """Such as player_vp and opponent_vp."""
    return [f"{whose}_{tally}" for tally, whose in product(tallies, SIDE_COLUMNS)]


# Each column, with the other headings that it may have.
COLUMNS = {
    "round": ("game",),
    "player": ("name", "player 1", "home"),
    "opponent": ("player 2", "away"),
    "aspect": (),
    "stage": (),
    "result": (),
    **dict.fromkeys(tally_columns(TALLIES), ()),
}


class Played(NamedTuple):
    """A row of a sheet. `score` is None for a game that is paired and not yet played."""

    line: int
    round: int
    player: str
    opponent: str  # empty for a bye
    sheet: dict[str, Fact]  # the game's score sheet, with the player as side 0
    score: Score | None
    aspect: str = ""
    cut: bool = False

    def error(self, message: str) -> RuleError:
        return RuleError(f"Row {self.line}: {message}")

    @property
    def names(self) -> list[str]:
        return [self.player, self.opponent] if self.opponent else [self.player]

    def swapped(self) -> "Played":
        """The same game, as the opponent would have written it down."""
        if self.score is None:
            return self._replace(player=self.opponent, opponent=self.player)
        score = self.score.swapped()
        sheet: dict[str, Fact] = {}
        for tally, side in product(TALLIES, (0, 1)):
            if side_key(tally, side) in self.sheet:
                sheet[side_key(tally, 1 - side)] = self.sheet[side_key(tally, side)]
        sheet["result"] = result_of(score, graded=False)
        return self._replace(player=self.opponent, opponent=self.player, sheet=sheet, score=score)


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


def read(
    rows: list[Row], play: Play, *, aspects: Collection[str] = (), once_a_round: bool = True
) -> list[Played]:
    """A sheet's games, in round order. With `aspects`, each must have one of them, an opponent and a result."""
    games: list[Played] = []
    spellings: dict[str, str] = {}  # by folded name: the first way that it was written
    first_lines: dict[tuple[int, str], int] = {}  # by round and name

    def read_row(row: Row) -> None:
        game = _played(row, play, aspects)
        player = spellings.setdefault(game.player.casefold(), game.player)
        opponent = spellings.setdefault(game.opponent.casefold(), game.opponent)
        if player == opponent:
            raise row.error(f"{player} cannot be their own opponent.")
        game = game._replace(player=player, opponent=opponent)
        if once_a_round:
            _refuse_second_game(game, first_lines)
        games.append(game)

    each_row(rows, read_row)
    if not games:
        raise RuleError("This sheet has headings, but no games under them.")
    return sorted(games, key=lambda game: game.round)


def _refuse_second_game(game: Played, first_lines: dict[tuple[int, str], int]) -> None:
    for name in game.names:
        first = first_lines.setdefault((game.round, name), game.line)
        if first != game.line:
            raise game.error(
                f"{name} already plays in round {game.round}, on row {first}. List each game once."
            )


def _played(row: Row, play: Play, aspects: Collection[str]) -> Played:
    number = row.number("round")
    if number is None or not 1 <= number <= MAX_ROUND:
        heading = "game" if aspects else "round"
        raise row.error(f"the {heading} needs a number from 1 to {MAX_ROUND}.")
    if row["player"].casefold() in ("", BYE):
        raise row.error("the player has no name. For a bye, leave the opponent empty instead.")
    opponent = "" if row["opponent"].casefold() in (BYE, "-") else row["opponent"]

    sheet = _score_sheet(row)
    score: Score | None = None
    if not opponent:
        sheet = {}
        score = results.BYE
    elif sheet:
        try:
            score = results.direct(play, sheet)
        except RuleError as error:
            raise row.error(str(error)) from error

    aspect = ""
    if aspects:
        aspect = _aspect(row, aspects)
        if not opponent or score is None:
            raise row.error("a game needs an opponent and a result.")
    cut = row["stage"].casefold() == "cut"
    return Played(row.line, number, row["player"], opponent, sheet, score, aspect, cut)


def _score_sheet(row: Row) -> dict[str, Fact]:
    """The row's numbers and result, as `results.direct` takes them. Empty if it has neither."""
    sheet: dict[str, Fact] = {}
    for tally in TALLIES:
        for side, whose in enumerate(SIDE_COLUMNS):
            number = row.number(f"{whose}_{tally}")
            if number is not None:
                sheet[side_key(tally, side)] = number
    result = _result(row["result"])
    if sheet or result:
        sheet["result"] = result
    return sheet


def _aspect(row: Row, aspects: Collection[str]) -> str:
    written = row["aspect"]
    start = tables.fold(written)
    if start and len(written) >= SHORTEST_ASPECT:
        for aspect in aspects:
            if tables.fold(aspect).startswith(start):
                return aspect
    raise row.error(f"the aspect must be one of {', '.join(aspects)}, not “{written[:30]}”.")


def _result(written: str) -> str:
    """A result in the words of `results.RESULTS`, where a plain win is a major one: "Major victory" is "win"."""
    spaced = written.casefold().replace("-", " ").replace("_", " ")
    words = [RESULT_SYNONYMS.get(word, word) for word in spaced.rstrip(".").split() if word != "major"]
    return " ".join(words) or written


def result_of(score: Score, graded: bool) -> str:
    """The `result` cell that reads back as this score."""
    if score.walkover:
        for name, known in results.RESULTS.items():
            if known == score:
                return name
    level = score.level(0).replace("_", " ")
    if graded and level in ("win", "loss"):
        return f"major {level}"
    return level
