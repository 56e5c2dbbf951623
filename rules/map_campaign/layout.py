"""Drawing a map from a seed, and finding room on it for a latecomer (rulings M1 and M8)."""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import combinations
from math import hypot
from typing import Any, NamedTuple

from rules.dice import Dice
from rules.map_campaign.hexes import Hex, reading_order, shore
from rules.map_campaign.settings import FEWEST_PLAYERS, MOST_PLAYERS
from rules.values import RuleError, read_data

# Centres lie between these, in hex widths, so a map is six hexes wide: big enough to tap on a phone.
WEST, EAST = -2.5, 2.5
MOST_TERRITORIES = 72
ROUGHNESS = 0.9  # of the coast, in hex widths
ISLANDS_TRIED = 6
HOME_KIND = "fort"  # so that everyone starts with the same benefit
FOOTHOLD_SIZE = 3  # a home, and unclaimed land beside it


class Plot(NamedTuple):
    """A territory that has been drawn, and is not yet part of a campaign."""

    hex: Hex
    name: str
    kind: str
    is_start: bool = False  # for a player's home


def size_for(players: int) -> int:
    """A home and two or three more territories each, and a few to spare."""
    return players * 7 // 2 + 3


def draw(players: int, seed: int) -> list[Plot]:
    """In reading order. It is the fairest of a few islands."""
    if not FEWEST_PLAYERS <= players <= MOST_PLAYERS:
        raise RuleError(f"A map is for {FEWEST_PLAYERS} to {MOST_PLAYERS} players.", "players")
    tries = []
    for attempt in range(ISLANDS_TRIED):
        dice = Dice(f"{seed}/{players}/{attempt}")
        land = _island(size_for(players), dice)
        homes = _fair_homes(land, players, dice)
        tries.append((unfairness(land, homes), attempt, land, homes))
    _, _, land, homes = min(tries)
    return furnish(sorted(land, key=reading_order), homes, [], Dice(f"{seed}/{players}"))


def fits(hex: Hex) -> bool:
    return WEST <= hex.x <= EAST


def _island(size: int, dice: Dice) -> set[Hex]:
    """It grows from the middle, and each hex's own luck roughens the coast."""

    @cache
    def remoteness(hex: Hex) -> float:
        return hypot(hex.x, hex.y) + ROUGHNESS * dice.lot(f"coast/{hex.q}/{hex.r}", 100) / 100

    land = {Hex(0, 0)}
    while len(land) < size:
        land.add(min(filter(fits, shore(land)), key=remoteness))
    return land


def unfairness(land: set[Hex], homes: list[Hex]) -> float:
    """Zero if no homes touch, and each has as many neighbours, and as much land near it, as the others."""
    touching = sum(first.distance(second) == 1 for first, second in combinations(homes, 2))
    neighbours = {home: land.intersection(home.neighbours) for home in homes}
    # A territory that touches two homes is worth half to each.
    claimants = Counter(hex for around in neighbours.values() for hex in around)
    shares = [sum(1 / claimants[hex] for hex in around) for around in neighbours.values()]
    borders = [len(around) for around in neighbours.values()]
    out_of_reach = len(land) - len(homes) - len(claimants)
    return 10 * touching + 2 * _spread(shares) + _spread(borders) / 2 + out_of_reach / len(homes)


def openings(land: set[Hex], homes: list[Hex]) -> list[int]:
    """How many territories each home can challenge for at first."""
    return [len(land.intersection(home.neighbours).difference(homes)) for home in homes]


def _spread(values: list[float] | list[int]) -> float:
    return max(values) - min(values)


def _fair_homes(land: set[Hex], players: int, dice: Dice) -> list[Hex]:
    """Spreads the homes out, then moves one a step at a time for as long as that makes the map fairer."""
    hexes = sorted(land, key=reading_order)
    homes = [hexes[dice.lot("first home", len(hexes))]]
    while len(homes) < players:
        homes.append(max(hexes, key=lambda hex: min(hex.distance(home) for home in homes)))

    while True:
        best = min(_one_step_from(homes, land), key=lambda moved: unfairness(land, moved), default=homes)
        if unfairness(land, best) >= unfairness(land, homes):
            return homes
        homes = best


def _one_step_from(homes: list[Hex], land: set[Hex]) -> Iterable[list[Hex]]:
    for index, home in enumerate(homes):
        for hex in home.neighbours:
            if hex in land and hex not in homes:
                yield [*homes[:index], hex, *homes[index + 1 :]]


def foothold(plots: list[Plot], homes: list[Hex], seed: int) -> list[Plot]:
    """New land on the coast, away from the `homes`, so that no one loses any. The first is the new home."""
    land = {plot.hex for plot in plots}

    def room(hex: Hex) -> tuple[int, int]:
        nearest_home = min((hex.distance(home) for home in homes), default=0)
        return min(nearest_home, 2), len(land.intersection(hex.neighbours))

    home = max(filter(fits, shore(land)), key=room)
    beside = [hex for hex in home.neighbours if fits(hex) and hex not in land]
    beside.sort(key=lambda hex: -len(land.intersection(hex.neighbours)))
    hexes = [home, *beside][:FOOTHOLD_SIZE]
    return furnish(hexes, [home], plots, Dice(f"{seed}/foothold"))


def furnish(hexes: list[Hex], homes: list[Hex], others: list[Plot], dice: Dice) -> list[Plot]:
    """Gives each hex a kind and a name, to suit the `others` that are on the map already."""
    plots = list(others)
    for hex in hexes:
        kind = HOME_KIND if hex in homes else _kind_for(hex, plots, dice)
        plots.append(Plot(hex, _name_for(hex, kind, plots, dice), kind, is_start=hex in homes))
    return plots[len(others) :]


def _kind_for(hex: Hex, plots: list[Plot], dice: Dice) -> str:
    """Unlike its neighbours if it can be, and otherwise the rarest."""
    beside = Counter(plot.kind for plot in plots if plot.hex.distance(hex) == 1)
    everywhere = Counter(plot.kind for plot in plots)

    def sameness(kind: str) -> tuple[int, int, int]:
        return beside[kind], everywhere[kind], dice.lot(f"kind/{hex.q}/{hex.r}/{kind}", 1000)

    kinds: list[str] = [kind for kind in _data()["kinds"] if kind != HOME_KIND]
    return min(kinds, key=sameness)


def _name_for(hex: Hex, kind: str, plots: list[Plot], dice: Dice) -> str:
    """Of the words that the map has used least."""
    used = Counter(word for plot in plots for word in plot.name.split())
    taken = {plot.name.casefold() for plot in plots}

    def freshest(words: list[str], part: str) -> str:
        fewest = min(used[word] for word in words)
        fresh = [word for word in words if used[word] == fewest]
        return fresh[dice.lot(f"name/{hex.q}/{hex.r}/{part}", len(fresh))]

    last = freshest(_data()["kinds"][kind]["last_names"], "last")
    firsts = [first for first in _data()["first_names"] if f"{first} {last}".casefold() not in taken]
    return f"{freshest(firsts, 'first')} {last}"


@cache
def _data() -> dict[str, Any]:
    return read_data(__package__, "kinds")
