"""Next steps that every shared format has."""

from django.urls import reverse

from campaigns.access import Access
from campaigns.formats import Step
from campaigns.matches.services import may_answer
from campaigns.matches.snapshot import Snapshot
from campaigns.models import Match


def match_step(access: Access, match: Match) -> Step:
    """What an unsettled game needs, as this viewer sees it."""
    side, url = match.side_of(access.seat), match.get_absolute_url()
    if match.status == Match.Status.DISPUTED:
        button = "Settle it" if access.organises else "See the game"
        return Step("A result is disputed", f"{match}: {match.dispute}", button, url, access.organises)
    if match.status == Match.Status.REPORTED:
        other = match.seats[1 - (match.reporter or 0)]
        if may_answer(side, match) or (access.organises and other.player_id is None):
            return Step("Confirm the result", f"{match}. {match.verdict}.", "Check and confirm", url, True)
        return Step(f"Waiting for {other} to confirm", f"{match}. {match.verdict}.", "See the game", url)
    if side is None:
        unattended = access.organises and not any(seat.player_id for seat in match.seats)
        return Step(
            str(match), f"Round {match.round.number} is being played.", "Open the briefing", url, unattended
        )
    where = f"Round {match.round.number}, table {match.table}."
    return Step(
        f"Play {match.seats[1 - side]}", f"{where} Then report the result.", "Open the briefing", url, True
    )


def own_game(access: Access, snapshot: Snapshot) -> Match | None:
    """The viewer's unsettled game, one that waits for them first."""
    own = [match for match in snapshot.unsettled if match.side_of(access.seat) is not None]
    return min(own, key=lambda match: not match_step(access, match).mine, default=None)


def enlist_step(access: Access, snapshot: Snapshot) -> Step | None:
    seat = snapshot.seats.get(access.seat.pk) if access.seat else None
    if seat is None or not seat.plays or seat.dropped or seat.enlisted:
        return None
    url = reverse("seat-enlist", args=[access.campaign.key, seat.pk])
    return Step("Enlist your roster", "The campaign keeps its own copy.", "Choose a roster", url, True)


def invite_step(access: Access, detail: str) -> Step:
    url = reverse("people", args=[access.campaign.key])
    if access.organises:
        return Step("Get the players in", detail, "Invite or add players", url, True)
    return Step("Waiting for players", detail)
