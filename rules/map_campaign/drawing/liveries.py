"""How each player's land is told from the others': by colour, by pattern and by letter."""

from collections import Counter
from typing import NamedTuple

from rules.colours import PALETTE, Colour
from rules.map_campaign.drawing.artwork import PATTERNS


class Wearer(NamedTuple):
    id: int
    name: str
    side: int
    colour: Colour  # that they would like


class Livery(NamedTuple):
    """Allies share all but their letters."""

    side: int
    colour: Colour
    pattern: int  # of `artwork.PATTERNS`
    letters: str


def liveries(players: list[Wearer]) -> dict[int, Livery]:
    """By the player's id. Give them in the order in which they joined, so that earlier sides choose first."""
    colours = _colours(players)
    sides = list(colours)
    letters = _letters([player.name for player in players])
    return {
        player.id: Livery(player.side, colours[player.side], sides.index(player.side) % len(PATTERNS), own)
        for player, own in zip(players, letters, strict=True)
    }


def _colours(players: list[Wearer]) -> dict[int, Colour]:
    """Each side has its first player's. If an earlier side has that, it gets one that no side wants."""
    wanted: dict[int, Colour] = {}
    for player in players:
        wanted.setdefault(player.side, player.colour)
    spare = [colour for colour in PALETTE if colour not in wanted.values()]
    colours: dict[int, Colour] = {}
    for side, colour in wanted.items():
        colours[side] = spare.pop(0) if colour in colours.values() and spare else colour
    return colours


def _letters(names: list[str]) -> list[str]:
    """An initial. Those who share one add a later letter of their name, or else a number."""
    spelled = [[letter for letter in name if letter.isalnum()] or ["?"] for name in names]
    initials = [letters[0].upper()[0] for letters in spelled]
    sharing = Counter(initials)
    chosen: list[str] = []
    for initial, letters in zip(initials, spelled, strict=True):
        seconds = [*(letter.lower()[0] for letter in letters[1:]), *map(str, range(1, len(names) + 1))]
        options = (initial + second for second in seconds) if sharing[initial] > 1 else [initial]
        chosen.append(next(option for option in options if option not in chosen))
    return chosen
