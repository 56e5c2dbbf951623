import json
from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from campaigns.matches import sheets
from campaigns.matches.sheets import Played
from rosters.files import limits, tables
from rules import pairing
from rules.dice import Dice
from rules.games import GAMES, find_game
from rules.league import usual_scoring
from rules.play import Play
from rules.recon_squad import no_rest
from rules.recon_squad.scenarios import PLAY
from rules.standings import Result, standings
from rules.values import RuleError
from ui.commands import Command as Base
from ui.commands import read_file

Report = dict[str, Any]


class Command(Base):
    help = "Score a results sheet (CSV or xlsx)."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="or - for standard input")
        parser.add_argument("--format", required=True, choices=["league", "no-rest"])
        parser.add_argument("--game", help=f"for a league: {', '.join(GAMES)}")
        parser.add_argument("--seed", type=int, default=0, help="for the lots that break ties")
        parser.add_argument("--encoding", default="", help="for text that is not Unicode, such as cp1251")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        league, warnings = options["format"] == "league", list[str]()
        if league and not options["game"]:
            raise RuleError(f"A league needs --game: {', '.join(GAMES)}.")
        play = find_game(options["game"]).play if league else PLAY
        required = ("round", "player", "opponent", *(() if league else ("aspect", "result")))
        rows = tables.read(
            read_file(options["file"], limits.MAX_UPLOAD),
            sheets.COLUMNS,
            required,
            warnings,
            options["encoding"],
        )
        games = sheets.read(rows, play, aspects=not league)
        report = _league(games, play, Dice(options["seed"])) if league else _no_rest(games)
        for warning in warnings:
            self.stderr.write(f"outrider: {warning}")
        lines = _league_text(report) if league else _no_rest_text(report)
        self.stdout.write(json.dumps(report) if options["json"] else "\n".join(lines))


def _names(games: list[Played]) -> list[str]:
    return list(dict.fromkeys(name for game in games for name in (game.player, game.opponent) if name))


def _no_rest(games: list[Played]) -> Report:
    names = _names(games)
    if len(names) != 2:
        raise RuleError(
            f"No Rest for the Weary has two players, and this sheet has {len(names)}: {', '.join(names[:9])}."
        )
    points = no_rest.totals(
        (game.aspect, game.score if game.player == names[0] else game.score.swapped())
        for game in games
        if game.score
    )
    winner, victory = no_rest.verdict(points)
    return {
        "aspects": {
            name: {aspect: pair[side] for aspect, pair in points.items()} for side, name in enumerate(names)
        },
        "winner": None if winner is None else names[winner],
        "victory": victory,
    }


def _no_rest_text(report: Report) -> Iterator[str]:
    for name, points in report["aspects"].items():
        yield f"{name}: " + ", ".join(
            f"{no_rest.ASPECTS[aspect]} {total}" for aspect, total in points.items()
        )
    kinds = {"strategic": "a strategic victory", "brute": "brute conquest"}
    yield f"{report['winner']} wins by {kinds[report['victory']]}." if report["winner"] else "Stalemate."


def _league(games: list[Played], play: Play, dice: Dice) -> Report:
    names = _names(games)
    ids = {name: at for at, name in enumerate(names)}
    played = [
        Result(g.round, ids[g.player], ids.get(g.opponent), g.score) for g in games if g.score and not g.cut
    ]
    ranked = standings(ids.values(), played, usual_scoring(play), dice)
    report: Report = {
        "standings": [
            {
                "player": names[s.player],
                "points": s.points,
                "sos": round(float(s.sos), 4),
                "defeated": s.defeated,
                "vp": s.vp,
            }
            for s in ranked
        ]
    }
    if any(game.score is None for game in games):
        return report | {"next_round": None, "note": "Some games have no result yet."}
    if len(names) < 2 or any(game.cut for game in games):
        return report | {"next_round": None, "note": "There is no Swiss round to pair."}
    met = {frozenset((ids[game.player], ids[game.opponent])) for game in games if game.opponent}
    drawn = pairing.swiss(ranked, met, dice, f"round/{games[-1].round + 1}")
    if any(table.rematch for table in drawn):
        return report | {"next_round": None, "note": "Another round cannot be paired without a rematch."}
    return report | {
        "next_round": [[names[t.home], None if t.away is None else names[t.away]] for t in drawn]
    }


def _league_text(report: Report) -> Iterator[str]:
    width = max(len("Player"), *(len(row["player"]) for row in report["standings"]))
    yield f"  #  {'Player':{width}}  Points     SoS  Defeated    VP"
    for rank, row in enumerate(report["standings"], 1):
        yield f"{rank:3}  {row['player']:{width}}  {row['points']:6}  {row['sos']:6.3f}  {row['defeated']:8}  {row['vp']:4}"
    yield f"\n{report.get('note', 'Next round:')}"
    for home, away in report["next_round"] or ():
        yield f"  {home} v {away}" if away else f"  {home} has the bye"
