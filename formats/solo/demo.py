"""The demo's solo campaigns: one won, and one in the middle of a mission."""

from collections.abc import Mapping

from campaigns.access import Request
from campaigns.models import Campaign, Visibility
from club.demo.clock import at, evening
from formats.solo import services, store, table
from missions.companion import Sent
from players.models import Player
from rules.ien.lists import Build
from rules.ien.solo.catalogue import Answer
from rules.ien.solo.state import Options, Stage
from rules.roster import Roster

TROOPER = Build(nickname="Harrow", troop="Stormtrooper", armour="Carapace", weapons=("Hellgun",))


def play(player: Player, rosters: Mapping[str, Roster]) -> None:
    with at(evening(days_ago=200)):
        _play_to_victory(player, rosters["ien"])
    with at(evening(days_ago=6)):
        _play_into_a_mission(player, rosters["ien"])


def _play_to_victory(player: Player, retinue: Roster) -> None:
    request = _open(player, "The Governor's Silence", retinue, setting=4, mystery=4)
    notes = "The assassin held the road alone while we asked our questions."
    _fight(request, notes, die=5, answers={"interrogated": True}, fallen=[6])
    notes = "Both taken. The clerk wept before we had said a word."
    _fight(request, notes, die=1, answers={"captives": ("agent", "traitor")}, fallen=[4])
    services.recruit(request, TROOPER)
    notes = "The casket is warm to the touch, and it is ticking."
    _fight(request, notes, die=3, answers={"recovered": True}, fallen=[])
    notes = "It wore the governor's robes to the very end."
    _fight(request, notes, die=1, answers={"slain": True}, fallen=[])


def _play_into_a_mission(player: Player, retinue: Roster) -> None:
    request = _open(player, "Ashes of the Underhive", retinue, setting=5, mystery=1)
    notes = "Two ledgers, one ambush, and a smell that will not wash out."
    _fight(request, notes, die=1, answers={"finds": 2}, fallen=[5])
    notes = "One more turn would have done it. He waved from the speeder."
    _fight(request, notes, die=2, answers={"killed": False}, fallen=[2, 4])
    services.recruit(request, TROOPER)
    notes = "They came round the corner at the worst moment of their lives."
    _fight(request, notes, die=6, answers={"end": "won"}, fallen=[])
    notes = "He gave us a time and a place."
    _fight(request, notes, die=5, answers={"interrogated": True}, fallen=[6])
    services.draw(request, [6])
    services.roll_here(request)
    for uid in ("demo-0", "demo-1"):
        table.tap(request, number=5, sent=Sent(uid, "turn", []))


def _open(player: Player, name: str, retinue: Roster, setting: int, mystery: int) -> Request:
    campaign = Campaign(name=name, visibility=Visibility.PUBLIC, seed=name)
    campaign = services.start(player, campaign, retinue, Options(), [setting, mystery])
    return Request(campaign, player)


def _fight(request: Request, notes: str, die: int, answers: Mapping[str, Answer], fallen: list[int]) -> None:
    """Play the mission that `die` draws, from briefing to the fate of the fallen."""
    services.draw(request, [die])
    services.roll_here(request)
    services.report(request, answers, fallen, notes)
    if store.load(request.campaign).stage == Stage.FATES:
        services.settle_fates(request, [5, 2])
