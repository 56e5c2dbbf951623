"""How each player's land is told from the others': by colour, by pattern and by letter."""

from collections import Counter
from typing import NamedTuple

from rules.colours import PALETTE, Colour
from rules.map_campaign.drawing.artwork import PATTERNS

LOOKS_LIKE = {"olive": "green", "indigo": "cobalt"}


class Wearer(NamedTuple):
    id: int
    name: str
    side: int
    colour: Colour  # that they would like
    dropped: bool = False


class Livery(NamedTuple):
    """Allies share all but their letters."""

    side: int
    colour: Colour
    pattern: int  # of `artwork.PATTERNS`
    letters: str
    dropped: bool = False  # their land is drawn faded


def liveries(players: list[Wearer]) -> dict[int, Livery]:
    """By the player's id. Give them in the order in which they joined, so that earlier sides choose first."""
    colours = _colours(players)
    sides = list(colours)
    letters = _letters([player.name for player in players])
    worn = {}
    for player, own in zip(players, letters, strict=True):
        pattern = sides.index(player.side) % len(PATTERNS)
        worn[player.id] = Livery(player.side, colours[player.side], pattern, own, player.dropped)
    return worn


def _colours(players: list[Wearer]) -> dict[int, Colour]:
    """Each side has its first player's. If an earlier side has that or its like, it gets one that no side wants."""
    wanted: dict[int, Colour] = {}
    for player in players:
        wanted.setdefault(player.side, player.colour)
    spare = [colour for colour in PALETTE if colour not in wanted.values()]
    colours: dict[int, Colour] = {}
    for side, colour in wanted.items():
        worn = colours.values()
        hues_in_use = {_hue(each) for each in (*worn, *wanted.values())}
        free = [each for each in spare if each not in worn]
        unlike = [each for each in free if _hue(each) not in hues_in_use]
        if unlike and _hue(colour) in map(_hue, worn):
            colours[side] = unlike[0]
        elif free and colour in worn:
            colours[side] = free[0]
        else:
            colours[side] = colour
    return colours


def _hue(colour: Colour) -> str:
    return LOOKS_LIKE.get(colour.name, colour.name)


def _letters(names: list[str]) -> list[str]:
    """An initial. Those who share one add a later letter of their name, or else a number."""
    spelled = [[letter for letter in name if letter.isalnum()] or ["?"] for name in names]
    initials = [letters[0].upper()[0] for letters in spelled]
    sharing = Counter(initials)
    chosen: list[str] = []
    for initial, letters in zip(initials, spelled, strict=True):
        others = [
            each
            for each, its in zip(spelled, initials, strict=True)
            if its == initial and each is not letters
        ]
        seconds = [*_most_telling(letters, others), *map(str, range(1, len(names) + 1))]
        options = (initial + second for second in seconds) if sharing[initial] > 1 else [initial]
        chosen.append(next(option for option in options if option not in chosen))
    return chosen


def _most_telling(name: list[str], others: list[list[str]]) -> list[str]:
    """A name's later letters. First come those that the others lack, and last an l, which looks like an I."""
    later = [letter.lower()[0] for letter in name[1:]]
    shared = {letter.lower()[0] for other in others for letter in other}
    return sorted(later, key=lambda letter: (letter == "l", letter in shared))
