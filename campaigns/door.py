"""The one way to change a campaign: a service opens `act`, and writes through the `Action` that it gets.

It is called the door because every write passes through it. Locking, permission, refusing a stale form,
the journal and undo are therefore written once, here, and no service can forget one of them.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from functools import cached_property
from typing import Any

from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.db import models, transaction
from django.dispatch import Signal
from django.utils import timezone

from campaigns.access import EVERYTHING, THE_SITE, Access, Request, Rule, require_fresh
from campaigns.formats import format_of
from campaigns.mission_pool import play_of
from campaigns.models import Campaign, JournalEntry, Seat
from campaigns.registry import PACKAGES
from campaigns.shapes import Change, Columns
from rules.dice import Dice
from rules.doubts import Doubts, Overrule, covers
from rules.play import Play
from ui.rows import locking, select_or_404

__all__ = ["THE_SITE", "Action", "act", "ended", "ending", "journal_time"]

# Sent with the `action` as its block ends, for what must follow a change however that was made.
ending = Signal()
# Sent with the `action` once it is in the journal, for an undo too: for what is worked out from its changes.
ended = Signal()


class Action:
    """One change to a campaign, while it is being made.

    Rows written through `create`, `update` and `delete` are remembered as they were, so that undo can put
    them back. What the action `say`s is its line in the journal; one that says nothing leaves no entry.
    """

    def __init__(self, access: Access, own_dice: Iterable[int | None], scope: str = "") -> None:
        self.access = access
        self.scope = scope
        self.campaign = access.campaign
        self.dice = Dice(self.campaign.seed, own_dice)
        self.changes: list[Change] = []
        self.text = ""
        self.overruled: list[str] = []

    @cached_property
    def play(self) -> Play:
        """With the campaign's own missions, which are read once however many games the action sets up."""
        return play_of(self.campaign)

    def say(self, text: str) -> None:
        """Add a sentence to the journal entry. Everyone who can see the campaign can read it."""
        self.text = f"{self.text} {text}".strip()

    def require(self, allowed: bool) -> None:
        """For a permission that depends on rows read under the lock."""
        if not allowed:
            raise PermissionDenied("You cannot do that in this campaign.")

    def doubt(self, doubts: list[str], overrule: Overrule) -> None:
        """Refuse if there are any, unless an organiser overrules. The journal entry then ends with them."""
        if doubts and not (covers(overrule, doubts) and self.access.organises):
            raise Doubts(doubts, may_overrule=self.access.organises)
        self.overruled += doubts

    def create(self, *rows: models.Model) -> None:
        """Insert rows of one model."""
        if not rows:
            return
        model = type(rows[0])
        model._default_manager.bulk_create(rows)
        for row in rows:
            self._record(row, before=None, after=_columns(row))

    def update(self, row: models.Model, **values: Any) -> None:
        """Only the columns that really change are saved and remembered."""
        unread = row.get_deferred_fields() & values.keys()
        if unread:
            row.refresh_from_db(fields=unread)  # undo needs their old values
        old = _columns(row)
        for name, value in values.items():
            setattr(row, name, value)

        after = {name: value for name, value in _columns(row).items() if value != old[name]}
        if after:
            row.save(update_fields=after)
            before = {name: old[name] for name in after}
            self._record(row, before, after)

    def delete(self, *rows: models.Model) -> None:
        """Delete rows. Pass dependants first: undo cannot bring back what a cascade took."""
        for row in rows:
            row.refresh_from_db(fields=row.get_deferred_fields())  # undo needs the whole row
            self._record(row, before=_columns(row), after=None)
            row.delete()

    def revert(self, changes: list[Change]) -> None:
        """Take back one journal entry's changes. The last goes first, as each was made on top of the others."""
        for change in reversed(changes):
            self._take_back(change)

    def _take_back(self, change: Change) -> None:
        model = apps.get_model(change["model"])
        before = _from_json(model, change["before"] or {})
        if change["after"] is None:  # the row was deleted
            if not _goes_with_a_removed_seat(model, before):
                self.create(model(pk=change["pk"], **before))
            return

        row = model._default_manager.filter(pk=change["pk"]).first()
        if row is None:  # removed since, by something that undo passes over
            return
        if row == self.campaign:
            row = self.campaign  # so that the rest of the action sees the change
        if change["before"] is None:  # the row was created
            self.delete(row)
        else:
            self.update(row, **before)

    def _record(self, row: models.Model, before: Columns | None, after: Columns | None) -> None:
        self.changes.append(Change(model=row._meta.label_lower, pk=row.pk, before=before, after=after))


