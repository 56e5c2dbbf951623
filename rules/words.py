"""Small pieces of English that rules and pages share."""

import textwrap
import unicodedata
from collections import Counter
from collections.abc import Iterable

# Letters that Unicode does not split into a plain one and a mark, and the apostrophes that phones type.
PLAIN_LETTERS = str.maketrans("łøđðħıŧ’‘ʼ", "loddhit'''") | str.maketrans({"æ": "ae", "œ": "oe", "þ": "th"})


def counted(number: int, noun: str, plural: str = "") -> str:
    """`1 point`, `2 points`. Give `plural` where adding an s will not do."""
    if abs(number) == 1:
        return f"{number} {noun}"
    plural = plural or f"{noun}s"
    return f"{number} {plural}"


def listed(items: Iterable[str], joint: str = "and") -> str:
    """`A`, `A and B`, `A, B and C`."""
    words = list(items)
    if len(words) < 2:
        return "".join(words)
    *most, last = words
    return f"{', '.join(most)} {joint} {last}"


def cut_at_a_word(text: str, most: int) -> str:
    """`Voided round 1, Ann …`, in at most `most` characters."""
    return textwrap.shorten(text, most, placeholder=" …", break_on_hyphens=False)


def times(count: int, name: str) -> str:
    """`Boy`, `8 × Boy`."""
    return f"{count} × {name}" if count > 1 else name


def repeated(name: str, count: int) -> str:
    """`Quick`, `Quick ×2`."""
    return f"{name} ×{count}" if count > 1 else name


def tallied(names: Iterable[str]) -> str:
    """`Nob and 8 × Boy`, from nine names."""
    return listed(times(count, name) for name, count in Counter(names).items())


def in_runs(numbers: Iterable[int]) -> str:
    """`1–6, 9`."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def signed(number: int) -> str:
    """`+2`, `+0`, `−1`, with a true minus sign."""
    return f"{number:+d}".replace("-", "−")


def plain(name: str) -> str:
    """For searching and sorting: `Łukasz Żółć` is `lukasz zolc`."""
    if name.isascii():
        return name.lower()
    split = unicodedata.normalize("NFKD", name.replace("´", "'")).casefold()
    letters = "".join(letter for letter in split if not unicodedata.combining(letter))
    return letters.translate(PLAIN_LETTERS)
