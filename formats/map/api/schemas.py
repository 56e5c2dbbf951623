"""What goes in and out of a map campaign's routes."""

from datetime import datetime

from pydantic import BaseModel, ConfigDict, Field, StrictInt


class KindOut(BaseModel):
    key: str
    name: str
    mission: str
    terrain: str
    benefit: str


class TerritoryOut(BaseModel):
    id: int
    name: str
    kind: str
    q: int
    r: int
    holder: int | None
    is_home: bool


class ChallengeOut(BaseModel):
    game: int = Field(description="Its game's id, which is its own too")
    round: int
    territory: int | None = Field(description="null for a friendly")
    challenger: int = Field(description="A seat's id, like the defender")
    defender: int
    accepted: bool
    deadline: datetime
    status: str = Field(description="Its game's")


class EventOut(BaseModel):
    when: datetime
    cause: str
    territory: int
    before: int | None
    after: int | None
    game: int | None
    text: str


class MapOut(BaseModel):
    round: int = Field(description="0 until it begins")
    over: bool
    kinds: list[KindOut] = Field(description="each with key, name, mission, terrain and benefit")
    territories: list[TerritoryOut] = Field(
        description="each with id, name, kind, the axial coordinates q and r, is_home, and a seat's id as holder"
    )
    challenges: list[ChallengeOut] = Field(description="those that are waiting")
    history: list[EventOut] = Field(
        description="oldest first, each with when, cause, territory, the holders before and after, game and text"
    )


class TargetOut(BaseModel):
    territory: int | None = Field(description="null for a friendly")
    defenders: list[int] = Field(description="The seats that can be challenged for it")


class AnswerIn(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    version: int | None = Field(
        None, ge=0, lt=2**31, description="Refuse if it has changed since this campaign version"
    )


ANY_VERSION = AnswerIn(version=None)


class ChallengeIn(AnswerIn):
    territory: StrictInt | None = Field(description="Its id, or null for a friendly")
    defender: StrictInt | None = Field(None, description="A seat's id. Needed only where there is a choice")
    challenger: StrictInt | None = Field(None, description="For organisers: the seat to challenge for")
