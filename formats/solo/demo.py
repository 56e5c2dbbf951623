"""The demo's solo campaigns: one won, and one in the middle of a mission."""

from collections.abc import Mapping

from campaigns.access import Request
from campaigns.models import Campaign, Visibility
from formats.solo import services, store, table
from missions.companion import Sent
from players.models import Player
from rules.ien.lists import Build
from rules.ien.solo.catalogue import Answer
from rules.ien.solo.state import Options, Stage
from rules.roster import Roster

TROOPER = Build(troop="Stormtrooper", armour="Carapace", weapons=("Hellgun",))


def play(player: Player, rosters: Mapping[str, Roster]) -> None:
    retinue = rosters["ien"]
    won = _open(player, "The Governor's Silence", retinue, setting=4, mystery=4)
    _fight(
        won, 5, {"interrogated": True}, [6], "The assassin held the road alone while we asked our questions."
    )
    _fight(
        won,
        1,
        {"captives": ("agent", "traitor")},
        [4],
        "Both taken. The clerk wept before we had said a word.",
    )
    services.recruit(won, TROOPER)
    _fight(won, 3, {"recovered": True}, [], "The casket is warm to the touch, and it is ticking.")
    _fight(won, 1, {"slain": True}, [], "It wore the governor's robes to the very end.")

    live = _open(player, "Ashes of the Underhive", retinue, setting=5, mystery=1)
    _fight(live, 1, {"finds": 2}, [5], "Two ledgers, one ambush, and a smell that will not wash out.")
    _fight(live, 2, {"killed": False}, [2, 4], "One more turn would have done it. He waved from the speeder.")
    services.recruit(live, TROOPER)
    _fight(live, 6, {"end": "won"}, [], "They came round the corner at the worst moment of their lives.")
    _fight(live, 5, {"interrogated": True}, [6], "He gave us a time and a place.")
    services.draw(live, [6])
    services.roll_here(live)
    for at, tap in enumerate(("turn", "turn")):
        table.tap(live, 5, Sent(f"demo-{at}", tap, []))


def _open(player: Player, name: str, retinue: Roster, setting: int, mystery: int) -> Request:
    campaign = Campaign(name=name, visibility=Visibility.PUBLIC)
    return Request(services.start(player, campaign, retinue, Options(), [setting, mystery]), player)


def _fight(request: Request, die: int, answers: Mapping[str, Answer], fallen: list[int], notes: str) -> None:
    services.draw(request, [die])
    services.roll_here(request)
    services.report(request, answers, fallen, notes)
    if store.load(request.campaign).stage == Stage.FATES:
        services.settle_fates(request, [5, 2])
