"""What the core asks of experience and injuries. `veterans.experience` stands above, so it plugs itself in here.

Nothing is asked about a campaign that has the option off, which so costs no query.
"""

from typing import Protocol

from campaigns.models import Campaign, Match, Seat
from rules.experience.figures import Conditions, with_conditions
from rules.roster import Roster


class Experience(Protocol):
    def conditions(self, seats: list[int]) -> dict[int, Conditions]:
        """By seat id, in one query."""

    def as_played(self, match: Match, seat: Seat) -> Roster | None:
        """The figures that the seat had in a game with a result, if they were kept."""

    def digest(self, campaign: Campaign) -> dict[str, str]:
        """What a preview compares."""

    def standing_rolls(self, seats: list[int]) -> dict[int, str]:
        """These seats' advances and injuries that have not lapsed, in words, each under an id of its own."""


experience: Experience


def plug_in(given: Experience) -> None:
    """For `ExperienceConfig.ready`."""
    global experience
    experience = given


def conditions_in(campaign: Campaign, seats: list[int]) -> dict[int, Conditions]:
    return experience.conditions(seats) if campaign.experience else {seat: {} for seat in seats}


def seasoned(seat: Seat, conditions: Conditions | None = None) -> Roster | None:
    """The enlisted roster as the campaign has left it. Its dead are still in it."""
    if not seat.enlisted:
        return None
    if conditions is None:
        conditions = conditions_in(seat.campaign, [seat.pk])[seat.pk]
    return with_conditions(seat.enlisted.value, conditions)


def standing_rolls(campaign: Campaign, seats: list[int]) -> dict[int, str]:
    return experience.standing_rolls(seats) if campaign.experience else {}


def digest(campaign: Campaign) -> dict[str, str]:
    return experience.digest(campaign) if campaign.experience else {}
