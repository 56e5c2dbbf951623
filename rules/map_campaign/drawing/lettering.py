"""Fitting a territory's name on its hex. No font is measured, since the reader's browser chooses one."""

from html import escape
from itertools import combinations, pairwise
from math import ceil
from unicodedata import category, combining, east_asian_width

ROOM = 80  # for a line
MOST_SQUEEZE = 1.15  # a line that is wider than its room by more than this is broken instead
# By the number of lines: the size of type, and each line's baseline.
SETTINGS = {1: (19.5, (13,)), 2: (19.5, (5, 23)), 3: (17, (-8, 8, 24))}


def as_text(words: str) -> str:
    """Escaped, and without the control characters that XML forbids."""
    return escape("".join(each for each in words if category(each) not in ("Cc", "Cs", "Cn")))


def lines_of(name: str) -> list[str]:
    words = name.split()
    if len(words) == 1 and _fits(words):
        return words
    for count in (2, 3):
        if len(words) >= count and _fits(lines := _balanced(words, count)):
            return lines
    return _chopped(" ".join(words))


def lettered(lines: list[str]) -> str:
    size, baselines = SETTINGS[len(lines)]
    svg = ""
    for line, baseline in zip(lines, baselines, strict=True):
        squeeze = f' textLength="{ROOM}" lengthAdjust="spacingAndGlyphs"' if _ems(line) * size > ROOM else ""
        svg += f'<text y="{baseline}" font-size="{size}"{squeeze}>{as_text(line)}</text>'
    return svg


def _fits(lines: list[str]) -> bool:
    size, _ = SETTINGS[len(lines)]
    return max(map(_ems, lines)) * size <= ROOM * MOST_SQUEEZE


def _balanced(words: list[str], count: int) -> list[str]:
    """Of all ways to put the words on so many lines, the one whose widest line is narrowest."""
    ways = []
    for breaks in combinations(range(1, len(words)), count - 1):
        ways.append([" ".join(words[start:end]) for start, end in pairwise((0, *breaks, len(words)))])
    return min(ways, key=lambda lines: max(map(_ems, lines)))


def _chopped(name: str) -> list[str]:
    """For a name with a word that is too long for any line."""
    for count in (2, 3):
        length = max(1, ceil(len(name) / count))
        lines = [name[start : start + length].strip() for start in range(0, len(name), length)] or [""]
        if _fits(lines):
            break
    return lines


def _ems(line: str) -> float:
    """Its rough width in bold, narrow type."""
    return sum(map(_em, line))


def _em(letter: str) -> float:
    if combining(letter):
        return 0
    if east_asian_width(letter) in "WF":
        return 1.1
    if letter in "mwMW@%":
        return 0.8
    if letter in "fijlrtI '’.,-!":
        return 0.3
    return 0.62 if letter.isupper() else 0.5
