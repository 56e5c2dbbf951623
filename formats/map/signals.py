"""What must follow an action in a map campaign, whichever way it was made."""

from typing import Any

from django.dispatch import receiver

from campaigns.door import Action, ending
from formats.map.founding import house_newcomers


@receiver(ending)
def follow_action(action: Action, **kwargs: Any) -> None:
    if action.campaign.format == "map" and action.changes:
        house_newcomers(action)
