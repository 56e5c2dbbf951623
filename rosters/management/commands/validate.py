import json
from argparse import ArgumentParser
from typing import Any

from rosters.files import limits, reader
from rules.games import GAMES, find_game
from rules.words import counted
from ui.commands import Command as Base
from ui.commands import read_file


class Command(Base):
    help = "Check a roster file against a game's rules. Exits with 1 if it is not legal."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="any file that the site imports, or - for standard input")
        parser.add_argument("--game", required=True, help=", ".join(GAMES))
        parser.add_argument("--encoding", default="", help="for text that is not Unicode, such as cp1251")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        game = find_game(options["game"])
        reading = reader.read(read_file(options["file"], limits.MAX_UPLOAD), game, options["encoding"])
        roster = reading.roster
        problems, warnings = game.check(roster), reading.warnings + game.warnings(roster)
        points = roster.total if roster.stated_total is None else roster.stated_total
        if options["json"]:
            report = {
                "name": roster.name,
                "points": points,
                "summed_points": roster.total,
                "figures": len(roster.figures),
                "legal": not problems,
                "problems": [{"code": problem.code, "message": problem.message} for problem in problems],
                "warnings": warnings,
            }
            self.stdout.write(json.dumps(report))
        else:
            size = f"{counted(points, 'point')}, {counted(len(roster.figures), game.figure_word)}"
            self.stdout.write(
                f"{roster.name}: {size}, {'not legal' if problems else 'legal'} in {game.name}."
            )
            for line in [*(problem.message for problem in problems), *(f"Warning: {w}" for w in warnings)]:
                self.stdout.write(f"- {line}")
        if problems:
            raise SystemExit(1)
