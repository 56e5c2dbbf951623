"""Next steps that every shared format has."""

from campaigns.access import Access
from campaigns.formats import Step
from campaigns.matches.occasions import occasion, occasion_and_table
from campaigns.matches.services import may_answer
from campaigns.matches.snapshot import Snapshot
from campaigns.models import Match, Seat
from ui.addresses import address


def match_step(access: Access, match: Match) -> Step:
    """What an unsettled game needs, as this viewer sees it."""
    if match.status == Match.Status.DISPUTED:
        return _disputed_step(access, match)
    if match.status == Match.Status.REPORTED:
        return _reported_step(access, match)
    return _open_step(access, match)


def _disputed_step(access: Access, match: Match) -> Step:
    detail = f"{match}: {match.dispute}"
    button = "Settle it" if access.organises else "See the game"
    return Step("A result is disputed", detail, button, match.get_absolute_url(), mine=access.organises)


def _reported_step(access: Access, match: Match) -> Step:
    url = match.get_absolute_url()
    detail = f"{match}. {match.verdict}."
    awaited = match.awaited
    assert awaited
    stands_in = access.organises and awaited.player_id is None  # for a seat with no account
    if may_answer(match.side_of(access.seat), match) or stands_in:
        return Step("Confirm the result", detail, "Check and confirm", url, mine=True)
    who = awaited if awaited.player_id else "an organiser"
    return Step(f"Waiting for {who} to confirm", detail, "See the game", url)


def _open_step(access: Access, match: Match) -> Step:
    url = match.get_absolute_url()
    side = match.side_of(access.seat)
    if side is None:
        stands_in = access.organises and not any(seat.player_id for seat in match.seats)
        detail = f"{occasion(match)} is being played."
        return Step(str(match), detail, "Open the briefing", url, mine=stands_in)
    opponent = match.seats[1 - side]
    detail = f"{occasion_and_table(match)}. Then report the result."
    return Step(f"Play {opponent}", detail, "Open the briefing", url, mine=True)


def own_game(access: Access, unsettled: list[Match]) -> Match | None:
    """The viewer's game among these, one that waits for them first."""
    own = [match for match in unsettled if match.side_of(access.seat) is not None]
    for match in own:
        if match_step(access, match).mine:
            return match
    return own[0] if own else None


def enlist_step(access: Access, snapshot: Snapshot) -> Step | None:
    if access.seat is None:
        return None
    seat = snapshot.seats.get(access.seat.pk)  # this copy has its enlistment already
    if seat is None or not seat.plays or seat.dropped or seat.enlisted:
        return None
    return enlisting(access, seat)


def enlisting(access: Access, seat: Seat) -> Step:
    url = address("seat-enlist", access.campaign.key, seat.pk)
    return Step("Enlist your roster", "The campaign keeps its own copy.", "Choose a roster", url, mine=True)


def invite_step(access: Access, detail: str) -> Step:
    url = address("people", access.campaign.key)
    if access.organises:
        return Step("Get the players in", detail, "Invite or add players", url, mine=True)
    return Step("Waiting for players", detail)
