"""What a player's own thing holds. It is the same shape as the built-in data."""

from rules.ien.forces import DraftForce
from rules.ien.solo.catalogue import MissionSpec
from rules.play import Scenario
from rules.values import Value

SLUG_PREFIX = "own-"

# The kinds. `workshop.kinds` says what each can do.
SCENARIO = "scenario"
SOLO_MISSION = "solo-mission"
ENEMY_TABLE = "enemy-table"


class Content(Value):
    """It has a field for each kind, of which one is set."""

    scenario: Scenario | None = None
    solo_mission: MissionSpec | None = None
    enemy_table: DraftForce | None = None


def slug_for(key: str) -> str:
    """What a game knows a player's own thing by. It is the same for every version."""
    return SLUG_PREFIX + key
