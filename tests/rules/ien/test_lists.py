import pytest

from rules.games import GAMES
from rules.ien import legality, pricing
from rules.ien.lists import SLUGS, Build, InventedWeapon, Invention
from rules.ien.stats import Stats
from rules.roster import Roster
from tests.support import ready_retinue


def build(faction, troop, armour, *weapons, **more):
    return Build(faction=faction, troop=troop, armour=armour, weapons=weapons, **more)


def codes(faction, *builds, **facts):
    """The problems of a ready-made retinue with these figures added and the points limit lifted."""
    roster = legality.ready_made(Roster(game="ien", name="x", faction=faction, facts={"limit": 999, **facts}))
    added = tuple(legality.as_unit(legality.enrolled(roster, build)) for build in builds)
    return {problem.code for problem in GAMES["ien"].check(roster.but(units=roster.units + added))}


def test_all_17_lists_have_a_legal_ready_made_retinue():
    assert len(SLUGS) == 17
    assert [slug for slug in SLUGS if GAMES["ien"].check(ready_retinue(slug))] == []


@pytest.mark.parametrize(
    ("figure", "cost"),
    [
        (
            build(
                "inquisition",
                "Inquisitor",
                "Refractor Shield",
                "Bolt Pistol",
                "Power Weapon",
                powers=("Venom", "Levitate"),
            ),
            44,
        ),
        (build("inquisition", "Death-cult Assassin", "None", "Power Weapon"), 14),
        (
            build("chaos", "Chaos Agent", "Refractor Shield", "Autogun", "Daemon Weapon", powers=("Venom",)),
            35,
        ),
        (build("chaos", "Plague Zombie", "None", "Improvised Weapon"), 4),
        (build("adeptus-astartes", "Scout", "Carapace", "Bolt Pistol", "Bolter", "Combat Knife"), 20),
        (build("ecclesiarchy", "Bishop", "Refractor Shield", "Force Weapon"), 16),
        (
            build(
                "imperial-guard",
                "Commissar",
                "Flak",
                "Bolt Pistol",
                "Power Weapon",
                extras=("Iron Discipline", "Cameleoline Cloak"),
            ),
            26,
        ),
        (build("imperial-guard", "Guardsman", "Flak", "Grenade Launcher"), 16),
        (
            build(
                "adeptus-arbites",
                "Arbitrator",
                "Carapace",
                "Laspistol",
                "Shock Maul",
                extras=("Suppression Shield",),
            ),
            19,
        ),
        (build("imperial-navy", "Mate", "Flak", "Flamethrower", "Bolt Pistol", "Knife"), 16),
        (build("imperial-navy", "Servitor", "Combat Chassis", "Meltagun", "Power Weapon"), 22),
        (
            build(
                "rogue-trader",
                "Rogue Trader",
                "Refractor Shield",
                *["Jokaero Digital Weapon"] * 2,
                "Chainsword",
            ),
            22,
        ),
        (build("rogue-trader", "Astropath", "None", powers=("Venom",)), 13),
        (build("rogue-trader", "Kroot Merc", "Kroot", "Kroot Rifle", "Photon Grenade"), 15),
        (build("traitor-legions", "Lesser Daemon", "Daemonic Hide", "Daemonic Talons"), 15),
        (build("death-brigade", "Gore Mage", "Refractor Shield", "Laspistol", powers=("Venom",)), 26),
        (build("orks", "Gretchin", "None", "Grot Pistol"), 6),
        (build("genestealer-cult", "Genestealer", "Genestealer Carapace", "Genestealer Talons"), 20),
        (build("tau", "Gun Drone", "Drone", "Pulse Carbine"), 16),
        (build("squats", "Warlord", "Carapace", "Bolt Pistol", "Power Weapon"), 23),
        (build("orks", "Runt", "None", invention=Invention(grit=6, fv=-3, sv=-3, speed=0)), 3),
    ],
)
def test_costs_follow_the_formula_and_add_up(figure, cost):
    assert pricing.figure_from(figure).points == cost
    assert sum(points for _, points in pricing.cost_lines(figure)) == cost


@pytest.mark.parametrize(
    ("figure", "cost", "stats"),
    [
        (build("inquisition", "Interrogator", "Flak", extras=("Bionics",)), 14 + 7, (3, 3, 2, 1, 7)),
        (build("inquisition", "Space Marine", "Power Armour", extras=("Bionics",)), 19 + 6, (2, 4, 3, 1, 8)),
        (
            build("adeptus-astartes", "Space Marine", "Power Armour", creed="Ultramarines"),
            19 + 3,
            (2, 3, 4, 1, 8),
        ),
        (
            build("adeptus-astartes", "Space Marine", "Power Armour", creed="Space Wolves"),
            19 + 5,
            (2, 4, 3, 1, 8),
        ),
        (
            build("adeptus-astartes", "Space Marine", "Power Armour", creed="Black Templars"),
            19,
            (2, 3, 3, 1, 8),
        ),
        (build("chaos", "Chaos Cultist", "None", creed="Slaanesh"), 10, (3, 1, 1, 1, 5)),
        (
            build("chaos", "Chaos Agent", "None", creed="Tzeentch", powers=("Venom",)),
            18 + 5 + 5,
            (2, 4, 4, 1, 5),
        ),
        (build("traitor-legions", "Raptor", "Power Armour", creed="Iron Warriors"), 23 + 5, (2, 5, 4, 3, 8)),
        (
            build(
                "traitor-legions",
                "Sorcerer",
                "Power Armour",
                "Bolter",
                creed="Thousand Sons",
                powers=("Venom",),
            ),
            20 + 2 + 5 + 5,
            (2, 4, 3, 1, 8),
        ),
    ],
)
def test_flat_prices_include_their_stat_changes(figure, cost, stats):
    made = pricing.figure_from(figure)
    assert (made.points, Stats.of(made)) == (cost, stats)


