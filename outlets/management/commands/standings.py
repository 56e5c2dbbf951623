"""`outrider standings`: score a results sheet, with no campaign and no database."""

import json
from argparse import ArgumentParser
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from campaigns.matches.layouts import headings
from campaigns.matches.layouts.entries import DATE_ORDERS
from campaigns.matches.layouts.reading import Advice, Reader, open_book
from campaigns.matches.sheets import Kind, Played
from rosters.files import limits, tables
from rules import doubts, pairing
from rules.dice import Dice
from rules.game import Game
from rules.games import GAMES, find_game
from rules.league import usual_scoring
from rules.play import Play
from rules.recon_squad import no_rest
from rules.recon_squad.scenarios import PLAY
from rules.standings import Result, Standing, standings
from rules.values import RuleError
from ui.commands import Command as Base
from ui.commands import read_file

ADVICE = Advice(
    columns="Say which is which with --column, as in --column 'Heading=opponent' or --column 'Heading=ignore'.",
    dates="Add --dates day-first if the day was typed first, or else --dates month-first.",
)
VICTORIES = {"strategic": "a strategic victory", "brute": "brute conquest"}
MAX_NAMES_LISTED = 9


class Command(Base):
    help = "Score a results sheet (CSV or xlsx)."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="or - for standard input")
        parser.add_argument("--format", required=True, choices=["league", "no-rest"])
        parser.add_argument("--game", help=f"for a league: {', '.join(GAMES)}")
        parser.add_argument("--seed", type=int, default=0, help="for the lots that break ties")
        parser.add_argument("--rounds", type=int, help="a league's Swiss rounds, if not as suggested")
        parser.add_argument("--encoding", default="", help="for text that is not Unicode, such as cp1251")
        parser.add_argument(
            "--column",
            action="append",
            default=[],
            metavar="HEADING=MEANING",
            help="what a column holds, such as Foe=opponent, D=winner or Notes=ignore; may be repeated",
        )
        parser.add_argument(
            "--dates", choices=list(DATE_ORDERS), help="for scores that a spreadsheet has turned into dates"
        )
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        warnings: list[str] = []
        report: LeagueReport | NoRestReport
        if options["format"] == "league":
            if not options["game"]:
                raise RuleError(f"A league needs --game: {', '.join(GAMES)}.")
            if options["rounds"] is not None and options["rounds"] < 1:
                raise RuleError("--rounds must be 1 or more.")
            rules = find_game(options["game"])
            play = rules.play
            games = _read_games(Kind(play), options, warnings)
            warnings += _doubts(games, rules, options["rounds"])
            report = _score_league(games, play, Dice(options["seed"]), options["rounds"])
        else:
            games = _read_games(Kind(PLAY, no_rest.ASPECTS), options, warnings)
            warnings += _doubts(games, GAMES["recon-squad"], planned=None)
            report = _score_no_rest(games)

        for warning in warnings:
            self.stderr.write(f"outrider: {warning}")
        if options["json"]:
            self.stdout.write(json.dumps(report.plain() | {"warnings": warnings}))
        else:
            self.stdout.write("\n".join(report.lines()))


def _read_games(kind: Kind, options: dict[str, Any], warnings: list[str]) -> list[Played]:
    chosen = dict(_column_choice(flag, kind) for flag in options["column"])
    book = open_book(read_file(options["file"], limits.MAX_UPLOAD), warnings, options["encoding"])
    reader = Reader(kind, ADVICE, chosen, options["dates"] or "")
    reader.read(book.tabs)
    warnings += reader.notes.sentences()
    return reader.games


def _doubts(games: list[Played], rules: Game, planned: int | None) -> list[str]:
    """What the site would want overruled. Here the sheet is scored as it stands."""
    found = [doubt for game in games for doubt in game.doubts(rules)]
    for number in sorted({game.round for game in games if not game.cut}):
        found += doubts.about_round(number, planned)
    return doubts.Doubts(found, may_overrule=False).lines


def _column_choice(flag: str, kind: Kind) -> tuple[str, str]:
    """A column's heading or letter, and its role."""
    roles = {kind.round_word if role == "round" else role: role for role in headings.choices(kind)}
    roles[headings.IGNORE] = headings.IGNORE
    heading, _, meaning = flag.rpartition("=")
    for name, role in roles.items():
        if heading.strip() and tables.fold(meaning) == tables.fold(name):
            return heading.strip(), role
    raise RuleError(
        f"--column takes HEADING=MEANING, not “{flag[:60]}”. The meanings are {', '.join(roles)}."
    )


