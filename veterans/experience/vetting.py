"""Checking the experience in a campaign file that is being imported."""

from campaigns.models import Campaign
from rules.keys import USABLE
from rules.roster import Remnant
from rules.roster_size import check_size
from veterans.experience import teams, telling
from veterans.experience.models import Fielding, Mark


def vet_experience(campaign: Campaign) -> None:
    """It raises an error if the pages could not show it."""
    if campaign.experience:
        teams.scheme_in_force(campaign)
    for mark in Mark.objects.filter(seat__campaign=campaign).iterator():
        if mark.value.recruit and not USABLE.fullmatch(mark.value.recruit):
            raise ValueError("A recruit's key could not go in an address")
    telling.digest(campaign)
    kept = Fielding.objects.filter(seat__campaign=campaign).values_list("roster", flat=True)
    for roster in kept.iterator(teams.SEATS_AT_ONCE):
        check_size(Remnant.model_validate(roster))
