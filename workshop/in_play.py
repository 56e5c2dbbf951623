"""What campaigns and one-off games play with, beside the built-in missions."""

from typing import NamedTuple

from campaigns.models import Campaign
from players.models import Player
from rules.ien.forces import Force
from rules.ien.solo.catalogue import MissionSpec
from rules.ien.solo.opposition import AddedTable
from rules.play import Scenario
from ui.rows import select
from workshop.content import ENEMY_TABLE, SCENARIO, SLUG_PREFIX, SOLO_MISSION
from workshop.models import Copy, Work


class ListedMission(NamedTuple):
    """What a table of solo missions shows of one. Reading each whole would be slow."""

    slug: str
    name: str
    phase: str
    on: list[int]


def added_to(campaign: Campaign, kind: str) -> list[Copy]:
    return select(Copy, "campaign_id = %s AND kind = %s AND added ORDER BY id", campaign.pk, kind)


def scenarios_of(campaign: Campaign) -> list[Scenario]:
    return [copy.value.scenario for copy in added_to(campaign, SCENARIO) if copy.value.scenario]


def solo_missions_of(campaign: Campaign) -> list[MissionSpec]:
    return [copy.value.solo_mission for copy in added_to(campaign, SOLO_MISSION) if copy.value.solo_mission]


def tables_of(campaign: Campaign) -> list[AddedTable]:
    """A campaign's copy is never a draft."""
    return [
        AddedTable(Force.model_validate(copy.content["enemy_table"]), copy.use)
        for copy in added_to(campaign, ENEMY_TABLE)
    ]


def listed_solo_missions(campaign: Campaign) -> list[ListedMission]:
    missions = [copy.content["solo_mission"] for copy in added_to(campaign, SOLO_MISSION)]
    return [ListedMission(*(mission[name] for name in ListedMission._fields)) for mission in missions]


def scenarios_for(player: Player, game: str, asked_for: str) -> list[Scenario]:
    """For a one-off game: the player's own, and the one from the library whose slug they came with."""
    where = 'kind = %s AND game = %s AND (owner_id = %s OR (in_library AND "key" = %s)) ORDER BY name'
    key = asked_for.removeprefix(SLUG_PREFIX)
    works = select(Work, where, SCENARIO, game, player.pk, key if key.isalnum() else "")
    return [work.value.scenario for work in works if work.value.scenario]
