"""Keeping ready what is slow to work out from a campaign's facts, such as its standings or its news.

What is kept is never a fact: it is in no journal or campaign file, and is safe to delete. Each row bears the
`EDITION` of the code that made it, and other code treats it as missing. An action or the sweep renews it, and a
visit that gets there first works it out.
"""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Generic, TypeVar

from django.db import DatabaseError, transaction
from pydantic import ValidationError

from campaigns.models import Campaign, Kept
from campaigns.shapes import Columns
from stored.edition import EDITION
from ui.rows import Names, Parameter, locking, select, select_or_404, tuples

IN_ONE_SWEEP = 20  # campaigns, for each kind of thing that is kept
log = logging.getLogger(__name__)

Row = TypeVar("Row", bound=Kept)
Part = TypeVar("Part")  # as much of a row as a page needs


@dataclass(frozen=True)
class Keeper(Generic[Row]):
    """Looks after a table that has one row for each campaign."""

    model: type[Row]
    work_out: Callable[[Campaign], Columns]  # all but those of `Kept`, as text, numbers or booleans

    def read(
        self, campaigns: list[Campaign], parse: Callable[[Row], Part], without: Names = ()
    ) -> list[Part]:
        """One for each campaign, in one query unless some must be made again."""
        ready = self._ready(campaigns, parse, without)
        for campaign in campaigns:
            if campaign.pk not in ready:
                ready[campaign.pk] = self._make_again(campaign.pk, parse)
        return [ready[campaign.pk] for campaign in campaigns]

    def rows(self, campaigns: list[Campaign], without: Names = ()) -> list[Row]:
        """Those that this code made, however many actions ago."""
        ids = [campaign.pk for campaign in campaigns]
        return select(self.model, "campaign_id IN %s AND edition = %s", ids, EDITION, without=without)

    def _ready(
        self, campaigns: list[Campaign], parse: Callable[[Row], Part], without: Names
    ) -> dict[int, Part]:
        """By the campaign's id, without any that is out of date or cannot be parsed."""
        versions = {campaign.pk: campaign.version for campaign in campaigns}
        ready = {}
        for row in self.rows(campaigns, without):
            if row.version >= versions[row.campaign_id]:
                with suppress(ValidationError):
                    ready[row.campaign_id] = parse(row)
        return ready

    def _make_again(self, pk: int, parse: Callable[[Row], Part]) -> Part:
        with locked(pk) as campaign:
            ready = self._ready([campaign], parse, without=())  # by another visit, while this one waited
            return ready[pk] if ready else parse(self.renew(campaign))

    def after_action(self, campaign: Campaign, *, altered: bool) -> None:
        if altered or not self.carry_over(campaign):
            with surviving_damage(f"The {self.model._meta.verbose_name} of campaign {campaign.pk}"):
                self.renew(campaign)

    def carry_over(self, campaign: Campaign, **columns: object) -> bool:
        """Let the row from before the latest action stand. Returns whether there was one."""
        rows = self.model._default_manager.filter(campaign=campaign, edition=EDITION)
        return bool(rows.filter(version=campaign.version - 1).update(version=campaign.version, **columns))

    def renew(self, campaign: Campaign) -> Row:
        columns = {"version": campaign.version, "edition": EDITION, **self.work_out(campaign)}
        tuples(_upsert(self.model._meta.db_table, list(columns)), campaign.pk, *columns.values())
        return self.model(campaign=campaign, **columns)


def _upsert(table: str, columns: list[str]) -> str:
    return f"""
        INSERT INTO {table} (campaign_id, {", ".join(columns)}) VALUES (%s{", %s" * len(columns)})
        ON CONFLICT (campaign_id) DO UPDATE SET {", ".join(f"{name} = EXCLUDED.{name}" for name in columns)}
    """


def lacks(table: str, condition: str = "kept.version >= campaigns_campaign.version") -> str:
    """SQL for `behind`: this code has kept no row for the campaign that meets the condition."""
    return f"""NOT EXISTS (
        SELECT 1 FROM {table} kept
        WHERE kept.campaign_id = campaigns_campaign.id AND kept.edition = '{EDITION}' AND {condition}
    )"""


def behind(where: str, *values: Parameter) -> list[Campaign]:
    """One sweep's share of the campaigns that are owed something. The latest played are visited most, so go first."""
    return select(Campaign, f"{where} ORDER BY changed DESC LIMIT %s", *values, IN_ONE_SWEEP)


@contextmanager
def locked(pk: int) -> Iterator[Campaign]:
    """The door's lock, so that what is made outside an action cannot overwrite an action's newer one."""
    with transaction.atomic():
        yield select_or_404(Campaign, f"id = %s {locking()}", pk)


@contextmanager
def surviving_damage(what: str) -> Iterator[None]:
    """Damaged data can break any rule that reads it. That must not stop the action that would mend it."""
    try:
        yield
    except DatabaseError:
        raise
    except Exception:
        log.exception("%s cannot be worked out", what)