def _goes_with_a_removed_seat(model: type[models.Model], columns: Columns) -> bool:
    """Undo passes over a seat's removal, which would have taken this row too had it been there."""
    for field in model._meta.concrete_fields:
        if (
            field.related_model is Seat
            and field.remote_field
            and field.remote_field.on_delete is models.CASCADE
        ):
            seat = columns.get(field.attname)
            if seat is not None and not Seat.objects.filter(pk=seat).exists():
                return True
    return False


def _columns(row: models.Model) -> Columns:
    """A row's values, apart from its primary key. Deferred ones are left out, as each would cost a query."""
    deferred = row.get_deferred_fields()
    names = [field.attname for field in row._meta.concrete_fields if not field.primary_key]
    return {name: getattr(row, name) for name in names if name not in deferred}


def journal_time() -> datetime:
    """Now, to the millisecond. The journal keeps no more, and redo must put back the very same time."""
    now = timezone.now()
    return now.replace(microsecond=now.microsecond // 1000 * 1000)


def _from_json(model: type[models.Model], columns: Columns) -> Columns:
    """The journal is JSON, so it holds a time, for one, as text."""
    fields = {field.attname: field for field in model._meta.concrete_fields}
    return {name: fields[name].to_python(value) for name, value in columns.items()}


@contextmanager
def act(
    request: Request,
    rule: Rule,
    *,
    kind: JournalEntry.Kind = JournalEntry.Kind.ACTION,
    own_dice: Iterable[int | None] = (),
    scope: str = "",
) -> Iterator[Action]:
    """Make one change to a campaign: all of it, or none if anything is raised.

        with act(request, organiser) as action:
            seat = action.campaign.seats.get(pk=pk)
            action.update(seat, dropped=True)
            action.say(f"{seat} dropped out.")

    The campaign is locked and read afresh, so use `action.campaign` inside the block, not the request's.

    `rule` says who may do it, and `kind` how undo treats it. `own_dice` are the player's own rolls, used
    before any of the site's. `scope` names the part of the campaign that it is about, such as "match:7":
    see `require_fresh`.
    """
    with transaction.atomic():
        campaign = select_or_404(Campaign, f"id = %s {locking()}", request.campaign.pk)
        access = Access.of(campaign, request.player, request.admin)
        action = Action(access, own_dice, scope)
        action.require(rule(access))
        if scope == EVERYTHING:
            require_fresh(campaign, request.version, asker=access.name)
        else:
            require_fresh(campaign, request.version, scope, asker=access.name)

        yield action

        if scope != EVERYTHING:  # an undo puts back all that followed, too
            ending.send(Action, action=action)
        if action.text:
            _write_journal_entry(action, kind, scope, request.submit)
            if campaign.format in PACKAGES:  # a campaign can outlive its format
                format_of(campaign).after_action(campaign, action.changes)
                ended.send(Action, action=action)
        elif action.changes:
            raise RuntimeError("An action that changes rows must say what it did.")


def _who(access: Access) -> str:
    """Someone who began the action without a seat may have just taken one."""
    if access.seat is None:
        return Access.of(access.campaign, access.player).name
    return access.name


def _write_journal_entry(action: Action, kind: JournalEntry.Kind, scope: str, submit: str) -> None:
    if action.overruled:
        action.say(f"Overruled: {Doubts(action.overruled, may_overrule=True)}")
    campaign = action.campaign
    campaign.version += 1
    campaign.changed = timezone.now()
    campaign.save(update_fields=["version", "changed"])
    JournalEntry.objects.create(
        campaign=campaign,
        number=campaign.version,
        kind=kind,
        scope=scope,
        who=_who(action.access),
        text=action.text,
        dice=[roll.plain() for roll in action.dice.log],
        changes=action.changes,
        submit=submit,
    )
