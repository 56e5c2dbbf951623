"""`outrider roll`: roll enemy retinues without the site."""

import json
from argparse import ArgumentParser
from itertools import count
from typing import Any

from missions.work_files import MOST_KB, table_in
from rules.briefing import Line, alike
from rules.dice import Dice, parse_dice, short_seed
from rules.ien import enemy
from rules.ien.forces import Force, find_force
from rules.ien.stats import shown_stats
from rules.values import RuleError
from rules.words import counted, in_runs, times
from ui.commands import Command as Base
from ui.commands import read_file
from ui.templatetags.components import gear_text


class Command(Base):
    help = "Roll an enemy retinue for In the Emperor's Name."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "force", help="a letter from A to L, the force's name, or the .json file of your own table"
        )
        parser.add_argument("points", type=int, help=f"from 1 to {enemy.MAX_POINTS}")
        parser.add_argument("--seed", type=int, help="repeats an earlier roll")
        parser.add_argument("--dice", default="", help="your own totals, one for each row: 7,12,3")
        parser.add_argument("--chief", action="store_true", help="start with the Chief Agent")
        parser.add_argument("--count", type=int, default=1, help="how many retinues")
        parser.add_argument("--json", action="store_true", help="one line of JSON for each retinue")

    def handle(self, *args: Any, **options: Any) -> None:
        force = _force(options["force"])
        order = enemy.order(force, options["points"], chief=options["chief"])
        if options["count"] < 1:
            raise RuleError("--count must be 1 or more.")
        first_seed = short_seed() if options["seed"] is None else options["seed"]
        own_totals = parse_dice(options["dice"])
        _check_totals(own_totals, force)
        for seed in range(first_seed, first_seed + options["count"]):
            dice = Dice(seed, own_totals)
            retinue = enemy.fill(order, dice)
            own_totals = own_totals[len(dice.log) :]  # the rest are for the next retinue
            if options["json"]:
                self.stdout.write(json.dumps(enemy.summary(retinue, seed)))
            else:
                self.stdout.write(_as_text(retinue, seed) + "\n\n")


def _force(text: str) -> Force:
    if text.lower().endswith(".json"):
        return table_in(read_file(text, MOST_KB * 1024))
    return find_force(text)


def _check_totals(totals: list[int], force: Force) -> None:
    """A trial roll of each, so that an impossible one is refused before anything is printed."""
    trial = Dice(seed=0, own=totals)
    for _ in totals:
        trial.roll(purpose="", label="", count=force.dice)


def _as_text(retinue: enemy.Retinue, seed: int) -> str:
    size = f"{counted(len(retinue.figures), 'figure')}, {retinue.points} points of {retinue.budget}"
    lines = [f"Force {retinue.table.title}: {size} (seed {seed})"]
    numbers = count(1)
    for element in retinue.elements:
        figures = [Line(number=next(numbers), figure=figure) for figure in element.figures]
        lines.append(f"{_how_chosen(element)}: {element.troops}, {element.points} points")
        lines += [_group_line(group) for group in alike(figures)]
    return "\n".join(lines)


def _how_chosen(element: enemy.Element) -> str:
    if element.roll is None:
        return "Chief Agent"
    if element.roll.own:
        return f"Your {element.roll.total}"
    return f"Rolled {element.roll.total}"


def _group_line(group: list[Line]) -> str:
    figure = group[0].figure
    numbers = in_runs(line.number for line in group)
    stats = " ".join(f"{name} {value}" for name, value in shown_stats(figure).items())
    gear = ", ".join(gear_text(item) for item in figure.gear)
    return f"  {numbers:>2}. {times(len(group), figure.name)}  {stats}  {gear}"
