"""Figures' service in a campaign, as plain values. All of it is worked out from results, and none is a fact."""

from datetime import datetime
from enum import StrEnum
from typing import NamedTuple


class Engagement(NamedTuple):
    """One game that counts, as one seat met it. A walkover or a bye is none."""

    id: int  # unique in its campaign: the game's own id, or a solo mission's number
    label: str  # such as "Round 2", "Round 2 · Ash Gate" or "Mission 5"
    title: str  # its mission's name
    opponent: str  # a seat's name. Empty in a solo mission
    result: str  # win, minor_win, draw, minor_loss or loss
    when: datetime | None  # it first had a result, if that is known
    url: str

    @property
    def won(self) -> bool:
        return self.result in ("win", "minor_win")


class Outing(NamedTuple):
    """One figure's part in one game that counts."""

    seat: int  # its id
    key: str  # the figure's
    number: int  # the figure's number and name, as they were on the day
    name: str
    game: Engagement
    kills: int = 0
    objectives: int = 0
    wounds: int = 0
    fell: bool = False  # it was taken out, which is not yet death
    how: str = ""  # it fell, if that is known
    honours: tuple[str, ...] = ()


class Kind(StrEnum):
    """What a mention tells."""

    AWARD = "award"
    ADVANCE = "advance"
    INJURY = "injury"
    MISSED = "missed"  # it sat this game out. Any outing that it has in the game is left off its record
    DEATH = "death"
    LEFT = "left"  # it left the campaign alive


class Mention(NamedTuple):
    """A line that a format, or experience, adds to a figure's record under one game."""

    seat: int
    key: str
    game: int  # an `Engagement.id` of that seat
    kind: Kind
    text: str  # a few words with no full stop, such as "Specialist: Sniper"
    name: str = ""  # the figure's. Needed only for one that may never have been fielded
