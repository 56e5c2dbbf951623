"""What an organiser has changed of a player's own: a confirmed result, or which roster they field.

The game or seat does not show that it was once otherwise, so this is read from the journal.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import Any, NamedTuple

from django.db import connection

from campaigns.matches.occasions import occasion
from campaigns.matches.snapshot import Snapshot
from campaigns.models import JournalEntry, Match, Seat
from campaigns.seats.services import CHOSEN, PICKED
from campaigns.shapes import Change
from ui.addresses import address
from ui.rows import select

Status = Match.Status
# Its words only spare reading every entry's changes.
MAY_TELL = """
    campaign_id = %s AND kind = 'action' AND NOT undone AND "when" > %s
    AND (text LIKE %s OR text LIKE %s OR (scope LIKE %s AND (text LIKE %s OR text LIKE %s)))
    ORDER BY number
"""
WORDS = ("%(was: %", "Voided %", "seat:%", f"%{PICKED}%", f"%{CHOSEN}%")


class Changed(NamedTuple):
    seat: Seat
    entry: JournalEntry
    title: str
    detail: str
    button: str
    path: str


def changes(snapshot: Snapshot, since: datetime) -> list[Changed]:
    """The latest for each game and roster."""
    after: Any = connection.ops.adapt_datetimefield_value(since)
    entries = select(JournalEntry, MAY_TELL, snapshot.campaign.pk, after, *WORDS, without=("dice",))
    latest = {}
    for entry in entries:
        for changed in (*_results(snapshot, entry), *_rosters(snapshot, entry)):
            latest[changed.seat.pk, changed.path] = changed
    return list(latest.values())


def _results(snapshot: Snapshot, entry: JournalEntry) -> Iterator[Changed]:
    altered = {change["pk"] for change in entry.changes if _alters_a_settled_game(change)}
    for match in snapshot.matches:
        if match.pk not in altered:
            continue
        detail = f"{occasion(match)}, by {entry.who}."
        if match.status == Status.VOID:
            verb, detail = "voided", f"{detail} It counts for nothing."
        else:
            verb, detail = "corrected", f"{detail} Now: {match.verdict}."
        for side, seat in enumerate(match.seats):
            what = f"result against {match.seats[1 - side]}" if match.away else "bye"
            yield Changed(
                seat, entry, f"Your {what} was {verb}", detail, "See the game", match.get_absolute_url()
            )


def _alters_a_settled_game(change: Change) -> bool:
    """An entry holds only the columns that changed, and a correction always leaves its game confirmed."""
    before = change["before"]
    if change["model"] != Match._meta.label_lower or not before or not change["after"]:
        return False
    if "status" in before:
        return before["status"] not in Match.UNSETTLED
    return "score" in before


def _rosters(snapshot: Snapshot, entry: JournalEntry) -> Iterator[Changed]:
    if not entry.scope.startswith("seat:"):
        return
    seat = snapshot.seats.get(int(entry.scope.removeprefix("seat:")))
    if seat and seat.enlisted:
        path = address("seat", snapshot.campaign.key, seat.pk)
        detail = f"You now have {seat.enlisted} enlisted."
        yield Changed(seat, entry, f"{entry.who} picked a roster for you", detail, "See it", path)
