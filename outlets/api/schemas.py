"""What goes in and out. Replies name each field, so that a new column cannot leak."""

from datetime import datetime
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, StrictBool, StrictInt

from campaigns.registry import PACKAGES
from rules.ien.enemy import MAX_POINTS
from rules.roster import Roster
from rules.words import listed


class CampaignOut(BaseModel):
    key: str
    name: str
    format: str = Field(description=listed(PACKAGES, "or"))
    game: str
    visibility: str
    about: str
    version: int = Field(description="Rises with every action")
    changed: datetime


class SeatOut(BaseModel):
    id: int
    name: str
    plays: bool
    dropped: bool
    roster: str | None = Field(description="The enlisted roster's name")


class CampaignDetail(CampaignOut):
    next_step: str
    over: bool
    seats: list[SeatOut]


class RecordNoteOut(BaseModel):
    kind: str = Field(description="award, advance, injury, missed, death or left")
    text: str


class RecordEntryOut(BaseModel):
    game: int | None = Field(description="A game's id, or a solo mission's number")
    result: str | None = Field(description="win, minor_win, draw, minor_loss or loss")
    played: bool
    kills: int
    objectives: int
    wounds: int
    fell: bool
    how: str = Field(description="How it fell, if that is known")
    notes: list[RecordNoteOut]


class RecordOut(BaseModel):
    key: str = Field(description="The figure's")
    name: str
    dead: bool
    games: list[RecordEntryOut] = Field(description="In order of play")


class StandingOut(BaseModel):
    model_config = ConfigDict(extra="allow")  # a format may add keys of its own

    player: str
    points: int
    rank: int | None = Field(
        None, description="Where players are ranked, like the record and the tiebreakers"
    )
    wins: int | None = None
    draws: int | None = None
    losses: int | None = None
    dropped: bool = False
    tiebreakers: dict[str, float] = {}
    aspects: dict[str, int] = Field({}, description="Points in each, where a campaign has aspects")


class GameOut(BaseModel):
    id: int
    round: int
    table: int
    home: str = Field(description="Side 0")
    away: str | None = Field(description="Side 1; null for a bye")
    mission: str
    starts: datetime | None
    postponed: bool = Field(description="Later rounds do not wait for it, or did not")
    status: str = Field(description="open, reported, disputed, confirmed or void")
    verdict: str
    sheet: dict[str, Any]
    prize: str | None = Field(description="What it is played for, such as a territory")


class GameDetail(GameOut):
    questions: dict[str, str] = Field(description="The keys that this mission's sheet takes")


class RosterOut(BaseModel):
    key: str
    points: int
    problems: list[str]
    roster: Roster


class MissionOut(BaseModel):
    slug: str
    game: str
    name: str


class RollIn(BaseModel):
    model_config = ConfigDict(extra="forbid")

    force: str = Field(max_length=60, description="A letter from A to L, or the force's name")
    points: int = Field(ge=1, le=MAX_POINTS)
    chief: bool = False
    seed: int | None = None
    dice: list[int] = Field([], max_length=500, description="Your own totals, one for each row")


class ElementOut(BaseModel):
    roll: int | None
    troops: str
    figures: int
    points: int
    own_dice: bool


class RollOut(BaseModel):
    force: str
    budget: int
    points: int
    seed: int
    elements: list[ElementOut]


class ResultIn(BaseModel):
    model_config = ConfigDict(extra="forbid")

    sheet: dict[str, StrictBool | StrictInt | str] = Field(
        description='Answers to the game\'s questions, or a result for the home side, such as {"result": "win"}'
    )
    version: int | None = Field(
        None, ge=0, lt=2**31, description="Refuse if the game has changed since this campaign version"
    )
    overrule: StrictBool = Field(
        False, description="For organisers: save it despite the doubts, on the record"
    )


class ConfirmIn(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, str_strip_whitespace=True)

    version: int | None = Field(
        None, ge=0, lt=2**31, description="Refuse if the game has changed since this campaign version"
    )


ANY_VERSION = ConfirmIn(version=None)


class DisputeIn(ConfirmIn):
    reason: str = Field(
        min_length=1, max_length=500, pattern=r"^[^\x00]*$", description="What is wrong with it"
    )
