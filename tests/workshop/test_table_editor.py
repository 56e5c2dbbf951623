"""Writing an enemy table: its rows, odds, points, drafts, limits and file."""

import json
import random
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest
from django.urls import reverse

from missions.work_files import table_in
from rules.dice import Dice
from rules.ien import enemy, odds, spread
from rules.ien.armoury import glossary
from rules.ien.fight.combatants import Combatant
from rules.ien.fight.ways import ways_of
from rules.ien.forces import forces
from rules.ien.solo.behaviour import style_of
from rules.ien.stats import shown_stats
from rules.values import RuleError
from tests.rules.ien.fighting import Fight, figure
from tests.support import Visitor, url, words
from tests.workshop.playing import play_solo
from tests.workshop.tables import IEN, KIND, copied_table, empty_table, sump_things
from tests.workshop.writing import as_posted, blank_editor, built, filled, with_row, write
from workshop import files, services
from workshop.content import slug_for
from workshop.models import Work
from workshop.tables import figures

NEW = "/workshop/new/enemy-table/ien/"


def table_of(editor):
    return built(editor).enemy_table


@pytest.mark.parametrize("letter", forces())
def test_a_copy_has_the_books_rows_and_chief(letter):
    copy, book = table_of(copied_table(letter)).whole(), forces()[letter]
    assert (copy.rows, copy.chief, copy.dice, copy.kin) == (book.rows, book.chief, book.dice, letter)


def test_every_figure_on_offer_makes_a_row():
    for names in figures.choices().values():
        for key, name in names.items():
            editor = filled(empty_table(), {"pick": key})
            editor.press("pick rows")
            (row,) = table_of(editor).rows
            assert name.startswith(row.troops) and (row.low, row.high) == (2, 2)


@pytest.mark.parametrize(
    ("answers", "points"),
    [
        ({}, 3 * (2 + 1 + 1 + 0 + 5 + 1)),  # 6 − Grit, FV, SV, Speed, Armour and the sword
        ({"powers": 2, "abilities": ["jump pack", "Terrifying"]}, 3 * (10 + 20 + 5)),
        (
            {"kind": "mixed", "usual": ["Lasgun +1"], "special": ["Grenade Launcher +0", "Bolter+2"]},
            11 + 11 + 15,
        ),
        ({"grit": 6, "fv": -3, "armour": 2}, 3 * 3),
        ({"points": 50}, 50),
    ],
)
def test_points_follow_the_formula_unless_they_are_given(answers, points):
    assert table_of(sump_things(**answers)).rows[1].points == points


@pytest.mark.parametrize(
    ("answers", "problem"),
    [
        ({"points": 0}, "from 3 to 2,000"),
        ({"points": 8}, "give 9 or more"),
        ({"points": 30, "figures": 12}, "give 36 or more. Or empty this box, and the points will follow"),
        ({"figures": 13}, "from 1 to 12"),
        ({"high": 4}, "Give 5 or more"),
        ({"weapons": ["Boltr"]}, "Did you mean Bolter?"),
        ({"weapons": ["Bolter +10"]}, "from -1 to +9"),
        ({"weapons": ["Sword"] * 6}, "room for 5"),
        ({"abilities": ["Juggling"]}, "no ability called “Juggling”"),
        ({"kind": "mixed"}, "Name its special weapon"),
    ],
)
def test_a_row_that_could_not_be_played_is_refused(answers, problem):
    editor = sump_things(**answers)
    assert editor.content("k") is None
    assert problem in " ".join(editor.problems())


@pytest.mark.parametrize("name", ["bolter", "Melee", "Warpfire", "Claw +2", "BILE: JET"])
def test_an_invented_weapon_needs_a_name_of_its_own(name):
    editor, key = with_row(sump_things(), "weapons", name=name)
    assert editor.content("k") is None
    assert list(editor.row("weapons", key).errors) == ["name"]


def test_a_weapon_that_no_row_carries_yet_is_kept():
    content = built(with_row(sump_things(), "weapons", name="Tusk", bonus=3)[0])
    assert [(own.name, own.range) for own in KIND.editor.checked(IEN, content, "k").enemy_table.spare] == [
        ("Tusk", None)
    ]


@pytest.mark.parametrize("dice", [2, 3])
@pytest.mark.parametrize("rows", [1, 2, 5, 11])
def test_sharing_out_the_rolls_makes_a_table_whole(dice, rows):
    editor = filled(empty_table(), {"dice": dice})
    for number in range(rows):
        editor, _ = with_row(editor, "rows", troops=f"Troop {number}")
    editor.press("share rows")
    table = table_of(editor).whole()
    assert [row.troops for row in table.rows] == [f"Troop {number}" for number in range(rows)]
    if (dice, rows) == (3, 2):
        assert [row.span for row in table.rows] == ["3–10", "11–18"]


