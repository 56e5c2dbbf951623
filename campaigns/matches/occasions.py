"""Where a game comes in its campaign, in words. An open league has no rounds to speak of, so it counts games."""

from campaigns.formats import format_of
from campaigns.models import Match, Round
from campaigns.registry import PACKAGES


def occasion(match: Match) -> str:
    """Such as `Round 2`, or `Game 7`."""
    return f"Game {match.table}" if match.round.common_facts.open else f"Round {match.round.number}"


def venue(match: Match) -> str:
    """Empty where games go by their tables."""
    name_of = format_of(match.campaign).venue if match.campaign.format in PACKAGES else None
    return name_of(match) if name_of else ""


def occasion_and_venue(match: Match) -> str:
    """Such as `Round 2 · Ash Gate`, or `Round 2`."""
    name = venue(match)
    return f"{occasion(match)} · {name}" if name else occasion(match)


def occasion_and_table(match: Match, joint: str = ", table") -> str:
    """Such as `Round 2, table 3`, `Round 2 · Ash Gate`, or `Game 7`."""
    if venue(match) or match.round.common_facts.open:
        return occasion_and_venue(match)
    return f"{occasion(match)}{joint} {match.table}"


def round_or_league(round: Round) -> str:
    """Within a sentence: `round 2`, or `the league`."""
    return "the league" if round.common_facts.open else f"round {round.number}"