def _names(games: list[Played]) -> list[str]:
    """Everyone on the sheet, in order of first appearance."""
    names: list[str] = []
    for game in games:
        names += game.names
    return list(dict.fromkeys(names))


@dataclass(frozen=True)
class NoRestReport:
    aspects: dict[str, dict[str, int]]  # campaign points, by player and then by aspect
    winner: str | None
    victory: str

    def plain(self) -> dict[str, object]:
        return {"aspects": self.aspects, "winner": self.winner, "victory": self.victory}

    def lines(self) -> Iterator[str]:
        for name, points in self.aspects.items():
            totals = [f"{no_rest.ASPECTS[aspect]} {total}" for aspect, total in points.items()]
            yield f"{name}: {', '.join(totals)}"
        if self.winner:
            yield f"{self.winner} wins by {VICTORIES[self.victory]}."
        else:
            yield "Stalemate."


def _score_no_rest(games: list[Played]) -> NoRestReport:
    names = _names(games)
    if len(names) != 2:
        some = ", ".join(names[:MAX_NAMES_LISTED])
        raise RuleError(f"No Rest for the Weary has two players, and this sheet has {len(names)}: {some}.")

    scores = []  # each with the first name as side 0
    for game in games:
        if game.score:
            score = game.score if game.player == names[0] else game.score.swapped()
            scores.append((game.aspect, score))
    points = no_rest.totals(scores)

    aspects = {}
    for side, name in enumerate(names):
        aspects[name] = {aspect: pair[side] for aspect, pair in points.items()}
    winning_side, victory = no_rest.verdict(points)
    winner = None if winning_side is None else names[winning_side]
    return NoRestReport(aspects, winner, victory)


class ReportRow(NamedTuple):
    """A line of a league's table. Its fields are the keys of the JSON."""

    player: str
    points: int
    sos: float
    defeated: int
    vp: int


class Pairing(NamedTuple):
    home: str
    away: str | None  # None for the bye


@dataclass(frozen=True)
class LeagueReport:
    rows: list[ReportRow]
    next_round: list[Pairing] | None = None
    note: str = ""  # why there is no next round

    def plain(self) -> dict[str, object]:
        plain: dict[str, object] = {
            "standings": [row._asdict() for row in self.rows],
            "next_round": self.next_round,
        }
        if self.note:
            plain["note"] = self.note
        return plain

    def lines(self) -> Iterator[str]:
        longest_name = max(len(row.player) for row in self.rows)
        width = max(len("Player"), longest_name)
        yield f"  #  {'Player':{width}}  Points     SoS  Defeated    VP"
        for rank, row in enumerate(self.rows, 1):
            numbers = f"{row.points:6}  {row.sos:6.3f}  {row.defeated:8}  {row.vp:4}"
            yield f"{rank:3}  {row.player:{width}}  {numbers}"
        yield ""
        yield self.note or "Next round:"
        for home, away in self.next_round or ():
            yield f"  {home} v {away}" if away else f"  {home} has the bye"


def _score_league(games: list[Played], play: Play, dice: Dice, rounds: int | None) -> LeagueReport:
    names = _names(games)
    ids = {name: index for index, name in enumerate(names)}  # the rules know players by number
    results = []
    for game in games:
        if game.score and not game.cut:
            results.append(Result(game.round, ids[game.player], ids.get(game.opponent), game.score))
    ranked = standings(ids.values(), results, usual_scoring(play), dice)
    rows = [_row(standing, names) for standing in ranked]

    if any(game.score is None for game in games):
        return LeagueReport(rows, note="Some games have no result yet.")
    if len(names) < 2 or any(game.cut for game in games):
        return LeagueReport(rows, note="There is no Swiss round to pair.")

    met = {frozenset((ids[game.player], ids[game.opponent])) for game in games if game.opponent}
    last_round = games[-1].round
    rounds_after = (rounds or pairing.suggested_rounds(len(names))) - last_round - 1
    drawn = pairing.swiss(ranked, met, dice, f"round/{last_round + 1}", rounds_after=rounds_after)
    if any(table.rematch for table in drawn):
        return LeagueReport(rows, note="Another round cannot be paired without a rematch.")
    next_round = []
    for table in drawn:
        away = None if table.away is None else names[table.away]
        next_round.append(Pairing(names[table.home], away))
    return LeagueReport(rows, next_round)


def _row(standing: Standing, names: list[str]) -> ReportRow:
    sos = round(float(standing.sos), 4)
    return ReportRow(names[standing.player], standing.points, sos, standing.defeated, standing.vp)
