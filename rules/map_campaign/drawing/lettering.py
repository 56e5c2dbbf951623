"""Fitting a territory's name on its hex. No font is measured, since the reader's browser chooses one."""

from functools import lru_cache
from html import escape
from itertools import combinations, pairwise
from unicodedata import category, combining, east_asian_width

ROOM = 80  # for a line
MOST_SQUEEZE = 1.15  # a line that is wider than its room by more than this is broken instead
HYPHEN_AS_SQUEEZE = 0.3  # a hyphen looks as bad as this much more of it
FEWEST_LETTERS = 3  # on either side of a hyphen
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
    return list(_hyphenated(" ".join(words)))


def lettered(lines: list[str]) -> str:
    size, baselines = SETTINGS[len(lines)]
    svg = ""
    for line, baseline in zip(lines, baselines, strict=True):
        squeeze = f' textLength="{ROOM}" lengthAdjust="spacingAndGlyphs"' if _ems(line) * size > ROOM else ""
        svg += f'<text y="{baseline}" font-size="{size}"{squeeze}>{as_text(line)}</text>'
    return svg


def _fits(lines: list[str]) -> bool:
    return _squeeze(lines) <= MOST_SQUEEZE


def _squeeze(lines: list[str]) -> float:
    """How many times as wide as its room the widest is."""
    size, _ = SETTINGS[len(lines)]
    return max(map(_ems, lines)) * size / ROOM


def _balanced(words: list[str], count: int) -> list[str]:
    """Of all ways to put the words on so many lines, the one whose widest line is narrowest."""
    ways = []
    for breaks in combinations(range(1, len(words)), count - 1):
        ways.append([" ".join(words[start:end]) for start, end in pairwise((0, *breaks, len(words)))])
    return min(ways, key=lambda lines: max(map(_ems, lines)))


@lru_cache(maxsize=256)
def _hyphenated(name: str) -> tuple[str, ...]:
    """For a name with a word that is too long for any line. It is squeezed or broken, whichever looks better."""
    places = [place for place in range(1, len(name)) if _may_break(name, place)]
    ways = [_broken(name, breaks) for count in SETTINGS for breaks in combinations(places, count - 1)]

    def ugliness(lines: list[str]) -> tuple[float, float]:
        hyphens = "".join(lines).count("-") - name.count("-")
        return max(_squeeze(lines), 1) + HYPHEN_AS_SQUEEZE * hyphens, _squeeze(lines)

    best = min(ways, key=ugliness)
    return tuple(best)


def _may_break(name: str, place: int) -> bool:
    """After a space or a hyphen, or far enough from both ends of a word."""
    if name[place - 1] in " -":
        return True
    before, after = name[:place].split(" ")[-1], name[place:].split(" ")[0]
    return min(len(before), len(after)) >= FEWEST_LETTERS and not combining(name[place])


def _broken(name: str, breaks: tuple[int, ...]) -> list[str]:
    lines = []
    for start, end in pairwise((0, *breaks, len(name))):
        line = name[start:end]
        splits_a_word = end < len(name) and line[-1].isalpha() and not _is_wide(line[-1])
        lines.append(f"{line}-" if splits_a_word else line.strip())
    return lines


def _is_wide(letter: str) -> bool:
    return east_asian_width(letter) in "WF"


def _ems(line: str) -> float:
    """Its rough width in bold, narrow type."""
    return sum(map(_em, line))


def _em(letter: str) -> float:
    if combining(letter):
        return 0
    if _is_wide(letter):
        return 1.1
    if letter in "mwMW@%":
        return 0.8
    if letter in "fijlrtI '’.,-!":
        return 0.3
    return 0.62 if letter.isupper() else 0.5
