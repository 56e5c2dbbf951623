"""The games in a results sheet's rows, once `layouts` has put those into our own columns.

Nothing here needs Django, so the `standings` command uses it too.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import product
from typing import NamedTuple, TypeVar

from campaigns.matches import cells
from rosters.files import tables
from rosters.files.tables import Row
from rules import results
from rules.doubts import about_result
from rules.game import Game
from rules.play import MAX_ANSWER, Play, Score
from rules.roster import Fact
from rules.score_sheets import side_key
from rules.values import RowErrors, RuleError

TALLIES = ("vp", "defeated", "bonus", "rp")
SIDE_COLUMNS = ("player", "opponent")  # a row's sides 0 and 1
BYE = "bye"  # in place of an opponent, so it can be no one's name
MAX_ROUND = 600
MAX_IMPORTED_ROWS = 3000  # into a campaign, at one time: more than 512 players play in eleven rounds
SHORTEST_ASPECT = 5  # an aspect may be cut short, as far as "recon"
T = TypeVar("T")


def tally_columns(tallies: Iterable[str]) -> list[str]:
    """Such as player_vp and opponent_vp."""
    return [f"{whose}_{tally}" for tally, whose in product(tallies, SIDE_COLUMNS)]


class Kind(NamedTuple):
    """What a format's sheet holds."""

    play: Play
    aspects: Collection[str] = ()
    once_a_round: bool = True
    players_alone: bool = False  # a list of names, with no games, will do

    @property
    def round_word(self) -> str:
        return "game" if self.aspects else "round"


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
    tab: str = ""

    def on_row(self, message: str) -> str:
        return f"Row {self.line}{tables.of_tab(self.tab)}: {message}"

    def error(self, message: str) -> RuleError:
        return RuleError(self.on_row(message))

    def doubts(self, rules: Game, armies: Sequence[int | None] = (None, None)) -> list[str]:
        """A sheet does not say which mission was played."""
        if self.score is None:
            return []
        return [
            self.on_row(doubt) for doubt in about_result(rules, self.sheet, self.score, self.names, armies)
        ]

    @property
    def round_name(self) -> str:
        """A sheet with aspects calls its rounds games."""
        return f"game {self.round}" if self.aspect else f"round {self.round}"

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
    first_games: dict[tuple[int, str], Played] = {}  # by round and name

    def read_row(row: Row) -> None:
        game = _played(row, play, aspects)
        player = spellings.setdefault(game.player.casefold(), game.player)
        opponent = spellings.setdefault(game.opponent.casefold(), game.opponent)
        if player == opponent:
            raise row.error(f"{player} cannot be their own opponent.")
        game = game._replace(player=player, opponent=opponent)
        if once_a_round:
            _refuse_second_game(game, first_games)
        games.append(game)

    each_row(rows, read_row)
    if not games:
        raise RuleError("This sheet has headings, but no games under them.")
    return sorted(games, key=lambda game: game.round)


def _refuse_second_game(game: Played, first_games: dict[tuple[int, str], Played]) -> None:
    for name in game.names:
        first = first_games.setdefault((game.round, name), game)
        if first is not game:
            place = f"row {first.line}{tables.of_tab(first.tab)}"
            raise game.error(f"{name} already plays in {game.round_name}, on {place}. List each game once.")


def _played(row: Row, play: Play, aspects: Collection[str]) -> Played:
    number = cells.round_number(row["round"])
    if number is None or not 1 <= number <= MAX_ROUND:
        word = Kind(play, aspects).round_word
        written = f", not “{row['round'][:30]}”" if row["round"] else ""
        raise row.error(f"the {word} needs a number from 1 to {MAX_ROUND}, such as 1 or {word} 1{written}.")
    if cells.is_bye(row["player"]):
        raise row.error("the player has no name. For a bye, leave the opponent empty instead.")
    opponent = "" if cells.is_bye(row["opponent"]) else row["opponent"]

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
    return Played(row.line, number, row["player"], opponent, sheet, score, aspect, cut, row.tab)


def _score_sheet(row: Row) -> dict[str, Fact]:
    """The row's numbers and result, as `results.direct` takes them. Empty if it has neither."""
    sheet: dict[str, Fact] = {}
    for tally in TALLIES:
        for side, whose in enumerate(SIDE_COLUMNS):
            column = f"{whose}_{tally}"
            number = row.number(column)
            if number is None:
                continue
            if not 0 <= number <= MAX_ANSWER:
                raise row.error(f"{row.heading(column)} must be from 0 to {MAX_ANSWER}, not {number}.")
            sheet[side_key(tally, side)] = number
    result = cells.result_named(row["result"]) or row["result"]
    if sheet and not result and not (row["player_vp"] and row["opponent_vp"]):
        raise row.error(f"give the result, or a score for both {row['player']} and {row['opponent']}.")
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


def result_of(score: Score, graded: bool) -> str:
    """The `result` cell that reads back as this score."""
    if score.walkover:
        for name, known in results.RESULTS.items():
            if known == score.but(rp=known.rp, feats=known.feats, feat_rates={}):
                return name
    level = score.level(0).replace("_", " ")
    if graded and level in ("win", "loss"):
        return f"major {level}"
    return level
