"""What the mission pages ask of the workshop. That stands above, so it plugs itself in here."""

from collections.abc import Callable
from typing import NamedTuple

from players.models import Player
from rules.ien.forces import Force
from rules.play import Scenario

# Each takes a player, a game's slug and the slug of the mission that they came with, if any.
own_scenarios: list[Callable[[Player, str, str], list[Scenario]]] = []  # filled by `WorkshopConfig.ready`


class OwnTables(NamedTuple):
    """Players' own enemy tables."""

    names: Callable[[Player | None], dict[str, str]]  # of those that a viewer may roll on, by slug
    find: Callable[[Player | None, str], Force | None]  # one of those


own_tables: list[OwnTables] = []  # filled by `WorkshopConfig.ready`
