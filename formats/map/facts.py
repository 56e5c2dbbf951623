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
    benefits: tuple[Benefit, ...] = ()  # as they stood when the challenge was made

    @classmethod
    def of(cls, match: Match) -> Self:
        return cls.model_validate(match.facts)
