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
from rules.ien.solo import state
from rules.ien.solo.state import Party, Solo
from rules.values import Value
from ui.rows import select

# Each of these columns has the name of the field that it stores, in the value noted beside it.
COLUMNS: dict[type[models.Model], tuple[str, ...]] = {
    Investigation: ("setting", "mystery", "faction", "facts", "options"),  # Solo
    Member: ("number", "figure", "paid", "joined", "lost_in", "lost_how"),  # one of Solo.members
    LedgerLine: ("mission", "text", "vp", "points"),  # one of Solo.ledger
    # One of Solo.sorties is spread over two rows, since the briefing and the companion need a Mission.
    Sortie: ("number", "roll", "fielded", "leader", "debrief", "fates", "forfeited", "notes"),
    Mission: ("slug", "kept", "plays"),
    EnemyRetinue: ("key", "retinue", "pending", "revealed", "unsealed", "changes"),  # one of Sortie.parties
}
OF_THEIR_MISSIONS = "mission_id IN (SELECT mission_id FROM solo_sortie WHERE campaign_id IN %s) ORDER BY id"


@dataclass
class Rows:
    """All of one campaign's rows, oldest first. A campaign that is being opened has none."""

    investigation: Investigation | None = None
    members: list[Member] = field(default_factory=list)
    ledger: list[LedgerLine] = field(default_factory=list)
    sorties: list[Sortie] = field(default_factory=list)
    retinues: dict[int, list[EnemyRetinue]] = field(default_factory=dict)  # by mission

    @cached_property
    def solo(self) -> Solo:
        assert self.investigation
        fields = fields_of(self.investigation)
        fields["members"] = [fields_of(member) for member in self.members]
        fields["ledger"] = [fields_of(line) for line in self.ledger]
        fields["sorties"] = [self._sortie_fields(sortie) for sortie in self.sorties]
        return Solo.model_validate(fields)

    def _sortie_fields(self, sortie: Sortie) -> dict[str, Any]:
        fields = fields_of(sortie) | fields_of(sortie.mission)
        fields["parties"] = [fields_of(retinue) for retinue in self.retinues[sortie.mission_id]]
        return fields


def load(campaign: Campaign) -> Solo:
    return fetch([campaign])[0].solo


def fetch(campaigns: list[Campaign]) -> list[Rows]:
    ids = [campaign.pk for campaign in campaigns]
    retinues = defaultdict(list)
    for retinue in select(EnemyRetinue, OF_THEIR_MISSIONS, ids):
        retinues[retinue.mission_id].append(retinue)
    rows = {pk: Rows(retinues=retinues) for pk in ids}
    for investigation in select(Investigation, "campaign_id IN %s", ids):
        rows[investigation.campaign_id].investigation = investigation
    for member in select(Member, "campaign_id IN %s ORDER BY id", ids):
        rows[member.campaign_id].members.append(member)
    for line in select(LedgerLine, "campaign_id IN %s ORDER BY id", ids):
        rows[line.campaign_id].ledger.append(line)
    for sortie in select(Sortie, "campaign_id IN %s ORDER BY solo_sortie.id", ids, related=("mission",)):
        rows[sortie.campaign_id].sorties.append(sortie)
    return list(rows.values())


def party_of(retinue: EnemyRetinue) -> Party:
    return Party.model_validate(fields_of(retinue))


def save(action: Action, rows: Rows, solo: Solo) -> None:
    """Write what differs between the rows that were read and the state that a move has led to."""
    campaign = action.campaign
    if rows.investigation:
        _update(action, rows.investigation, solo)
    else:
        action.create(Investigation(campaign=campaign, **_columns_for(Investigation, solo)))
    _save_list(action, Member, rows.members, solo.members, campaign=campaign)
    _save_list(action, LedgerLine, rows.ledger, solo.ledger, campaign=campaign)
    for row, sortie in zip_longest(rows.sorties, solo.sorties):
        if row and row.mission.slug != sortie.slug:  # another is played in its place
            _delete_sortie(action, row, rows.retinues[row.mission_id])
            mission = _save_sortie(action, None, sortie)
        else:
            mission = _save_sortie(action, row, sortie)
        retinues = rows.retinues.get(mission.pk, [])
        _save_list(action, EnemyRetinue, retinues, sortie.parties, mission=mission)


def _delete_sortie(action: Action, row: Sortie, retinues: list[EnemyRetinue]) -> None:
    """With its companion's log, all of which undo brings back."""
    mission = row.mission
    action.delete(*mission.taps.order_by("-pk"), *retinues, row, mission)


def _save_sortie(action: Action, row: Sortie | None, sortie: state.Sortie) -> Mission:
    if row:
        _update(action, row.mission, sortie)
        _update(action, row, sortie)
        return row.mission
    mission = Mission(game=action.campaign.game, **_columns_for(Mission, sortie))
    action.create(mission)
    action.create(Sortie(campaign=action.campaign, mission=mission, **_columns_for(Sortie, sortie)))
    return mission


def _save_list(
    action: Action,
    model: type[models.Model],
    rows: Sequence[models.Model],
    values: Sequence[Value],
    **owner: Campaign | Mission,
) -> None:
    """The rules only ever append to a list, so rows and values pair up by position, and the rest are new."""
    for row, value in zip(rows, values, strict=False):
        _update(action, row, value)
    new_values = values[len(rows) :]
    new_rows = [model(**owner, **_columns_for(model, value)) for value in new_values]
    action.create(*new_rows)


def _update(action: Action, row: models.Model, value: Value) -> None:
    action.update(row, **_columns_for(type(row), value))


def fields_of(row: models.Model) -> dict[str, Any]:
    """The part of a value that this row holds."""
    return {name: getattr(row, name) for name in COLUMNS[type(row)]}


def _columns_for(model: type[models.Model], value: Value) -> dict[str, Any]:
    """The part of this value that a row of the model holds, as plain JSON."""
    return value.model_dump(mode="json", include=set(COLUMNS[model]))
