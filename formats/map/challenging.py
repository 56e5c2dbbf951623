"""Making and answering challenges (rulings M2, M3 and M6)."""

from datetime import timedelta

from campaigns.access import Request, participant
from campaigns.door import act, journal_time
from campaigns.matches.services import new_match
from campaigns.models import Match
from formats.map.models import Challenge
from formats.map.state import state_of
from rules.map_campaign.challenges import choices
from rules.values import RuleError


def challenge(request: Request, challenger: int, territory: int | None, defender: int | None = None) -> Match:
    """All by id. With no territory it is a friendly. `defender` is needed only where there is a choice."""
    with act(request, participant, scope=f"challenger:{challenger}") as action:
        state = state_of(action.campaign)
        action.require(action.access.acts_for(state.seats[challenger]))
        open_to = choices(state.board, challenger)
        if territory is not None and territory not in open_to.targets:
            raise RuleError("You cannot challenge for that.")
        opponents = open_to.friendlies if territory is None else open_to.targets[territory].opponents
        if defender is None and len(opponents) == 1:
            defender = opponents[0]
        if defender is None or defender not in opponents:
            raise RuleError("Choose whom to play.", "defender")

        assert state.round
        row = state.territories[territory] if territory else None
        mission = state.kinds[row.kind].mission if row else ""
        seats = state.seats[challenger], state.seats[defender]
        match = new_match(action, state.round, state.round.next_table(), *seats, mission)
        action.create(match)
        now = journal_time()
        deadline = now + timedelta(days=state.settings.challenge_days)
        action.create(
            Challenge(campaign=action.campaign, match=match, territory=row, made=now, deadline=deadline)
        )
        action.say(f"{seats[0]} challenged {seats[1]} {f'for {row}' if row else 'to a friendly'}.")
        return match
