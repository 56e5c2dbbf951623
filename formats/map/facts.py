"""What this format keeps about a campaign and a game."""

from typing import Self

from campaigns.models import Campaign, Match
from rules.map_campaign.settings import Settings
from rules.values import Value


def settings_of(campaign: Campaign) -> Settings:
    return Settings.model_validate(campaign.options)


class Benefit(Value):
    name: str  # of its kind of territory
    text: str
    sides: tuple[int, ...]  # who may use it


class MatchFacts(Value):
    # As they stood when the challenge was made.
    territory: str = ""  # its name. Empty for a friendly
    kind: str = ""  # its name
    defender_held: bool = False
    benefits: tuple[Benefit, ...] = ()

    taps_seen: int = 0  # on the companion, when the game was last spared from lapsing

    @classmethod
    def of(cls, match: Match) -> Self:
        return cls.model_validate(match.facts)
