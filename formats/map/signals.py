"""What must follow an action in a map campaign, whichever way it was made."""

from typing import Any

from django.dispatch import receiver

from campaigns.door import Action, ending
from formats.map import challenging, seating
from formats.map.state import state_of


@receiver(ending)
def follow_action(action: Action, **kwargs: Any) -> None:
    if action.campaign.format != "map" or not action.text:
        return
    state = state_of(action.campaign)
    seating.keep_final_standings(action, state)
    for sentence in seating.settle(action, state):
        action.say(sentence)
    challenging.follow_games(action, state)
