"""Who is in which round of the knock-out, and whether they still should be after a correction."""

from campaigns.models import Match, Round
from formats.league.state import League, advancing
from rules.words import listed

CHAMPION = "Champion"


def stages(league: League) -> dict[int, str]:
    """By seat: "Champion" once the league is over, or the name of the furthest knock-out round played in."""
    reached = {}
    for round in league.cut_rounds:
        for seat in _seated(league.games_in(round)):
            reached[seat] = league.round_name(round)
    if league.due == "over" and league.snapshot.matches and _has_a_winner(league):
        reached[league.standings[0].player] = CHAMPION
    return reached


def _has_a_winner(league: League) -> bool:
    if not league.cut_rounds:
        return True
    last = [advancing(match) for match in league.games_in(league.cut_rounds[-1])]
    return len([seat for seat in last if seat]) == 1


def unqualified(league: League) -> str:
    """A warning about the first knock-out round that has someone whom the results do not put there."""
    if league.settings.closed:
        return ""
    previous = None
    for round in league.snapshot.rounds:
        if not round.cut:
            continue
        games = league.games_in(round)
        playing = _seated([match for match in games if match.status != Match.Status.VOID])
        qualified = _qualified(league, previous, _seated(games))
        if wrong := playing - qualified:
            return _warning(league, round, wrong, (qualified - _seated(games)) & league.active_ids)
        previous = round
    return ""


def _seated(games: list[Match]) -> set[int]:
    return {seat for match in games for seat in (match.home_id, match.away_id) if seat}


def _qualified(league: League, previous: Round | None, seated: set[int]) -> set[int]:
    if previous:
        return {seat for match in league.games_in(previous) if (seat := advancing(match))}
    eligible = league.active_ids | seated  # dropping out since does not undo making the cut
    ranked = [standing.player for standing in league.before_cut if standing.player in eligible]
    return set(ranked[: len(seated)])


def _warning(league: League, round: Round, wrong: set[int], missing: set[int]) -> str:
    def names(seats: set[int]) -> str:
        return listed(sorted(league.snapshot.seats[seat].name for seat in seats))

    stage = league.round_name(round).lower()
    verb = "is" if len(wrong) == 1 else "are"
    sentences = [f"{names(wrong)} {verb} in the {stage}, but did not qualify as the results stand."]
    if missing:
        sentences.append(f"{names(missing)} did.")
    if round.published:
        sentences.append(
            f"To put it right, undo back to before round {round.number} was paired, "
            "make the correction then, and pair it again."
        )
    else:
        sentences.append("To put it right, discard the draft and pair it again.")
    return " ".join(sentences)
