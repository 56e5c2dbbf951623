"""Actions that every format has."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.db import IntegrityError, connection, transaction
from django.db.models import RestrictedError

from campaigns import careers
from campaigns.access import EVERYTHING, Access, Request, organiser
from campaigns.door import Action, act
from campaigns.formats import format_of
from campaigns.models import MAX_SEAT_NAME, Campaign, JournalEntry, Seat, Visibility
from campaigns.registry import PACKAGES
from campaigns.taps import delete_taps, require_no_taps_since
from pictures.services import tidying
from players.models import Invitation, Player
from rules.values import RuleError
from ui.rows import select

Kind = JournalEntry.Kind
UNDID = "Undid: "  # how the journal entry of an undo begins
OF_A_GAME = "match:"  # how the scope of an action on one game begins
LAST_ACTION_AND_UNDOS_SINCE = """
    campaign_id = %s AND NOT undone
    AND number >= COALESCE((
        SELECT number FROM campaigns_journalentry
        WHERE campaign_id = %s AND kind = %s AND NOT undone ORDER BY number DESC LIMIT 1
    ), 0)
    AND (kind = %s OR (scope = %s AND text LIKE %s AND CAST(changes AS TEXT) LIKE %s))
    ORDER BY number
"""


@contextmanager
def founding(
    founder: Player, campaign: Campaign, own_dice: Iterable[int | None] = (), *, plays: bool = True
) -> Iterator[Action | None]:
    """Start a campaign: save it, seat its founder as organiser, and open its first action, as `act` does.

    A form that is sent twice gives the same key twice. The second time, the block gets None in place of an
    action and must do nothing. Either way, `campaign` is the saved one afterwards.
    """
    columns = ("name", "format", "game", "visibility", "seed", "options")
    defaults = {column: getattr(campaign, column) for column in columns}
    with transaction.atomic():
        saved, is_new = Campaign.objects.get_or_create(key=campaign.key, defaults=defaults)
        if is_new:
            name = str(founder)[:MAX_SEAT_NAME]
            Seat.objects.create(campaign=saved, player=founder, name=name, organises=True, plays=plays)
            with act(Request(saved, founder), organiser, kind=Kind.RECORD, own_dice=own_dice) as action:
                yield action
        else:
            yield None
    campaign.pk = saved.pk
    campaign.refresh_from_db()


def describe(request: Request, name: str, visibility: str, about: str | None = None) -> None:
    """Undo leaves these alone, so that it can never publish a campaign again by surprise."""
    with act(request, organiser, kind=Kind.RECORD, scope="settings") as action:
        campaign = action.campaign
        if about is not None and about != campaign.about:
            action.say("Changed the description.")
            action.update(campaign, about=about)
        if name != campaign.name:
            action.say(f"Renamed the campaign {name}.")
        if visibility != campaign.visibility:
            action.say(f"Made the campaign {Visibility(visibility).short_name}.")
        action.update(campaign, name=name, visibility=visibility)


def undoable(campaign: Campaign) -> JournalEntry | None:
    """The entry that `undo` would take back or, if one Save made several, the first of them."""
    latest = "campaign_id = %s AND kind = %s AND NOT undone ORDER BY number DESC LIMIT 1"
    entries = select(JournalEntry, latest, campaign.pk, Kind.ACTION.value, without=("changes",))
    return _first_of_its_save(campaign, entries[0]) if entries else None


def _first_of_its_save(campaign: Campaign, entry: JournalEntry) -> JournalEntry:
    """The result comes first, so only an entry on a part of a game, such as "match:7:claim0", costs a query."""
    is_a_part = ":" in entry.scope.removeprefix(OF_A_GAME)
    return _saved_together(campaign, entry)[0] if is_a_part else entry


def _saved_together(campaign: Campaign, entry: JournalEntry) -> list[JournalEntry]:
    """Oldest first. One Save after a game makes an entry for each part: result, casualties and rewards.

    One Apply in the admin makes an entry for each game.
    """
    if not entry.submit or not entry.scope.startswith(OF_A_GAME):
        return [entry]
    same_form = campaign.journal.filter(submit=entry.submit, scope__startswith=OF_A_GAME)
    return list(same_form.filter(kind=Kind.ACTION, undone=False).defer("changes").order_by("number")) or [
        entry
    ]


class UndoAndRedo(NamedTuple):
    last: JournalEntry | None  # what `undo` would take back
    undo: JournalEntry | None  # the undo that `redo` would take back

    @property
    def undone(self) -> str:
        """What `redo` would do again."""
        return self.undo.text.removeprefix(UNDID) if self.undo else ""


def undo_and_redo(campaign: Campaign) -> UndoAndRedo:
    """An undo can be redone until the next action."""
    action = Kind.ACTION.value
    # An earlier release's undo did not record which entries it took back, so it cannot be redone.
    names_entries = f'%"{JournalEntry._meta.label_lower}"%'
    values = (campaign.pk, campaign.pk, action, action, EVERYTHING, f"{UNDID}%", names_entries)
    last = latest_undo = None
    for entry in select(JournalEntry, LAST_ACTION_AND_UNDOS_SINCE, *values, without=("changes",)):
        if entry.kind == Kind.ACTION:
            last = _first_of_its_save(campaign, entry)
        else:
            latest_undo = entry
    return UndoAndRedo(last, latest_undo)


def may_undo(access: Access) -> bool:
    if access.organises:
        return True
    return access.plays and access.campaign.format in PACKAGES and format_of(access.campaign).players_undo


def undo(request: Request) -> str:
    """Take back the latest action, and whatever tasks have done since. Returns what it was."""
    with _going_back(request, "undone") as action:
        last = undoable(action.campaign)
        if last is None:
            raise RuleError("There is nothing left to undo.")
        entries = _saved_together(action.campaign, last)
        for entry in reversed(entries):
            delete_taps(action, entry)
            _take_back(action, entry)
            if action.campaign.format in PACKAGES:
                format_of(action.campaign).after_undo(action, entry.changes)
        text = " ".join(entry.text for entry in entries)
        action.say(f"{UNDID}{text}")
    return text


def redo(request: Request) -> str:
    """Take back the latest undo, which is an entry with changes like any other. Returns what is done again."""
    with _going_back(request, "redone") as action:
        steps = undo_and_redo(action.campaign)
        if steps.undo is None:
            raise RuleError("There is nothing to redo.")
        require_no_taps_since(steps.undo)
        _take_back(action, steps.undo)
        action.say(f"Redid: {steps.undone}")
    return steps.undone


@contextmanager
def _going_back(request: Request, verb: str) -> Iterator[Action]:
    try:
        with act(request, may_undo, kind=Kind.RECORD, scope=EVERYTHING) as action:
            yield action
            if action.campaign.format in PACKAGES:
                format_of(action.campaign).fit_to_seats(action)
    except (IntegrityError, RestrictedError) as error:
        raise RuleError(
            f"That cannot be {verb}, because a seat that it involved has changed since."
        ) from error
    if request.campaign.format in PACKAGES:
        format_of(request.campaign).resume(request.campaign)


def _take_back(action: Action, entry: JournalEntry) -> None:
    """With whatever tasks have done since."""
    by_tasks = action.campaign.journal.filter(number__gt=entry.number, kind=Kind.AUTOMATIC, undone=False)
    newest_first = [*by_tasks.order_by("-number"), entry]
    _revert(action, newest_first)
    for each in newest_first:
        action.update(each, undone=True)


def _revert(action: Action, newest_first: Iterable[JournalEntry]) -> None:
    restored_a_row = False
    for entry in newest_first:
        action.revert(entry.changes)
        if any(change["after"] is None for change in entry.changes):
            restored_a_row = True
    if restored_a_row:
        # It may point at a seat that has gone, which the database would not notice until the commit.
        connection.check_constraints()


def delete(request: Request) -> None:
    with act(request, organiser) as action:
        destroy(action.campaign)


def destroy(campaign: Campaign) -> None:
    """Delete a campaign without asking who wants it. The caller has checked."""
    if campaign.format in PACKAGES:  # a campaign can outlive its format
        format_of(campaign).discard(campaign)
    Invitation.objects.filter(invite__campaign=campaign).delete()
    owners = list(Player.objects.filter(pictures__isnull=False, seats__campaign=campaign).distinct())
    campaign.delete()
    for owner in owners:  # of figures that were only in this campaign
        tidying.send_robust(Campaign, owner=owner)


class Difference(NamedTuple):
    """A line of a preview. `before` is empty for something new, and `after` for something that would go."""

    what: str
    before: str
    after: str


def preview(campaign: Campaign, change: Callable[[], object]) -> list[Difference]:
    """What an action would alter. It is run, looked at and rolled back."""

    def digest() -> dict[str, str]:
        as_it_stands = Campaign.objects.get(pk=campaign.pk)
        return format_of(campaign).digest(as_it_stands) | careers.digest(as_it_stands)

    with transaction.atomic():
        before = digest()
        change()
        after = digest()
        transaction.set_rollback(True)

    differences = []
    for what in after | before:
        if before.get(what) != after.get(what):
            differences.append(Difference(what, before.get(what, ""), after.get(what, "")))
    return differences
