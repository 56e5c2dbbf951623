"""What a channel should know. It is derived, so a correction or an undo is news like any other."""

from campaigns.access import Access
from campaigns.formats import format_of
from campaigns.matches.snapshot import Snapshot, snapshot_of
from campaigns.models import Campaign, Match
from rosters.files.native import for_chat


def news(campaign: Campaign) -> dict[str, str]:
    """One line for each subject, ready for a chat."""
    snapshot = snapshot_of(campaign)
    found = {f"game/{match.pk}": _game(match) for match in snapshot.matches} | _moves(snapshot)
    return {subject: for_chat(" ".join(line.split())) for subject, line in found.items()}


def _game(match: Match) -> str:
    line = f"Round {match.round.number}, table {match.table}: {match}."
    if match.status == Match.Status.REPORTED:
        return f"{line} Your move, {match.seats[1 - (match.reporter or 0)]}: confirm the result."
    if match.status == Match.Status.DISPUTED:
        return f"{line} The result is disputed."
    return f"{line} {match.verdict}." if match.settled and match.away else line


def _moves(snapshot: Snapshot) -> dict[str, str]:
    """While a league's games are on, their own lines say whose move it is."""
    kind = format_of(snapshot.campaign)
    if kind.drops and snapshot.unsettled:
        return {}
    seats = [
        seat for seat in snapshot.seats.values() if seat.player_id and (seat.organises or not kind.drops)
    ]
    steps = {seat: kind.steps([Access(snapshot.campaign, seat.player, seat)])[0] for seat in seats}
    games = {match.get_absolute_url() for match in snapshot.unsettled if match.status != Match.Status.OPEN}
    return {
        f"move/{seat.pk}": f"Your move, {seat}: {step.title}"
        for seat, step in steps.items()
        if step.mine and step.url not in games
    }
