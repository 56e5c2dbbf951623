"""Roster files at the limits, and past them. Each function returns a CSV file's bytes."""

from rules.roster_size import LARGEST

GAME = "recon-squad"  # the rosters' columns are this game's
STATS = ("WS", "BS", "S", "T", "W", "I", "A", "Ld", "Sv")
# One letter beyond 16 bits makes Python hold a whole page at four bytes to the letter.
WIDE_LETTER = "\N{CROSSED FLAGS}"


def _csv(headings: str, rows: list[str]) -> bytes:
    return "\n".join([headings, *rows]).encode()


def _wargear(items: int, prefix: str) -> str:
    return ";".join(f"{prefix}{number}" for number in range(items))


def heavy_csv() -> bytes:
    """7.7 MB: 2,000 rows of 200 items each. It is refused."""
    wargear = _wargear(200, "Standard weapon ")[:3840]
    return _csv("Figure,Points,Wargear", [f"Trooper {number},10,{wargear}" for number in range(2000)])


def expanding_csv() -> bytes:
    """1 KB: one row that stands for 2,000 figures of 200 items each. It is refused."""
    return _csv("Figure,Count,Points,Wargear", [f"Trooper,2000,10,{_wargear(200, 'w')}"])


def plain_roster() -> bytes:
    """2,000 figures that are all alike. It is accepted."""
    return _csv("Figure,Count,Points,Wargear", [f"Trooper,{LARGEST.figures},10,Rifle;Knife"])


def largest_roster() -> bytes:
    """At every limit at once, with no two names alike, and in letters that escaping makes longer. It is accepted."""
    items_each = LARGEST.items // LARGEST.figures
    letters_each = LARGEST.letters // LARGEST.figures - 1  # which leaves some for the roster's name
    stat_letters = len("".join(STATS)) + len(STATS)
    name_length = (letters_each - stat_letters) // (items_each + 2)  # the figure and its unit have names too

    def name(start: str) -> str:
        return f"{start}{WIDE_LETTER}".ljust(name_length, "'")

    rows = []
    for number in range(LARGEST.figures):
        wargear = ";".join(name(f"{number}.{item}") for item in range(items_each))
        rows.append(",".join([name(str(number)), name(str(number)), "10", wargear, *"3" * len(STATS)]))
    return _csv(",".join(["Unit", "Figure", "Points", "Wargear", *STATS]), rows)
