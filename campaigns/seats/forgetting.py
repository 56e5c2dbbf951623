"""Taking a deleted account's names out of what its campaigns have stored.

The journal and results name people by their seats. Earlier releases named their accounts, and staff who have
no seat are still named so. This is not an action: it changes no fact, and undo must not bring the names back.
"""

import re
from collections.abc import Iterator

from django.db.models import Q

from campaigns.access import THE_SITE
from campaigns.models import Campaign, JournalEntry, Match, Seat
from campaigns.seats.services import PICKED
from campaigns.shapes import Columns
from players.models import Player

NO_SEAT = "A former member of staff"
# The sentences that have named an account. Elsewhere, a username such as "won" is only a word.
PHRASES = ("{} took over ", "{}" + PICKED, "by {}, with the campaign", "by {}), with the campaign")
NAMING_COLUMNS = {Match._meta.label_lower: "confirmed_by", Seat._meta.label_lower: "name"}


def forget_names(player: Player) -> None:
    """Before the account is deleted, in every campaign that it is in or has acted in."""
    names = {player.username, str(player)} - {THE_SITE}
    acted_in = JournalEntry.objects.filter(who__in=names).values("campaign_id")
    campaigns = Campaign.objects.filter(Q(pk__in=acted_in) | Q(pk__in=player.seats.values("campaign_id")))
    for campaign in campaigns.select_for_update().order_by("pk"):
        _forget_in(campaign, player, names)


def _forget_in(campaign: Campaign, player: Player, names: set[str]) -> None:
    entries = list(campaign.journal.order_by("number"))
    seats = list(campaign.seats.select_related("player"))
    seat_names, others_names = _seat_names(player, seats, entries)
    if not seat_names and not player.is_staff:
        return  # a namesake's campaign
    goes_by = seat_names[-1] if seat_names else NO_SEAT
    in_use = {seat.name for seat in seats} | others_names | {goes_by}
    namesakes = {str(seat.player) for seat in seats if seat.player and seat.player != player}

    for name in names - in_use - namesakes:
        campaign.matches.filter(confirmed_by=name).update(confirmed_by=goes_by)
        for entry in entries:
            if entry.who == name:
                entry.who = goes_by
            for phrase in PHRASES:
                entry.text = _with_words_replaced(entry.text, phrase.format(name), phrase.format(goes_by))
            if name in seat_names:
                entry.text = _with_seat_renamed(entry.text, name, goes_by, in_use)
            _rename_in_changes(entry, name, goes_by)
        JournalEntry.objects.bulk_update(entries, ["who", "text", "changes"], batch_size=100)


def _seat_names(player: Player, seats: list[Seat], entries: list[JournalEntry]) -> tuple[list[str], set[str]]:
    """What the player's seats have been called, with the latest last, and what everyone else's have.

    Any of them may have left since.
    """
    history = list(_seat_history(entries))
    history += [(seat.pk, {"name": seat.name, "player_id": seat.player_id}) for seat in seats]
    held = [pk for pk, columns in history if columns.get("player_id") == player.pk]
    named = [(pk, columns["name"]) for pk, columns in history if "name" in columns]
    own = [(pk, name) for pk, name in named if pk in held]
    own.sort(key=lambda pair: pair[0] == held[-1])  # a spectator may have taken over another seat
    return [name for _, name in own], {name for pk, name in named if pk not in held}


def _seat_history(entries: list[JournalEntry]) -> Iterator[tuple[int, Columns]]:
    for entry in entries:
        for change in entry.changes:
            if change["model"] == Seat._meta.label_lower:
                yield change["pk"], change["before"] or {}
                yield change["pk"], change["after"] or {}


def _with_seat_renamed(text: str, old: str, new: str, in_use: set[str]) -> str:
    """A name in use is matched first, and kept, so that forgetting "Al" leaves "Al Baker" whole."""
    text = text.replace(f"{old} is now called {new}.", f"{new} took this name.")
    longest_first = sorted({old} | in_use, key=len, reverse=True)
    any_name = "|".join(map(re.escape, longest_first))
    return re.sub(rf"(?<!\w)({any_name})(?!\w)", lambda found: new if found[0] == old else found[0], text)


def _with_words_replaced(text: str, old: str, new: str) -> str:
    """Only where `old` begins a word."""
    return re.sub(rf"(?<!\S){re.escape(old)}", lambda found: new, text)


def _rename_in_changes(entry: JournalEntry, old: str, new: str) -> None:
    for change in entry.changes:
        column = NAMING_COLUMNS.get(change["model"])
        for columns in (change["before"], change["after"]):
            if column and columns and columns.get(column) == old:
                columns[column] = new
