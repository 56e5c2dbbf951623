"""What an organiser has changed of a player's own: a confirmed result, or which roster they field.

The game or seat does not show that it was once otherwise, so this is read from the journal.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from django.db import connection

from alerts.undone import deleted_games, statuses_around
from campaigns.access import EVERYTHING
from campaigns.matches.occasions import occasion
from campaigns.matches.snapshot import Snapshot
from campaigns.models import JournalEntry, Match, Seat
from campaigns.models.journal import UNDID
from campaigns.seats.services import CHOSEN, PICKED
from campaigns.shapes import Change
from ui.addresses import address
from ui.rows import select

Status = Match.Status
# Its words only spare reading every entry's changes.
MAY_TELL = """
    campaign_id = %s AND NOT undone AND "when" > %s AND (
        (kind = 'record' AND scope = %s)
        OR (kind = 'action' AND (text LIKE %s OR text LIKE %s OR (scope LIKE %s AND (text LIKE %s OR text LIKE %s))))
    )
    ORDER BY number
"""
WORDS = (EVERYTHING, "%(was: %", "Voided %", "seat:%", f"%{PICKED}%", f"%{CHOSEN}%")


class Changed(NamedTuple):
    seat: Seat
    entry: JournalEntry
    title: str
    detail: str
    button: str
    path: str
    about: str  # the address of the game or seat, even if it has gone
    is_news: bool = True  # if not, it only puts an end to the news before it


def changes(snapshot: Snapshot, since: datetime) -> list[Changed]:
    """The latest for each game and roster."""
    after: Any = connection.ops.adapt_datetimefield_value(since)
    entries = select(JournalEntry, MAY_TELL, snapshot.campaign.pk, after, *WORDS, without=("dice",))
    players = _players_by_game(snapshot, entries)
    latest = {}
    for entry in entries:
        if _is_undo_or_redo(entry):
            found = list(_undone_results(snapshot, entry, players))
        else:
            found = [*_results(snapshot, entry), *_rosters(snapshot, entry)]
        for changed in found:
            latest[changed.seat.pk, changed.about] = changed
    return [changed for changed in latest.values() if changed.is_news]


def _is_undo_or_redo(entry: JournalEntry) -> bool:
    return entry.scope == EVERYTHING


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
        path = match.get_absolute_url()
        for seat, title in _titles(match.seats, verb):
            yield Changed(seat, entry, title, detail, "See the game", path, about=path)


def _titles(seats: Sequence[Seat], verb: str) -> Iterator[tuple[Seat, str]]:
    for side, seat in enumerate(seats):
        what = f"result against {seats[1 - side]}" if len(seats) > 1 else "bye"
        yield seat, f"Your {what} was {verb}"


def _alters_a_settled_game(change: Change) -> bool:
    """An entry holds only the columns that changed, and a correction always leaves its game confirmed."""
    before = change["before"]
    if change["model"] != Match._meta.label_lower or not before or not change["after"]:
        return False
    if "status" in before:
        return before["status"] not in Match.UNSETTLED
    return "score" in before


def _undone_results(
    snapshot: Snapshot, entry: JournalEntry, players: dict[int, Sequence[Seat]]
) -> Iterator[Changed]:
    """What an undo or a redo did to a result is news for as long as the game stays as it left it.

    A result that was taken back stays news until the game is settled. Whoever pressed it is not told.
    """
    key = snapshot.campaign.key
    matches = {match.pk: match for match in snapshot.matches}
    by = f"by {entry.who}'s {'Undo' if entry.text.startswith(UNDID) else 'Redo'}"
    for pk, (was, left) in statuses_around(entry.changes).items():
        match = matches.get(pk)
        game = address("match", key, pk)
        if match:
            still_stands = not match.settled if left in Match.UNSETTLED else match.status == left
            verb, now = _what_became_of(match, was)
            detail, button, path = f"{occasion(match)}, {by}. {now}", "See the game", game
        else:
            still_stands = left != Status.CONFIRMED
            verb = "taken back"
            detail, button, path = f"The game has gone too, {by}.", "See the journal", address("journal", key)
        for seat, title in _titles(players.get(pk, ()), verb):
            is_news = still_stands and seat.name != entry.who
            yield Changed(seat, entry, title, detail, button, path, game, is_news)


def _what_became_of(match: Match, was: str) -> tuple[str, str]:
    """A verb for the title, and how the game now stands."""
    if match.counts:
        return "changed" if was == Status.CONFIRMED else "restored", f"Now: {match.verdict}."
    if match.status == Status.VOID:
        return "voided", "It counts for nothing."
    if match.status == Status.OPEN:
        return "taken back", "The game has no result now."
    return "taken back", "It does not count until it is confirmed again."


def _players_by_game(snapshot: Snapshot, entries: list[JournalEntry]) -> dict[int, Sequence[Seat]]:
    """With the games that an undo has unpublished or deleted."""
    players: dict[int, Sequence[Seat]] = {}
    for entry in entries:
        for pk, seats in deleted_games(entry.changes).items():
            if all(seat in snapshot.seats for seat in seats):
                players[pk] = [snapshot.seats[seat] for seat in seats]
    for games in snapshot.games.values():
        players |= {match.pk: match.seats for match in games}
    return players


def _rosters(snapshot: Snapshot, entry: JournalEntry) -> Iterator[Changed]:
    if not entry.scope.startswith("seat:"):
        return
    seat = snapshot.seats.get(int(entry.scope.removeprefix("seat:")))
    if seat and seat.enlisted:
        path = address("seat", snapshot.campaign.key, seat.pk)
        detail = f"You now have {seat.enlisted} enlisted."
        yield Changed(seat, entry, f"{entry.who} picked a roster for you", detail, "See it", path, about=path)
