"""Dealing the homes when a campaign begins (ruling M1)."""

from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import combinations

from rules.dice import Dice
from rules.map_campaign.board import Player
from rules.map_campaign.hexes import Hex
from rules.map_campaign.layout import unfairness

DEALS_TRIED = 30


def deal(land: set[Hex], starts: list[Hex], players: list[Player], dice: Dice) -> dict[int, Hex]:
    """Each player's home, by lot. Of several deals, it is the one that gives the sides the most equal room."""
    choices = [list(homes) for homes in combinations(starts, len(players))]
    homes = min(choices, key=partial(unfairness, land))
    deals = [_by_lot(homes, players, dice, attempt) for attempt in range(DEALS_TRIED)]
    fairest = min(deals, key=partial(_gap_between_sides, land))
    return {player.id: home for player, home in fairest.items()}


def _by_lot(homes: list[Hex], players: list[Player], dice: Dice, attempt: int) -> dict[Player, Hex]:
    left = list(homes)
    return {player: left.pop(dice.lot(f"homes/{attempt}/{len(left)}", len(left))) for player in players}


def _gap_between_sides(land: set[Hex], homes: dict[Player, Hex]) -> Fraction:
    """In territories beside their homes, for each player. One that two sides border is worth half to each."""
    borders: dict[int, set[Hex]] = {player.side: set() for player in homes}
    for player, home in homes.items():
        borders[player.side] |= land.intersection(home.neighbours) - set(homes.values())
    claimants = Counter(hex for border in borders.values() for hex in border)
    sizes = Counter(player.side for player in homes)
    shares = [
        sum((Fraction(1, claimants[hex]) for hex in border), Fraction()) / sizes[side]
        for side, border in borders.items()
    ]
    return max(shares) - min(shares)
