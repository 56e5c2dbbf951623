"""The seats that are waiting for a roster, so that a roster's page can lead back to their campaigns."""

from datetime import datetime
from typing import NamedTuple

from django.contrib.sessions.backends.base import SessionBase
from django.utils import timezone

from campaigns.access import Access
from campaigns.formats import all_formats
from campaigns.listing import relisted
from campaigns.models import Seat
from rosters.models import Roster
from ui.rows import select

SESSION_KEY = "enlisting"
NO_SEAT = 0
# A player's own seat has no roster, or has one that was not accepted and can still be replaced.
NEEDS_A_ROSTER = """
    player_id = %s AND (enlistment.id IS NULL OR NOT enlistment.accepted AND NOT EXISTS (
        SELECT 1 FROM campaigns_match
        WHERE campaign_id = campaign.id AND campaigns_seat.id IN (home_id, away_id)
    ))
"""


class Vacancy(NamedTuple):
    seat: Seat  # with its campaign and enlistment
    own: bool  # or else an organiser acts for it


def note_errand(session: SessionBase, seat: Seat) -> None:
    """The viewer may now go off to make a roster for this seat, even if it has one, or is someone else's."""
    session[SESSION_KEY] = {"seat": seat.pk, "since": timezone.now().isoformat()}


def end_errand(session: SessionBase) -> None:
    session.pop(SESSION_KEY, None)


def _errand_seat(session: SessionBase, roster: Roster) -> int:
    """Only a roster that was made or changed since the errand began can be meant for its seat."""
    errand = session.get(SESSION_KEY)
    if errand and roster.changed > datetime.fromisoformat(errand["since"]):
        return int(errand["seat"])
    return NO_SEAT


def vacancies_for(roster: Roster, session: SessionBase) -> list[Vacancy]:
    """Where its owner could enlist it, in the campaign that changed last first."""
    shared_formats = [slug for slug, format in all_formats().items() if format.shared]
    where = f"""
        ({NEEDS_A_ROSTER} OR campaigns_seat.id = %s)
        AND plays AND NOT dropped AND campaign.game = %s AND campaign.format IN %s
        ORDER BY campaign.changed DESC, campaigns_seat.id
    """
    values = (roster.owner_id, _errand_seat(session, roster), roster.game, shared_formats)
    seats = select(Seat, where, *values, related=("campaign", "enlistment"), without=("enlistment__roster",))
    vacancies = [Vacancy(seat, own=seat.player_id == roster.owner_id) for seat in seats]
    return _under_way([vacancy for vacancy in vacancies if _may_fill(vacancy, roster)])


def _may_fill(vacancy: Vacancy, roster: Roster) -> bool:
    return vacancy.own or Access.of(vacancy.seat.campaign, roster.owner).organises


def _under_way(vacancies: list[Vacancy]) -> list[Vacancy]:
    """A league can be played to its end without rosters. Asked as a visitor, since only its end matters."""
    entries = relisted([Access(vacancy.seat.campaign, None, None) for vacancy in vacancies])
    return [
        vacancy
        for vacancy, entry in zip(vacancies, entries, strict=True)
        if entry.readable and not entry.step.over
    ]
