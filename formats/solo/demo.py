"""The demo's solo campaigns: one won, and one in the middle of a mission."""

from collections.abc import Mapping
from typing import NamedTuple

from campaigns.access import Request
from campaigns.models import Campaign, Visibility
from club.demo.clock import at, evening
from club.demo.keys import key_painted
from formats.solo import services, store, table
from missions.companion import Sent
from players.models import Player
from rules.deeds import Deeds
from rules.ien.lists import Build
from rules.ien.solo.catalogue import Answer
from rules.ien.solo.state import Options, Stage
from rules.roster import Roster

TROOPER = Build(nickname="Harrow", troop="Stormtrooper", armour="Carapace", weapons=("Hellgun",))


class Evening(NamedTuple):
    """One mission."""

    days_ago: int
    die: int  # which draws it
    answers: Mapping[str, Answer]
    fallen: list[int]
    kills: tuple[int, ...]  # by the first few of the retinue
    notes: str
    recruits: bool = False  # afterwards


SILENCE = (
    Evening(
        200,
        5,
        {"interrogated": True},
        [6],
        (1, 0, 1),
        "The assassin held the road alone while we asked our questions.",
    ),
    Evening(
        191,
        1,
        {"captives": ("agent", "traitor")},
        [4],
        (0, 2),
        "Both taken. The clerk wept before we had said a word.",
        recruits=True,
    ),
    Evening(179, 3, {"recovered": True}, [], (1, 1), "The casket is warm to the touch, and it is ticking."),
    Evening(172, 1, {"slain": True}, [], (2, 0, 1), "It wore the governor's robes to the very end."),
)
ASHES = (
    Evening(
        39, 1, {"finds": 2}, [5], (1, 0, 2), "Two ledgers, one ambush, and a smell that will not wash out."
    ),
    Evening(
        30,
        2,
        {"killed": False},
        [2, 4],
        (0, 1),
        "One more turn would have done it. He waved from the speeder.",
        recruits=True,
    ),
    Evening(
        18, 6, {"end": "won"}, [], (2, 0, 3), "They came round the corner at the worst moment of their lives."
    ),
    Evening(6, 5, {"interrogated": True}, [6], (1, 0, 1), "He gave us a time and a place."),
)


def play(player: Player, rosters: Mapping[str, Roster]) -> None:
    retinue = rosters["ien"]
    with at(evening(SILENCE[0].days_ago + 1)):
        won = _open(player, "The Governor's Silence", retinue, setting=4, mystery=4, palette=1)
    for mission in SILENCE:
        _fight(won, retinue, mission)

    with at(evening(ASHES[0].days_ago + 1)):
        ongoing = _open(player, "Ashes of the Underhive", retinue, setting=5, mystery=1, palette=5)
    for mission in ASHES:
        _fight(ongoing, retinue, mission)
    with at(evening(days_ago=1)):
        services.draw(ongoing, [6])
        services.roll_here(ongoing)
        for uid in ("demo-0", "demo-1"):
            table.tap(ongoing, number=5, sent=Sent(uid, "turn", []))


def _open(player: Player, name: str, retinue: Roster, setting: int, mystery: int, palette: int) -> Request:
    campaign = Campaign(key=key_painted(palette), name=name, visibility=Visibility.PUBLIC, seed=name)
    campaign = services.start(player, campaign, retinue, Options(), [setting, mystery])
    return Request(campaign, player)


def _fight(request: Request, retinue: Roster, mission: Evening) -> None:
    """From briefing to the fate of the fallen."""
    scorers = zip(retinue.figures, mission.kills, strict=False)
    done = [Deeds(key=figure.key, kills=kills) for figure, kills in scorers if kills]
    with at(evening(mission.days_ago)):
        services.draw(request, [mission.die])
        services.roll_here(request)
        services.report(request, mission.answers, mission.fallen, mission.notes, done=done)
        if store.load(request.campaign).stage == Stage.FATES:
            services.settle_fates(request, [5, 2])
        if mission.recruits:
            services.recruit(request, TROOPER)
