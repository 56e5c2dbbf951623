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
from campaigns.models.journal import REDID, UNDID
from campaigns.registry import PACKAGES
from campaigns.taps import delete_taps, require_no_taps_since
from pictures.services import tidying
from players.models import Invitation, Player
from rules.values import RuleError
from ui.rows import select

Kind = JournalEntry.Kind
# Actions and undos, from far enough back to hold all of the last save.
LATEST_ACTIONS_AND_UNDOS = """
    campaign_id = %s AND NOT undone
    AND number >= COALESCE((
        SELECT number FROM campaigns_journalentry
        WHERE campaign_id = %s AND kind = 'action' AND NOT undone AND (submit = '' OR submit <> (
            SELECT submit FROM campaigns_journalentry
            WHERE campaign_id = %s AND kind = 'action' AND NOT undone ORDER BY number DESC LIMIT 1
        ))
        ORDER BY number DESC LIMIT 1
    ), 0)
    AND (kind = 'action' OR (scope = %s AND text LIKE %s AND CAST(changes AS TEXT) LIKE %s))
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


class UndoAndRedo(NamedTuple):
    """A save is the entries that one form made in a row, such as a result and its casualties, or three voids."""

    last_save: list[JournalEntry]  # what `undo` would take back, oldest first
    last_undo: JournalEntry | None  # what `redo` would take back

    @property
    def to_undo(self) -> str:
        text = " ".join(entry.text for entry in self.last_save)
        return f"{len(self.last_save)} changes together: {text}" if len(self.last_save) > 1 else text

    @property
    def to_undo_in_short(self) -> str:
        if len(self.last_save) > 1:
            return f"{len(self.last_save)} changes, starting with: {self.last_save[0].text}"
        return self.to_undo

    @property
    def to_redo(self) -> str:
        return self.last_undo.text.removeprefix(UNDID) if self.last_undo else ""


def undo_and_redo(campaign: Campaign) -> UndoAndRedo:
    """An undo can be redone until the next action."""
    # An earlier release's undo did not record which entries it took back, so it cannot be redone.
    names_entries = f'%"{JournalEntry._meta.label_lower}"%'
    values = (campaign.pk, campaign.pk, campaign.pk, EVERYTHING, f"{UNDID}%", names_entries)
    steps = UndoAndRedo([], None)
    for entry in select(JournalEntry, LATEST_ACTIONS_AND_UNDOS, *values, without=("changes",)):
        if entry.kind == Kind.ACTION:
            same_save = [each for each in steps.last_save if each.submit and each.submit == entry.submit]
            steps = UndoAndRedo([*same_save, entry], None)
        else:
            steps = UndoAndRedo(steps.last_save, entry)
    return steps


def undoable(campaign: Campaign) -> JournalEntry | None:
    """The first of the entries that `undo` would take back."""
    entries = undo_and_redo(campaign).last_save
    return entries[0] if entries else None


def may_undo(access: Access) -> bool:
    if access.organises:
        return True
    return access.plays and access.campaign.format in PACKAGES and format_of(access.campaign).players_undo


def undo(request: Request) -> str:
    """Take back the last save, and whatever tasks have done since. Returns what it was."""
    with _going_back(request, "undone") as action:
        steps = undo_and_redo(action.campaign)
        if not steps.last_save:
            raise RuleError("There is nothing left to undo.")
        # Before a format adds to it, since redo goes by how it begins.
        action.say(f"{UNDID}{steps.to_undo_in_short}")
        for entry in reversed(steps.last_save):
            delete_taps(action, entry)
            _take_back(action, entry)
            if action.campaign.format in PACKAGES:
                format_of(action.campaign).after_undo(action, entry.changes)
    return steps.to_undo_in_short


def redo(request: Request) -> str:
    """Take back the latest undo, which is an entry with changes like any other. Returns what is done again."""
    with _going_back(request, "redone") as action:
        steps = undo_and_redo(action.campaign)
        if steps.last_undo is None:
            raise RuleError("There is nothing to redo.")
        require_no_taps_since(steps.last_undo)
        _take_back(action, steps.last_undo)
        action.say(f"{REDID}{steps.to_redo}")
    return steps.to_redo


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
