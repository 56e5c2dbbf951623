"""Each built-in mission's scoring, as near as worths can say it. A copy starts from it when it turns to points."""

from typing import NamedTuple

from rules.companion import ROUTED
from rules.game import Game
from rules.kill_team import scenarios as kill_team
from rules.legion_recon.scenarios import ROUNDS
from rules.play import Victory, Worth


class Nearest(NamedTuple):
    worths: dict[str, Worth]  # by the question's key
    victory: Victory = Victory()
    lost: str = ""  # what worths cannot say, for its author to read before they switch


ROUT = {ROUTED: Worth(sudden="loss")}
DEFEATED = {"defeated": Worth(defeated=True)}
MOST_HELD = Nearest(ROUT | {"held": Worth(vp=1, rp=1)})
BY_MISSION = {
    "take-and-hold": MOST_HELD,
    "possession": MOST_HELD,
    "escalating-skirmish": Nearest(
        ROUT | {"lost": Worth(vp=1, defeated=True, for_opponent=True), "specials": Worth(rp=1)},
        Victory(margin=kill_team.MARGIN),
        f"the {kill_team.ASSASSIN_RP} RP for Assassin",
    ),
    "doomsday-device": Nearest(
        ROUT | {"found": Worth(rp=2), "near": Worth(vp=1, rp=kill_team.NEAR_DEVICE_RP)},
        lost="the halving of the RP for a find that both share",
    ),
    "last-stand": Nearest(
        ROUT,
        Victory(rp_win=kill_team.LAST_STAND_RP[0][0], rp_draw=kill_team.LAST_STAND_RP[None][0]),
        "the win for staying at half strength",
    ),
    "raid": Nearest(
        ROUT | {"destroyed": Worth(vp=1, rp=kill_team.SUPPORT_RP, for_opponent=True)},
        Victory(margin=kill_team.SUPPORTS, otherwise="first"),
        "the draw at two supports, and the defender's VP and RP for those left",
    ),
    "the-ritual": Nearest(
        DEFEATED | {"disrupted": Worth(sudden="win", for_opponent=True)}, Victory(otherwise="first")
    ),
}
BY_GAME = {
    "ien": Nearest(DEFEATED | {"winner": Worth(sudden="win")}),
    "scout-team": Nearest({"vp": Worth(vp=1)}),
    "legion-recon": Nearest(
        DEFEATED | {f"round{number}": Worth(vp=1) for number in range(1, ROUNDS + 1)},
        Victory(otherwise="defeated"),
    ),
    "recon-squad": Nearest(
        {
            "markers": Worth(vp=1),
            "wiped": Worth(sudden="loss"),
            "leaderless": Worth(bonus=1, for_opponent=True),
            "corners": Worth(bonus=1),
        },
        Victory(major_margin=2),
        "the bonus point for a wipe-out, unless “no leader” is ticked too",
    ),
}


def nearest_to(game: Game, slug: str) -> Nearest:
    return BY_MISSION.get(slug) or BY_GAME.get(game.slug) or Nearest(ROUT)
