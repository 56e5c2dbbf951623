"""Small pieces of English that rules and pages share."""

from collections.abc import Iterable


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


def signed(number: int) -> str:
    """`+2`, `+0`, `−1`, with a true minus sign."""
    return f"{number:+d}".replace("-", "−")
