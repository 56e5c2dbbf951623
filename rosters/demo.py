"""The demo's rosters."""

from players.models import Player
from rosters import services, store
from rules.ien import legality
from rules.roster import Roster


def build(player: Player) -> list[Roster]:
    retinues = [
        Roster(game="ien", name="The Ashen Seal", faction="inquisition"),
        Roster(game="ien", name="The Ninth Whisper", faction="chaos"),
    ]
    return [store.load(services.create(player, legality.ready_made(value))) for value in retinues]