@pytest.mark.parametrize(
    ("kind", "way", "style"),
    [
        ("melee", "melee", "brawler"),
        ("Thrown", "thrown", "brawler"),
        ("gun", "shot", "shooter"),
        ("Pistol", "shot", "shooter"),
        ("Heavy weapon", "shot", "gunner"),
        ("Flame weapon", "flame", "flamer"),
        ("Grenade", "burst", "brawler"),
    ],
)
def test_an_invented_weapon_attacks_by_its_kind(kind, way, style):
    editor, _ = with_row(
        sump_things(weapons=["Spit: 2"]), "weapons", name="Spit: 2", kind=kind, bonus=3, range=10
    )
    crawler = enemy.fill(enemy.order(table_of(editor).whole(), 1), Dice(1, [7])).figures[0]
    fight = Fight([crawler], [figure("Guard", (4, 1, 1, 0, 8))])
    actor = Combatant(fight.game, "a-1")
    name = next(each.name for each in ways_of(actor) if each.kind == way)
    assert fight.needs(way=name) == 8 - 1 - 3
    assert style_of(actor, ways_of(actor))[0] == style
    assert (odds.fighter(crawler).shoots, odds.fighter(crawler).flames) == (
        None if way in ("melee", "thrown") else 4,
        way == "flame",
    )
    assert shown_stats(crawler)["Armour"] == ("4+" if way == "flame" else "5+")
    assert list(glossary([crawler])) == ([] if kind in ("melee", "gun") else [kind])
    if way in ("shot", "flame"):
        fight.roll(6, 1, way=name)
        assert fight.mark() == "out"


def test_the_page_gives_the_odds_and_spread_and_text_stays_text(me, owner):
    work = write(owner, sump_things("<i>Sump</i>", troops="<b>x</b>", figures=1, points=75))
    work = services.save(
        owner,
        work.key,
        built(filled(KIND.editor.holding(IEN, work.value), {"rows-r1-points": 75}), work.key),
        1,
    )
    page = me.get(work.get_absolute_url())
    assert "16.7% 6 in 36" in words(page) and "83.3% 30 in 36" in words(page)
    assert "75 points, where the formula gives 10" in words(page).replace(" ,", ",")
    assert "2.0 figures on average" in words(page)
    for each in (
        page,
        me.get(url("work-edit", work)),
        me.get(reverse("generator"), {"force": slug_for(work.key), "points": 150, "seed": 1}),
    ):
        assert b"<b>x" not in each.content and b"<i>Sump" not in each.content
        assert b"&lt;b&gt;x" in each.content


@pytest.mark.parametrize(
    ("answers", "fault"),
    [
        ({"low": 7}, "No row has 5–6."),
        ({"low": 3}, "More than one row has 3–4."),
        ({"high": 14}, "2d6 cannot roll 13–14."),
    ],
)
def test_a_table_with_faults_is_saved_once_as_a_draft_that_cannot_be_rolled(me, answers, fault):
    posted = as_posted(sump_things(**answers), nonce="n")
    assert fault in words(me.post(NEW, posted | {"do": "preview"}))
    for _ in range(2):
        page = me.post(NEW, posted | {"do": "save"}, follow=True)
    assert "This is a draft" in words(page) and fault in words(page)
    query = {"force": slug_for(Work.objects.get().key), "points": 150, "seed": 1}
    assert "There is no such table" in words(me.get(reverse("generator"), query))


def test_the_generator_has_a_table_only_for_those_who_may_read_it(owner, rival):
    work = write(owner, sump_things())
    query = {"force": slug_for(work.key), "points": 30, "seed": 1, "dice": "7"}
    for visitor in (Visitor(rival), Visitor()):
        assert "Sump" not in words(visitor.get(reverse("generator"), query))
    services.set_in_library(work, True)
    assert "3 figures, 30 points" in words(Visitor().get(reverse("generator"), query))


def test_a_file_gives_the_same_table_and_the_roll_command_reads_it(owner, tmp_path):
    work = write(owner, sump_things())
    assert files.read(files.export(work), work.key).content == work.value
    path = tmp_path / "sump.json"
    path.write_bytes(files.export(work))
    command = [sys.executable, "manage.py", "roll", str(path), "30", "--dice=7"]
    rolled = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, check=True)
    assert b"Sump Things: 3 figures, 30 points" in rolled.stdout


