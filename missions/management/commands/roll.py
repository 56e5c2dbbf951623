import json
from argparse import ArgumentParser
from collections.abc import Iterator
from itertools import count
from typing import Any

from rules.dice import Dice, parse_dice, short_seed
from rules.ien import enemy
from rules.ien.forces import find_force
from rules.values import RuleError
from rules.words import counted
from ui.commands import Command as Base
from ui.templatetags.components import gear_text


class Command(Base):
    help = "Roll an enemy retinue for In the Emperor's Name."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("force", help="a letter from A to L, or the force's name")
        parser.add_argument("points", type=int, help=f"from 1 to {enemy.MAX_POINTS}")
        parser.add_argument("--seed", type=int, help="repeats an earlier roll")
        parser.add_argument("--dice", default="", help="your own totals, one for each row: 7,12,3")
        parser.add_argument("--chief", action="store_true", help="start with the Chief Agent")
        parser.add_argument("--count", type=int, default=1, help="how many retinues")
        parser.add_argument("--json", action="store_true", help="one line of JSON for each retinue")

    def handle(self, *args: Any, **options: Any) -> None:
        order = enemy.order(find_force(options["force"]), options["points"], chief=options["chief"])
        if options["count"] < 1:
            raise RuleError("--count must be 1 or more.")
        first = short_seed() if options["seed"] is None else options["seed"]
        own = parse_dice(options["dice"])
        for total in own:  # refuse a bad total before anything is printed
            Dice(0, [total]).roll("", "", order.table.dice)
        for seed in range(first, first + options["count"]):
            dice = Dice(seed, own)
            retinue = enemy.fill(order, dice)
            own = own[len(dice.log) :]
            lines = [json.dumps(enemy.summary(retinue, seed))] if options["json"] else _as_text(retinue, seed)
            self.stdout.write("\n".join(lines) + "\n")


def _as_text(retinue: enemy.Retinue, seed: int) -> Iterator[str]:
    size = f"{counted(len(retinue.figures), 'figure')}, {retinue.points} points of {retinue.budget}"
    yield f"Force {retinue.table.title}: {size} (seed {seed})"
    numbers = count(1)
    for element in retinue.elements:
        roll = element.roll
        cause = "Chief Agent" if roll is None else f"{'Your' if roll.own else 'Rolled'} {roll.total}"
        yield f"{cause}: {element.troops}, {element.points} points"
        for figure in element.figures:
            stats = " ".join(f"{name} {value}" for name, value in figure.stats.items())
            yield f"  {next(numbers):>2}. {figure.name}  {stats}  {', '.join(map(gear_text, figure.gear))}"
    yield ""
