"""Where a game comes in its campaign, in words. An open league has no rounds to speak of, so it counts games."""

from campaigns.models import Match, Round


def occasion(match: Match) -> str:
    """Such as `Round 2`, or `Game 7`."""
    return f"Game {match.table}" if match.round.common_facts.open else f"Round {match.round.number}"


def occasion_and_table(match: Match, joint: str = ", table") -> str:
    """Such as `Round 2, table 3`, or `Game 7`."""
    return occasion(match) if match.round.common_facts.open else f"{occasion(match)}{joint} {match.table}"


def round_or_league(round: Round) -> str:
    """Within a sentence: `round 2`, or `the league`."""
    return "the league" if round.common_facts.open else f"round {round.number}"
