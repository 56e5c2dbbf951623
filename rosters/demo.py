"""The demo's rosters. Their units and numbers are made up."""

from players.models import Player
from rosters import services
from rosters.files import reader
from rosters.models import Roster
from rules import roster as values
from rules.games import GAMES
from rules.ien import legality

STATS = "WS,BS,S,T,W,I,A,Ld,Sv"
SHEETS = {
    "recon-squad": f"""Unit,Role,Figure,Count,Points each,Wargear,{STATS},Trait,Trait weapon,Kind of model,Psyker level,Unique character,Unique wargear
Line section,Troops,Section leader,1,34,Pistol; Sabre (10),4,4,4,4,1,4,2,9,3+,Counter-Attack,,Not a vehicle,None,no,no
Line section,Troops,Gunner,1,26,Rotary gun (12),4,4,4,4,1,4,1,8,3+,Relentless,,Not a vehicle,None,no,no
Line section,Troops,Trooper,4,14,Carbine; Knife,4,4,4,4,1,4,1,8,3+,Feel No Pain,,Not a vehicle,None,no,no
Pathfinders,Fast Attack,Pathfinder,4,20,Long rifle (4); Knife,3,4,3,3,1,4,1,8,4+,Rending,Long rifle,Not a vehicle,None,no,no
""",  # noqa: E501
    "kill-team": f"""Unit,Role,Figure,Count,Points each,Wargear,Armoury,{STATS},Squad size,Team Leader models allowed,Core models allowed,Special models allowed
Lieutenant,Team Leader,Lieutenant,1,55,Pistol; Frag grenade,Sabre (10),4,4,3,3,2,3,2,9,4+,,1,1-20,0-3
Fire team,Core,Trooper,5,15,Carbine; Frag grenade,,3,4,3,3,1,3,1,7,4+,5
Scouts,Core,Scout,3,18,Shotgun; Knife,,3,4,3,3,1,4,1,7,5+
Marksmen,Special,Marksman,2,30,Long rifle (10),,3,5,3,3,1,3,1,8,5+
""",  # noqa: E501
    "scout-team": """Unit,Role,Figure,Count,Points each,Wargear,M,WS,BS,S,T,W,A,Ld,Sv,Agreed points limit
Rifle section,Troops,Trooper,8,12,Carbine,6,4+,3+,3,3,1,1,7,4+,250
Outriders,Fast Attack,Outrider,3,45,Twin carbine; Lance,12,3+,3+,4,5,3,2,8,3+
""",
    "legion-recon": """Role,Figure,Count,Points each,Wargear
Commander,Field officer,1,75,Macrobinoculars (5)
Corps,Line infantry,3,72,Heavy gunner (24)
Special Forces,Commandos,1,110,Saboteur (26)
Heavy,Scout walker,1,180,Ace pilot (10)
""",
}


def sample(game: str, name: str) -> values.Roster:
    """A legal roster."""
    if GAMES[game].has_lists:
        return legality.ready_made(values.Roster(game=game, name=name, faction="inquisition"))
    return reader.read(SHEETS[game].encode(), GAMES[game]).roster.but(name=name)


def build(player: Player) -> dict[str, Roster]:
    names = ("The Ashen Seal", "Iron Wake", "Dust Jackals", "Third Picket", "Ridge Patrol")
    return {
        game: services.create(player, sample(game, name), shared=True)
        for game, name in zip(GAMES, names, strict=False)
    }
