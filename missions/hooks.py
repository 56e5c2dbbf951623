"""What the mission pages ask of the workshop. That stands above, so it plugs itself in here."""

from collections.abc import Callable

from players.models import Player
from rules.play import Scenario

# Each takes a player, a game's slug and the slug of the mission that they came with, if any.
own_scenarios: list[Callable[[Player, str, str], list[Scenario]]] = []  # filled by `WorkshopConfig.ready`