HOST = build("inquisition", "Daemonhost", "None", powers=("Venom",))
CHAMPION = build("traitor-legions", "Aspiring Champion", "Power Armour")
DAEMON = build("traitor-legions", "Lesser Daemon", "Daemonic Hide")
TANITH = build("imperial-guard", "Guardsman", "Flak", "Sniper Rifle")
MAGE = build("death-brigade", "Gore Mage", "Plate & Mail")
DIGITAL = "Jokaero Digital Weapon"


@pytest.mark.parametrize(
    ("figures", "facts", "expected"),
    [
        ([HOST], {"creed": "Radical"}, set()),
        ([HOST], {}, {"troop"}),
        ([HOST, HOST], {"creed": "Radical"}, {"limit"}),
        ([HOST.but(powers=())], {"creed": "Radical"}, {"powers-required"}),
        ([build("inquisition", "Inquisitor", "None", powers=("Venom",))], {}, {"powers"}),
        ([build("inquisition", "Interrogator", "Power Armour")], {}, {"armour"}),
        ([build("inquisition", "Stormtrooper", "Flak", "Lasgun")], {}, {"weapon-required"}),
        ([build("chaos", "Plague Zombie", "None")], {"creed": "Nurgle"}, set()),
        ([build("chaos", "Plague Zombie", "None")], {"creed": "Khorne"}, {"troop"}),
        ([build("chaos", "Chaos Cultist", "None", "Grenade", "Grenade")], {}, {"weapon-count"}),
        ([TANITH], {}, {"weapon"}),
        ([TANITH.but(extras=("Cameleoline Cloak",))], {}, set()),
        (
            [build("imperial-guard", "Stormtrooper", "Carapace", "Hellgun", extras=("Cameleoline Cloak",))],
            {},
            {"extra"},
        ),
        ([build("rogue-trader", "Rogue Trader", "None", *[DIGITAL] * 2)], {}, set()),
        ([build("rogue-trader", "Rogue Trader", "None", *[DIGITAL] * 3)], {}, {"weapon-count"}),
        ([build("rogue-trader", "Space Marine", "Power Armour")], {}, {"feud"}),
        ([build("rogue-trader", "Assassin", "None", "Sniper Rifle", "Power Weapon")], {}, {"weapon-choice"}),
        ([build("tau", "Pathfinder", "Fire Warrior Armour", "Rail Rifle")], {}, {"limit"}),
        ([MAGE.but(powers=("Venom",))], {}, set()),
        ([MAGE.but(powers=("Venom", "Levitate"))], {}, {"powers-count"}),
        ([CHAMPION.but(creed="Night Lords")], {}, {"creed"}),
        ([CHAMPION.but(creed="Black Legion")], {}, set()),
        ([CHAMPION.but(troop="Sorcerer", creed="World Eaters")], {}, {"troop"}),
        ([DAEMON], {}, {"command"}),
        ([DAEMON, CHAMPION.but(troop="Sorcerer", creed="Word Bearers")], {}, set()),
    ],
)
def test_restrictions(figures, facts, expected):
    assert codes(figures[0].faction, *figures, **facts) == expected


@pytest.mark.parametrize(
    ("faction", "keep", "legal"),
    [
        ("ordo-xenos", [1, 2, 3, 4], False),
        ("ecclesiarchy", [0, 1, 2, 3], True),
        ("inquisition", [0, 1, 2], False),
        ("ordo-malleus", [1, 1, 2, 2], False),
    ],
)
def test_who_must_lead_and_the_four_figure_minimum(faction, keep, legal):
    roster = ready_retinue(faction)
    kept = tuple(roster.units[index] for index in keep)
    problems = GAMES["ien"].check(roster.but(units=kept))
    assert (problems == []) == legal


def test_the_points_limit():
    assert codes("inquisition", limit=116) == set()
    assert codes("inquisition", limit=115) == {"points"}


def test_house_rules_allow_mixing_and_inventing_and_mark_it():
    ork = build("orks", "Nob", "Ork Hide")
    made = build(
        "inquisition",
        "Savant",
        "Flak",
        invention=Invention(grit=5, fv=0, sv=1, speed=1),
        invented_weapons=(InventedWeapon(name="Needler", bonus=2, range=12),),
    )
    assert codes("inquisition", ork) == codes("inquisition", made) == {"house-rules"}
    assert codes("inquisition", ork, made, house_rules=True) == set()
    figure = legality.enrolled(ready_retinue(), made)
    assert (figure.points, figure.house_ruled) == (1 + 0 + 1 + 1 + 6 + 2, True)


def test_a_doctored_price_is_caught():
    roster = ready_retinue()
    cheap = legality.as_unit(roster.figures[0].but(points=3))
    problems = GAMES["ien"].check(roster.but(units=(cheap, *roster.units[1:])))
    assert [problem.code for problem in problems] == ["price"]
