"""What each side's figures did in a game. Like casualties these are facts, and they score nothing."""

from collections.abc import Mapping, Sequence

from campaigns.access import Request
from campaigns.matches import lineups
from campaigns.matches.casualties import may_record
from campaigns.matches.services import label, on_match
from campaigns.models import Match
from rules.deeds import Deeds
from rules.values import RuleError
from rules.words import listed


def record(request: Request, pk: int, done: Mapping[int, Sequence[Deeds]]) -> None:
    """Set the deeds of one side or both, by side. From then on, the companion's log no longer speaks for it."""
    with on_match(request, pk, ":deeds") as (action, match):
        if match.away is None or match.status in (Match.Status.OPEN, Match.Status.VOID):
            raise RuleError("Only a game with a result has kills and honours.")
        changed = []
        for side, deeds in done.items():
            seat = match.seats[side]
            action.require(may_record(action.access, match, seat))
            earlier_changes = len(action.changes)
            turnout = lineups.turnout_for(action, match, seat)
            if not turnout.lineup.names.keys() >= {each.key for each in deeds}:
                raise RuleError(f"One of those did not play for {seat}. Mark them again.")
            action.update(turnout, deeds=[each.plain() for each in deeds])
            if len(action.changes) > earlier_changes:
                changed.append(seat.name)
        if changed:
            action.say(f"Recorded kills and honours for {listed(changed)} in {label(match)}.")
