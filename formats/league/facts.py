"""What a league keeps about a game, beyond its result."""

from campaigns.models import Match
from rules.values import Value


class MatchFacts(Value):
    rematch: bool = False  # the two had met before it was paired


def is_rematch(match: Match) -> bool:
    return MatchFacts.model_validate(match.facts).rematch