def test_a_file_of_version_5_still_opens():
    file = Path(__file__).parents[1] / "site" / "stored" / "table-5.json"
    king, crawlers = table_in(file.read_bytes()).rows
    assert (king.span, king.invented[0].rule, crawlers.label, crawlers.points) == (
        "2–4",
        "Flame weapon",
        "Crawler ×3",
        30,
    )


def test_a_table_of_starred_rows_never_rolls_for_long():
    editor = filled(copied_table("A"), {f"rows-r{number}-starred": True for number in range(1, 11)})
    rare = filled(sump_things(low=4, high=18, starred=True), {"dice": 3})
    rare = filled(rare, {f"{rare.rows('rows')[0].prefix}-{box}": 3 for box in ("low", "high", "points")})
    for table in (table_of(editor).whole(), table_of(rare).whole()):
        dice = Dice(1)
        retinue = enemy.fill(enemy.order(table, 1000, starred_once=True), dice)
        assert retinue.points >= 1000 and len(dice.log) < 4 * len(retinue.elements)
    assert [element.troop for element in retinue.elements].count("Crawler") == 1
    assert spread.most_budget(table) == 500


ODD = [
    "",
    "0",
    "-1",
    "1",
    "2",
    "3",
    "9",
    "12",
    "18",
    "2000",
    "9" * 5000,
    "1e9",
    "²",
    "x",
    "\0",
    "{0}",
    "mixed",
    "Bolter +²",
]
ODD_JSON = [
    None,
    True,
    0,
    -1,
    1,
    3,
    12,
    10**30,
    1.5,
    "",
    " ",
    "x" * 99,
    "\ud800",
    "Bolter +99",
    "Sword",
    [],
    {},
    [0] * 5,
]


def plays(content, seed):
    """True for a whole table, once a mission has been played with it."""
    assert KIND.editor.checked(IEN, content, "k") == content
    KIND.context(IEN, content, seed)
    if content.enemy_table.faults:
        return False
    spec = built(blank_editor()).solo_mission
    force = spec.forces[0].but(source="own-k", table=content.enemy_table.whole(), chief=True)
    return bool(play_solo(spec.but(forces=(force,)), seed).debrief)


def test_anything_typed_is_refused_or_can_be_played():
    chance = random.Random(1)
    start = KIND.editor.holding(IEN, built(sump_things()))
    played = 0
    for seed in range(250):
        editor = KIND.editor(IEN, start.draft.data)
        editor = filled(
            editor, {box: chance.choice(ODD) for box in chance.sample(sorted(editor.draft.data), 2)}
        )
        editor.press(chance.choice(["", "", "", "share rows", "pick rows", "add weapons", "remove rows r1"]))
        if content := editor.content("k"):
            played += plays(content, seed)
    assert played > 10


def places_in(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places_in(value[key])


def test_any_file_is_refused_or_can_be_played(owner):
    chance = random.Random(2)
    file = files.export(write(owner, sump_things()))
    played = 0
    for seed in range(300):
        document = json.loads(file)
        holder, key = chance.choice(list(places_in(document["content"])))
        holder[key] = chance.choice(ODD_JSON)
        spoilt = json.dumps(document).encode()
        with suppress(RuleError):
            assert enemy.fill(enemy.order(table_in(spoilt), 50), Dice(seed)).points >= 50
        try:
            content = files.read(spoilt, "k").content
        except RuleError:
            continue
        played += plays(content, seed)
    assert played > 10


def test_the_chief_agent_is_the_dearest_figure_unless_another_is_chosen():
    editor = sump_things(figures=1, points=90)
    assert built(editor).enemy_table.chief == 1
    chosen = built(filled(editor, {"chief": editor.rows("rows")[0].key}))
    assert KIND.editor.checked(IEN, chosen, "k").enemy_table.chief == 0
    assert built(sump_things(figures=12, points=48)).enemy_table.chief == 0


def test_a_box_takes_several_weapons():
    table = built(sump_things(weapons=["Sword +1, Lasgun +1 and bile: jet"])).enemy_table
    assert table.rows[1].weapons == ("Sword +1", "Lasgun +1", "Bile: jet +2")
    editor = sump_things(weapons=["Sword," * 6])
    assert editor.content("k") is None
    assert "That is 6, and there is room for 5." in " ".join(editor.problems())


def test_the_warning_of_a_gap_outlasts_a_mistake_in_a_row(me):
    draft = as_posted(sump_things(weapons=["Sword, Spork"], high=11), do="preview")
    preview = words(me.post("/workshop/new/enemy-table/ien/", draft, headers={"HX-Request": "true"}))
    assert "no weapon called “Spork”" in preview
    assert "No row has 12." in preview
