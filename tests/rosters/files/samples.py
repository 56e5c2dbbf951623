"""Small roster files of our own, with the quirks of real ones."""

import io
import zipfile


def profile(name, kind="Unit", **values):
    values = values or {"T": 4, "W": 1, "LD": 8, "Save": "3+", "Unit Type": "Infantry"}
    cells = "".join(f'<characteristic name="{key}">{value}</characteristic>' for key, value in values.items())
    return f'<profile name="{name}" typeName="{kind}"><characteristics>{cells}</characteristics></profile>'


def selection(name, kind, number=1, cost=0, *kids, profiles="", role="", extra=""):
    category = f'<categories><category name="{role}" primary="true"/></categories>' if role else ""
    costs = f'<costs><cost name=" Cabal Points" value="9"/><cost name="pts" value="{cost}.0"/></costs>'
    inner = f"<profiles>{profiles}</profiles><selections>{''.join(kids)}</selections>{costs}{category}"
    return f'<selection name="{name}" type="{kind}" number="{number}" {extra}>{inner}</selection>'


def ros(*selections, total=0, nested="", system="Warhammer 40,000 7th Edition"):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>'
        f'<roster name="Sample" gameSystemName="{system}" xmlns="http://www.battlescribe.net/schema/rosterSchema">'
        f'<costs><cost name="pts" value="{total}"/></costs><forces><force catalogueName="Wardens">'
        f'<selections>{"".join(selections)}</selections><forces><force catalogueName="Allies">'
        f"<selections>{nested}</selections></force></forces></force></forces></roster>"
    ).encode()


def zipped(**members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


RIFLES = selection("Rifle", "upgrade", 4, 8, profiles=profile("Rifle", "Weapon", Range="24", S=4))
ROS = ros(
    selection("Game type", "unit", role="Configuration"),
    selection(
        "Warden Squad", "unit", 1, 5,
        selection("Warden w/ rifle", "model", 4, 41, RIFLES),
        selection("Warden Sergeant", "model", 1, 20, extra='customName="Old Zoë"'),
        selection("Carrier", "upgrade", 1, 35, profiles=profile("Carrier", "Vehicle", Front=11, Side=11, Rear=10, HP=3)),
        profiles=profile("Warden") + profile("Warden Sergeant", T=4, W=1, LD=9, Save="3+/4++"),
        role="Troops:",
    ),
    selection("Hounds", "unit", 1, 0, selection("Hound", "upgrade", 3, 30, profiles=profile("Hound")), role="Fast Attack"),
    total=189,
    nested=selection("Seer", "unit", 1, 50, profiles=profile("Seer"), role="HQ"),
)  # fmt: skip

OLD = b"""<roster name="Old" points="27.0" battleScribeVersion="1.15"><forces><force><categories><category name="Elites">
<selections><selection name="Guards" type="unit" number="1" points="-3.0"><selections>
<selection name="Guard" type="upgrade" number="2" points="30.0"><profiles><profile name="Guard" type="Unit">
<characteristics><characteristic name="W" value="2"/></characteristics></profile></profiles></selection>
</selections></selection></selections></category></categories></force></forces></roster>"""

NEW_RECRUIT = b"""{"roster": {"name": "Json", "costs": [{"name": "pts", "value": 90}], "forces": [{"selections": [
{"name": "Guards", "type": "unit", "number": 1, "costs": [{"name": "pts", "value": 90}],
"categories": [{"name": "Elites", "primary": true}],
"profiles": [{"name": "Guards", "typeName": "Unit", "characteristics": [{"name": "Save", "$text": "2+"}]}],
"selections": [{"name": "Guard", "type": "model", "number": 3}]}]}]}}"""

TEXT = b"""++ Patrol (Wardens) [9 PL, 1,150pts] ++
+ Configuration +
Battle Size: Small
+ HQ +
Seer [5 PL, 1,000pts]: Staff, Pistol [5pts]
+ Troops +
Wardens [4 PL, 150pts]: Banner
. 4x Warden: 4x Rifle
. Warden Sergeant: Sword
++ Total: [9 PL, 1,150pts] ++
"""

LEGION_JSON = b"""{"listname": "Patrol", "points": 260, "armyFaction": "rebel", "units": [
{"name": "Officer", "upgrades": []}, {"name": "Troopers", "upgrades": ["Gunner"]}, {"name": "Troopers", "upgrades": ["Gunner"]}]}"""

LEGION_TEXT = """Dawn patrol
268/600 (4 activations)
Commanders:
 - Officer (50)
Corps:
 - 2× Troopers (40): Gunner (24) = 128
Special Forces:
 - Scouts (70): Sniper (15), Scope (5) = 90

Commands: • Ambush
""".encode()

CSV = "Unit,Role,Figure,Count,Points each,Wargear\nLine,Troops,Général,1,30,Sabre (10); Pistol\nLine,Troops,Trooper,4,10,Rifle\n"
