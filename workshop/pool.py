"""A shared campaign's mission pool as a whole: which of the book's are in it, and what next season starts with."""

from collections.abc import Collection

from campaigns.access import Request, organiser
from campaigns.door import Action, act
from campaigns.models import Campaign
from rules.values import RuleError
from rules.words import listed
from workshop.content import SCENARIO
from workshop.models import Copy

SCOPE = "workshop"


def choose_built_in(request: Request, slugs: Collection[str]) -> None:
    """Keep these of the book's missions in the pool, and leave the others out."""
    with act(request, organiser, scope=SCOPE) as action:
        left_out = [mission for mission in action.campaign.rules.play.for_two if mission.slug not in slugs]
        slugs_left_out = [mission.slug for mission in left_out]
        if slugs_left_out == action.campaign.missions_left_out:
            return
        action.update(action.campaign, missions_left_out=slugs_left_out)
        require_a_mission(action.campaign)
        if left_out:
            action.say(f"Left {listed(mission.name for mission in left_out)} out of the mission pool.")
        else:
            action.say("Put all of the book's missions back in the pool.")


def require_a_mission(campaign: Campaign) -> None:
    """Call it after a change, inside the action, which a refusal takes back."""
    if any(mission.slug not in campaign.missions_left_out for mission in campaign.rules.play.for_two):
        return
    if not campaign.workshop_copies.filter(kind=SCENARIO, added=True).exists():
        raise RuleError("That would leave the pool empty. Put another mission in it first.")


def carry_over(action: Action, last_season: Campaign) -> None:
    """Offers stay behind, since their authors made them to that season."""
    action.update(action.campaign, missions_left_out=last_season.missions_left_out)
    copies = list(Copy.objects.filter(campaign=last_season, added=True).order_by("pk"))
    for copy in copies:
        copy.pk = None  # so that it is inserted as another row
        copy.campaign = action.campaign
    action.create(*copies)
