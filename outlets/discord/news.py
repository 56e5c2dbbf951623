"""What a channel should know. It is derived, so a correction or an undo is news like any other."""

from campaigns.access import Access
from campaigns.formats import format_of
from campaigns.matches.occasions import occasion_and_table
from campaigns.matches.snapshot import Snapshot, snapshot_of
from campaigns.models import Campaign, Match
from rosters.files.native import for_chat


def news(campaign: Campaign) -> dict[str, str]:
    """One line for each subject, ready for a chat. A subject is a game, a seat to move, or a format's own."""
    snapshot = snapshot_of(campaign)
    lines = {f"game/{match.pk}": _game_line(match) for match in snapshot.matches}
    lines |= format_of(campaign).announcements(campaign)
    lines |= _move_lines(snapshot)
    return {subject: for_chat(_on_one_line(line)) for subject, line in lines.items()}


def _on_one_line(text: str) -> str:
    return " ".join(text.split())


def _game_line(match: Match) -> str:
    pairing = f"{occasion_and_table(match)}: {match}."
    if match.status == Match.Status.REPORTED:
        confirmer = match.home if match.reporter == 1 else match.away
        return f"{pairing} Your move, {confirmer}: confirm the result."
    if match.status == Match.Status.DISPUTED:
        return f"{pairing} The result is disputed."
    if match.settled and match.away:
        return f"{pairing} {match.verdict}."
    return pairing


def _move_lines(snapshot: Snapshot) -> dict[str, str]:
    campaign = snapshot.campaign
    format = format_of(campaign)
    seats = [seat for seat in snapshot.seats.values() if seat.player_id]
    if format.organiser_paced:
        if any(not match.postponed for match in snapshot.unsettled):
            return {}  # the games' own lines say whose move it is
        seats = [seat for seat in seats if seat.organises]

    reported_games = [match for match in snapshot.unsettled if match.status != Match.Status.OPEN]
    already_announced = {match.get_absolute_url() for match in reported_games}
    lines = {}
    for seat in seats:
        (step,) = format.steps([Access(campaign, seat.player, seat)])
        if step.mine and step.url not in already_announced:
            lines[f"move/{seat.pk}"] = f"Your move, {seat}: {step.title}"
    return lines
