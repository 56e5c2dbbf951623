"""Reading a filled-in score sheet. Sides are counted from 0."""

from collections.abc import Mapping

from rules.roster import Fact

Sheet = Mapping[str, Fact]  # a filled-in score sheet: the answer under each key of each `rules.play.Entry`
Pair = tuple[int, int]  # a number for each side
SIDES = (0, 1)
# With "0" and "1", the answers to a question that asks for a side.
NEITHER = "neither"
BOTH = "both"


def side_key(key: str, side: int) -> str:
    """Where a sheet has one side's answer, such as `vp_0`."""
    return f"{key}_{side}"


def pair(sheet: Sheet, key: str) -> Pair:
    """Both sides' answers to a question. A tick is 1, and a missing answer is 0."""
    first = sheet.get(side_key(key, 0), 0)
    second = sheet.get(side_key(key, 1), 0)
    return int(first), int(second)


def leader(*tallies: Pair) -> int | None:
    """The side that is ahead on the first of these that is not level."""
    for first, second in tallies:
        if first > second:
            return 0
        if second > first:
            return 1
    return None


def named_side(answer: Fact) -> int | None:
    """The side that an answer names. None for "neither" and "both"."""
    return {"0": 0, "1": 1}.get(str(answer))
