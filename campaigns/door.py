"""The one door for writes: lock, check, change, and record."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.db import models, transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone

from campaigns.access import EVERYTHING, Access, Request, Rule, require_fresh
from campaigns.models import Campaign, JournalEntry
from campaigns.shapes import Change, Columns
from rules.dice import Dice


class Action:
    """Writes rows and remembers how they were. It is journalled only if it `say`s something."""

    def __init__(self, access: Access, own_dice: Iterable[int | None]) -> None:
        self.access, self.campaign = access, access.campaign
        self.dice = Dice(self.campaign.seed, own_dice)
        self.changes: list[Change] = []
        self.text = ""

    def say(self, text: str) -> None:
        self.text = f"{self.text} {text}".strip()

    def require(self, allowed: bool) -> None:
        """For a permission that depends on rows read under the lock."""
        if not allowed:
            raise PermissionDenied("You cannot do that in this campaign.")

    def create(self, *rows: models.Model) -> None:
        """Insert rows of one model."""
        if rows:
            type(rows[0])._default_manager.bulk_create(rows)
        for row in rows:
            self._record(row, None, _columns(row))

    def update(self, row: models.Model, **values: Any) -> None:
        if deferred := row.get_deferred_fields() & values.keys():
            row.refresh_from_db(fields=deferred)
        before = _columns(row)
        for name, value in values.items():
            setattr(row, name, value)
        after = {name: value for name, value in _columns(row).items() if value != before[name]}
        if after:
            row.save(update_fields=after)
            self._record(row, {name: before[name] for name in after}, after)

    def delete(self, *rows: models.Model) -> None:
        """Delete rows. Pass dependants first: undo cannot bring back what a cascade took."""
        for row in rows:
            row.refresh_from_db(fields=row.get_deferred_fields())
            self._record(row, _columns(row), None)
            row.delete()

    def revert(self, changes: list[Change]) -> None:
        for change in reversed(changes):
            model = apps.get_model(change["model"])
            before = {k: model._meta.get_field(k).to_python(v) for k, v in (change["before"] or {}).items()}
            if change["after"] is None:
                self.create(model(pk=change["pk"], **before))
            elif change["before"] is None:
                self.delete(*model._default_manager.filter(pk=change["pk"]))
            elif row := model._default_manager.filter(pk=change["pk"]).first():
                self.update(row, **before)

    def _record(self, row: models.Model, before: Columns | None, after: Columns | None) -> None:
        self.changes.append({"model": row._meta.label_lower, "pk": row.pk, "before": before, "after": after})


def _columns(row: models.Model) -> Columns:
    fields = (f for f in row._meta.concrete_fields if not f.primary_key and f.attname in row.__dict__)
    return {f.attname: getattr(row, f.attname) for f in fields}


@contextmanager
def act(
    request: Request,
    rule: Rule,
    *,
    kind: JournalEntry.Kind = JournalEntry.Kind.ACTION,
    own_dice: Iterable[int | None] = (),
    scope: str = "",
) -> Iterator[Action]:
    with transaction.atomic():
        campaign = get_object_or_404(Campaign.objects.select_for_update(), pk=request.campaign.pk)
        access = Access.of(campaign, request.player, request.admin)
        action = Action(access, own_dice)
        action.require(rule(access))
        require_fresh(campaign, request.version, "" if scope == EVERYTHING else scope)
        yield action
        if action.text:
            campaign.version, campaign.changed = campaign.version + 1, timezone.now()
            campaign.save(update_fields=["version", "changed"])
            campaign.journal.create(
                number=campaign.version,
                kind=kind,
                scope=scope,
                who=str(request.player or "Outrider"),
                text=action.text,
                dice=[roll.plain() for roll in action.dice.log],
                changes=action.changes,
            )
        elif action.changes:
            raise RuntimeError("An action that changes rows must say what it did.")
