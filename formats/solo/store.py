"""Between a solo campaign's rows and its state, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest
from typing import Any

from django.db import models

from campaigns.door import Action
from campaigns.models import Campaign
from formats.solo.models import Investigation, LedgerLine, Member, Sortie
from missions.models import EnemyRetinue, Mission
from rules.ien.solo.state import Solo
from rules.values import Value

COLUMNS: dict[type[models.Model], tuple[str, ...]] = {
    Investigation: ("setting", "mystery", "faction", "facts", "options"),
    Member: ("number", "figure", "paid", "joined", "lost_in", "lost_how"),
    LedgerLine: ("mission", "text", "vp", "points"),
    Sortie: ("number", "roll", "fielded", "leader", "debrief", "fates", "forfeited", "notes"),
    Mission: ("slug", "kept", "plays"),
    EnemyRetinue: ("key", "retinue", "pending", "revealed", "unsealed", "changes"),
}


@dataclass
class Rows:
    opening: list[Investigation] = field(default_factory=list)
    members: list[Member] = field(default_factory=list)
    ledger: list[LedgerLine] = field(default_factory=list)
    sorties: list[Sortie] = field(default_factory=list)
    retinues: dict[int, list[EnemyRetinue]] = field(default_factory=dict)  # by mission

    @cached_property
    def solo(self) -> Solo:
        sorties = [
            _read(row) | _read(row.mission) | {"parties": [*map(_read, self.retinues[row.mission_id])]}
            for row in self.sorties
        ]
        lists = {"members": [*map(_read, self.members)], "ledger": [*map(_read, self.ledger)]}
        return Solo.model_validate(_read(self.opening[0]) | lists | {"sorties": sorties})


def load(campaign: Campaign) -> Solo:
    return fetch([campaign])[0].solo


def fetch(campaigns: list[Campaign]) -> list[Rows]:
    retinues = defaultdict(list)
    for retinue in EnemyRetinue.objects.filter(mission__sortie__campaign__in=campaigns).order_by("id"):
        retinues[retinue.mission_id].append(retinue)
    found = {campaign.pk: Rows(retinues=retinues) for campaign in campaigns}
    for name, rows in (
        ("opening", Investigation.objects.all()),
        ("members", Member.objects.all()),
        ("ledger", LedgerLine.objects.all()),
        ("sorties", Sortie.objects.select_related("mission")),
    ):
        for row in rows.filter(campaign__in=campaigns).order_by("id"):
            getattr(found[row.campaign_id], name).append(row)
    return list(found.values())


def save(action: Action, rows: Rows, solo: Solo) -> None:
    """Write what differs. The rules only ever append to these lists, so rows pair up by position."""
    campaign = action.campaign
    _sync(action, Investigation, rows.opening, [solo], campaign=campaign)
    _sync(action, Member, rows.members, solo.members, campaign=campaign)
    _sync(action, LedgerLine, rows.ledger, solo.ledger, campaign=campaign)
    for row, sortie in zip_longest(rows.sorties, solo.sorties):
        (mission,) = _sync(action, Mission, [row.mission] if row else [], [sortie], game=campaign.game)
        _sync(action, Sortie, [row] if row else [], [sortie], campaign=campaign, mission=mission)
        _sync(action, EnemyRetinue, rows.retinues.get(mission.pk, []), sortie.parties, mission=mission)


def _read(row: models.Model) -> dict[str, Any]:
    return {name: getattr(row, name) for name in COLUMNS[type(row)]}


def _sync(
    action: Action,
    model: type[models.Model],
    rows: Sequence[models.Model],
    values: Sequence[Value],
    **owner: Any,
) -> list[models.Model]:
    wanted = [value.model_dump(mode="json", include=set(COLUMNS[model])) for value in values]
    for row, columns in zip(rows, wanted, strict=False):
        action.update(row, **columns)
    new = [model(**owner, **columns) for columns in wanted[len(rows) :]]
    action.create(*new)
    return [*rows, *new]
