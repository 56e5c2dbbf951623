"""Building from the demo's catalogue. Prices are worked out from the files in catalogues/data."""

import html
import json
import re

import pytest
from django.core.management import call_command

from campaigns.seats import services as seats
from catalogues import demo, factions, loading, services
from rosters import hooks, store
from rosters import services as rosters
from rosters.files import reader
from rosters.models import Roster
from rules.editing import replace_figure
from rules.games import GAMES
from rules.roster import Figure, Unit
from rules.roster import Roster as Army
from rules.values import RuleError
from tests.catalogues.xml import catalogue, entry, limit, modifier, named, system, tag, when, zipped
from tests.rules.catalogue.test_reading import CARDS
from tests.support import open_league, url, words


class Builder:
    """Presses the buttons and follows the links of a page, by their words."""

    def __init__(self, client, faction):
        self.client = client
        self.page = client.post("/catalogues/start/", {"faction": faction.pk}, follow=True)
        self.roster = Roster.objects.latest("pk")

    @property
    def value(self):
        self.roster.refresh_from_db()
        return store.load(self.roster)

    @property
    def text(self):
        return words(self.page)

    @property
    def fields(self):
        return dict(re.findall(r'type="hidden"\s+name="(\w+)"\s+value="([^"]*)"', self.page.text))

    def go(self, address):
        self.page = self.client.get(address, follow=True)
        return self

    def pick(self, name):
        self.go(url("catalogue-search", self.roster))
        return self.go(re.search(rf'href="([^"]+)"><span>{re.escape(html.escape(name))}<', self.page.text)[1])

    def press(self, *names):
        for name in names:
            buttons = re.findall(
                r'<button[^>]* name="do" value="([^"]+)"([^>]*)>(.*?)</button>', self.page.text
            )
            value = next(
                value
                for value, label, inner in buttons
                if f'"{name}"' in label or f">{name}<" in f">{inner}<"
            )
            self.page = self.client.post(
                self.page.request["PATH_INFO"], self.fields | {"do": value}, follow=True
            )
        return self

    def options(self, index=0):
        return self.go(url("unit-options", self.roster, index))


@pytest.fixture
def wardens(me, marches):
    return Builder(me, marches.factions.get(name="Lantern Wardens"))


def load(player, files, game="recon-squad"):
    row = services.keep(player, named(files), game)
    loading.load(row.pk)
    return row


def revised(player, *changes):
    text = demo.sample_files()["wardens.cat"].decode().replace('revision="1"', 'revision="2"')
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return load(player, demo.sample_files() | {"wardens.cat": text}).factions.get(name="Lantern Wardens")


def test_the_points_left_count_what_a_campaign_lets_the_roster_grow_to(wardens, monkeypatch):
    monkeypatch.setattr(hooks, "allowances", [lambda roster, value: hooks.Allowance(210, "League", "", "")])
    assert "146 points left" in wardens.pick("Warden Patrol").text
    wardens.press("Add")
    assert "146 points left" in wardens.go(url("catalogue-search", wardens.roster)).text


def test_a_unit_comes_with_its_kit_stats_and_answers_and_the_total_is_live(wardens):
    assert "64 pts · 5 models 136 points left" in wardens.pick("Warden Patrol").text
    assert "Warden Gunner 22 points" in wardens.text  # with the gun that he must have
    wardens.press("Warden Gunner", "Five more Warden", "Options for Watch Sergeant", "Old hand")
    assert "Signal flares 11 points" in wardens.text  # one for each model
    assert "151 pts · 11 models" in wardens.text
    assert wardens.value.units == ()

    [unit] = wardens.press("Add").value.units
    sergeant, warden, *_, gunner = unit.figures
    assert (unit.role, unit.total, sergeant.points, warden.points, gunner.points) == (
        "Troops",
        151,
        21,
        12,
        22,
    )
    assert list(sergeant.stats.values()) == ["4", "4", "3", "4", "1", "3", "2", "9", "4+"]
    assert [(item.name, item.profile) for item in gunner.gear] == [
        ("Scatter cannon", '30", S 5, AP 5, Heavy 3')
    ]
    assert {problem.code for problem in GAMES["recon-squad"].check(wardens.value)} == {
        "specialists",
        "leader-trait",
    }

    wardens.client.send(url("roster-suggest-specialists", wardens.roster), wardens.roster)
    assert GAMES["recon-squad"].check(wardens.value) == []


@pytest.mark.parametrize(
    ("unit", "taps", "facts"),
    [
        ("Lantern Captain", [], {"unique": False, "independent": True, "unique_wargear": False}),
        ("Lantern Captain", ["The First Lantern"], {"unique": False, "unique_wargear": True}),
        ("The Old Marshal", [], {"unique": True, "independent": True, "invulnerable": "4+"}),
        ("Marsh Strider", [], {"kind": "Vehicle", "psyker": "None"}),
    ],
)
def test_facts_come_from_the_catalogue(wardens, unit, taps, facts):
    [figure] = wardens.pick(unit).press(*taps, "Add").value.figures
    assert facts.items() <= figure.facts.items()


def test_a_psykers_level_and_an_allys_faction(wardens, marches):
    wardens.pick("Warden Patrol").press("Add")
    covenant = marches.factions.get(name="Rust Covenant")
    wardens.go(url("catalogue-add", wardens.roster, covenant.pk, 1)).press("Add")
    assert wardens.value.figures[-1].facts["psyker"] == "1"
    assert "are of different factions" in wardens.text


def test_search_forgives_and_a_setting_reveals_a_hidden_unit(wardens):
    def found(text):
        headings = wardens.client.get(url("catalogue-search", wardens.roster), {"q": text}).context[
            "headings"
        ]
        return {heading.name: [line.name for line in heading.lines.values()] for heading in headings}

    assert found("CAPT") == found("captian lantern") == {"HQ": ["Lantern Captain"]}
    assert found("sergeant") == {"Troops": ["Warden Patrol"]}
    assert found("zeppelin") == {}
    assert found("owl") == {"Not on offer with your choices so far": ["Owl Riders"]}
    wardens.pick("Watch").press("Night watch", "Add")
    assert found("owl") == {"Fast Attack": ["Owl Riders"]}
    assert not any(problem.ask for problem in GAMES["recon-squad"].check(wardens.value))


def test_a_broken_limit_is_saved_as_a_warning(wardens):
    fault = "Warden Patrol needs at least 4 from Wardens, and has 3."
    assert fault in wardens.pick("Warden Patrol").press("One fewer Warden").text
    assert f"Warden Patrol, by its catalogue: {fault}" in wardens.press("Add").text
    assert "by its catalogue" not in wardens.options().press("One more Warden", "Save").text


def test_changing_options_keeps_keys_and_what_was_overruled(wardens, owner):
    before = wardens.pick("Warden Patrol").press("Add").value
    edited = before.figures[0].but(nickname="Old Owl", points=20)
    rosters.edit(
        owner, wardens.roster, wardens.roster.version, "", lambda value: replace_figure(value, 1, edited)
    )
    wardens.options().press("One more Warden", "Options for Watch Sergeant", "Storm maul")
    assert "90 pts · 6 models" in wardens.text
    after = wardens.press("Save").value
    assert (after.figures[0].nickname, after.figures[0].points) == ("Old Owl", 30)
    assert [figure.key for figure in after.figures[:5]] == [figure.key for figure in before.figures]


def test_a_repeated_save_adds_one_unit_and_a_garbled_draft_none(wardens):
    wardens.pick("Warden Patrol")
    address, fields = wardens.page.request["PATH_INFO"], wardens.fields
    for draft in ("nonsense", ":1,99.0:1", ":0", ":1,0.0:99999", ":1,0.0-0.0:1", ":1,2.0:1"):
        assert "does not describe this unit" in words(wardens.client.get(address, {"draft": draft}))
        wardens.client.post(address, fields | {"draft": draft, "do": "save"})
    assert wardens.value.units == ()
    for _ in range(2):
        wardens.client.post(address, fields | {"do": "save"})
    assert len(wardens.value.units) == 1


def test_a_roster_keeps_its_prices_until_a_previewed_repricing(wardens, rival):
    wardens.pick("Warden Patrol").press("Options for Watch Sergeant", "Old hand", "Add")
    wardens.pick("Marsh Strider").press("Add")
    assert "another edition" not in wardens.text
    newer = revised(
        rival, ('value="12"', 'value="13"'), ('id="old-hand"', 'id="new"'), ('id="marsh-strider"', 'id="x"')
    )

    assert "another edition" in wardens.go(wardens.roster.get_absolute_url()).text
    assert "64 pts" in wardens.pick("Warden Patrol").text
    address = url("roster-reprice", wardens.roster, newer.pk)
    preview = wardens.go(address).text
    assert (
        "It loses Old hand, which the catalogue no longer has. New stats for Watch Sergeant. 69 68" in preview
    )
    assert (
        "Marsh Strider It is no longer in the catalogue. It stays as it is, to be edited by hand. 45 45"
        in preview
    )
    assert wardens.value.total == 114

    assert "another edition" not in words(wardens.client.send(address, wardens.roster))
    assert wardens.value.total == 113
    assert "68 pts" in wardens.pick("Warden Patrol").text


def test_an_older_revision_uploaded_later_is_not_offered(me, rival):
    builder = Builder(me, revised(rival))
    builder.pick("Warden Patrol").press("Add")
    demo.build(rival)
    assert "another edition" not in builder.go(builder.roster.get_absolute_url()).text


def test_a_removed_catalogue_leaves_the_unit_whole_and_a_way_on(wardens, marches, rival):
    before = wardens.pick("Warden Patrol").press("Add").value
    services.remove(rival, marches)
    assert "is not on this site" in wardens.options().text
    demo.build(rival)
    assert "64 pts" in wardens.options().text
    wardens.client.send(url("unit-by-hand", wardens.roster, 0), wardens.roster)
    assert wardens.value == before.without_purchases()


def test_one_unit_can_change_anothers_price(me, owner):
    free = modifier("set", "points", 0, when("atLeast", 1, "force", "knight"))
    entries = entry("squire", free, points=5, type="model") + entry("knight", points=50, type="model")
    builder = Builder(me, load(owner, {"a.gst": system(), "a.cat": catalogue(entries)}).factions.get())
    builder.pick("Squire").press("Add")
    assert "That changes Squire from 5 to 0 points." in builder.pick("Knight").press("Add").text
    assert builder.value.total == 50


def test_a_kill_team_gets_its_allowances_and_buys_models_by_the_handful(me, owner):
    slots = [("Team Leader", 1, 1), ("Core", 1, 20), ("Special", 0, 3)]
    categories = [
        tag("categoryEntry", limit("min", a), limit("max", b), id=name, name=name) for name, a, b in slots
    ]
    trooper = entry("trooper", points=13, type="model", categoryEntryId="Core", name="<b>Trooper</b>")
    files = {"a.gst": system(), "a.cat": catalogue(tag("forceEntry", *categories, id="team"), trooper)}
    builder = Builder(me, load(owner, files, "kill-team").factions.get())
    assert builder.value.facts == {"leaders": "1-1", "core": "1-20", "special": "0-3"}
    builder.pick("<b>Trooper</b>").press("Five more &lt;b&gt;Trooper&lt;/b&gt;")
    assert "<b>Trooper" not in builder.page.text
    [unit] = builder.press("Add").value.units
    assert (unit.role, len(unit.figures), unit.total) == ("Core", 6, 78)


def test_a_legion_unit_is_one_figure_with_its_rank(me, owner):
    builder = Builder(me, load(owner, {"cards.json": json.dumps(CARDS)}, "").factions.get(name="Rebels"))
    [unit] = builder.pick("Militia").press("Signaller", "Add").value.units
    [figure] = unit.figures
    assert (builder.roster.game, unit.role, figure.points, figure.stats["Minis"]) == (
        "legion-recon",
        "Corps",
        49,
        "5",
    )
    assert [(item.name, item.profile) for item in figure.gear] == [
        ("Carbine", "range 1–3, 1 black"),
        ("Signaller", ""),
    ]


def test_a_purchase_travels_in_an_export_but_not_into_a_campaign(wardens, owner, rival):
    value = wardens.pick("Warden Patrol").press("Add").value
    exported = wardens.client.get(url("roster-export", wardens.roster, "json")).content
    assert reader.read(exported, GAMES["recon-squad"]).roster == value

    league = open_league(rival, 0, "recon-squad")
    seats.join(owner, seats.invite(league))
    campaign = league.campaign
    seat = campaign.seats.get(player=owner)
    wardens.client.send(url("seat-enlist", campaign, seat.pk), campaign, roster=wardens.roster.key)
    assert campaign.seats.get(player=owner).enlisted.value == value.without_purchases()


def test_queries_do_not_grow_with_the_roster(wardens):
    search = url("catalogue-search", wardens.roster)
    for name in ("Warden Patrol", "Marsh Strider", "Lantern Captain", "Watch"):
        address = wardens.pick(name).page.request["PATH_INFO"]
        wardens.press("Add")
        for page in (search, address, url("unit-options", wardens.roster, 0)):
            factions.forget()
            assert wardens.client.queries(page) == 8
            assert wardens.client.queries(page) == 6


LIST = """<roster name="Watch"><costs><cost name="pts" value="1"/></costs><forces>
<force catalogueId="wardens-catalogue" entryId="patrol"><selections>
<selection name="Patrol" entryId="warden-patrol" number="1" type="unit"><selections>
<selection name="Warden" entryId="warden" number="4" type="model"><costs><cost name="pts" value="1"/></costs></selection>
<selection name="Gunner" entryId="warden-gunner" number="1" type="model"><selections>
<selection name="Lance" entryId="gunner-heavy-gun::heavy-sun-lance::sun-lance" number="1" type="upgrade"/>
</selections></selection>
<selection name="Flares" entryId="signal-flares" number="1" type="upgrade"/>
</selections></selection></selections></force></forces></roster>"""


@pytest.fixture
def validate(tmp_path, capsys):
    (tmp_path / "folder").mkdir()
    for name, content in demo.sample_files().items():
        (tmp_path / "folder" / name).write_bytes(content)
    (tmp_path / "all.zip").write_bytes(zipped(demo.sample_files()))
    (tmp_path / "cards.json").write_text(json.dumps(CARDS))

    def run(text, catalogue, game="recon-squad"):
        (tmp_path / "list").write_text(text)
        with pytest.raises(SystemExit) as stopped:
            call_command(
                "validate", str(tmp_path / "list"), game=game, json=True, catalogue=str(tmp_path / catalogue)
            )
        output = capsys.readouterr()
        return json.loads(output.out) if stopped.value.code == 1 else output.err

    return run


def test_validate_prices_a_list_by_its_ids_without_a_database(validate):
    for path in ("folder", "all.zip"):
        report = validate(LIST, path)
        assert (report["points"], report["catalogue_points"]) == (1, 5 * 12 + 20 + 5)
    lost = validate(LIST.replace("::sun-lance", "::moon-lance"), "folder")
    assert lost["catalogue_points"] is None
    assert lost["warnings"] == [
        "Lance (moon-lance) is not in Lantern Wardens, so the list has no catalogue price."
    ]
    assert "has no entry id" in validate("5x Warden - 60\n", "folder")["warnings"][-1]
    assert validate(LIST, "nowhere").startswith("outrider: Cannot read")


def test_validate_finds_legion_cards_by_name(validate):
    army = {"listname": "Raid", "armyFaction": "rebel", "units": [{"name": "MILITIA", "upgrades": ["Rope"]}]}
    assert validate(json.dumps(army), "cards.json", "legion-recon")["catalogue_points"] == 41


def test_factions_from_one_file_are_not_mistaken_for_each_other(me, owner):
    cards = {id: card | {"affiliations": []} for id, card in CARDS.items()}  # which leaves one unit each
    for faction in load(owner, {"cards.json": json.dumps(cards)}, "").factions.all():
        assert ("Militia" in Builder(me, faction).text) == (faction.name == "Rebels")


def test_a_unit_that_gains_or_loses_a_figure_by_hand_is_cut_loose(wardens):
    wardens.pick("Warden Patrol").press("Add")
    assert "Warden Patrol</option>" not in wardens.go(url("figure-new", wardens.roster)).page.text
    wardens.client.send(url("figure-remove", wardens.roster, 5), wardens.roster)
    patrol, _ = wardens.pick("Lantern Captain").press("Add").value.units
    assert (len(patrol.figures), patrol.purchase) == (4, None)


def test_addresses_that_are_out_of_date_or_out_of_range(wardens, marches):
    wardens.pick("Lantern Captain").press("Add")
    address = wardens.options().press("The First Lantern").page.context["address"]
    assert "60 pts" in wardens.go(address).text
    wardens.pick("Marsh Strider").press("Add")
    assert "60 pts" not in wardens.go(address).text
    faction = marches.factions.first()
    assert wardens.client.get(url("catalogue-add", wardens.roster, faction.pk, 10**20)).status_code == 404


@pytest.mark.parametrize(
    "spoil",
    [
        lambda purchase: purchase["pick"].update(picks=[1] * 5000),
        lambda purchase: purchase["pick"].update(picks=[{"path": ["x"]}] * 501),
        lambda purchase: purchase["pick"].update(path=[]),
        lambda purchase: purchase["listed"].update(figures=[1] * 5000),
        lambda purchase: purchase["listed"].update(purchase={"pick": {}}),
        lambda purchase: purchase.update(listed=None),
    ],
)
def test_a_file_with_a_damaged_purchase_is_refused(wardens, spoil):
    wardens.pick("Warden Patrol").press("Add")
    document = json.loads(wardens.client.get(url("roster-export", wardens.roster, "json")).content)
    spoil(document["roster"]["units"][0]["purchase"])
    with pytest.raises(RuleError):
        reader.read(json.dumps(document).encode(), GAMES["recon-squad"])


def test_naming_a_figure_in_the_typed_form_overrules_nothing_else(wardens):
    before = wardens.pick("Lantern Captain").press("Storm maul", "Add").value.figures[0]
    address = url("figure", wardens.roster, 1)
    form = wardens.go(address).page.context["form"]
    typed = {field.name: field.value() for field in form if field.value() is not None}
    wardens.client.send(address, wardens.roster, **typed | {"nickname": "Old Owl"})
    assert wardens.value.figures == [before.but(nickname="Old Owl")]


def test_a_page_says_what_is_there_already_and_who_would_go(wardens):
    wardens.pick("Warden Patrol").press("Warden Gunner", "Add")
    assert "The roster has one already" in wardens.pick("Warden Patrol").text
    wardens.client.send(url("roster-suggest-specialists", wardens.roster), wardens.roster)
    assert "Saving removes Warden Gunner" in wardens.options().press("Warden Gunner").text


def test_looking_at_factions_leaves_no_empty_rosters(wardens, marches, owner):
    wardens.pick("Lantern Captain").press("Add")
    for faction in marches.factions.order_by("-name"):
        last = Builder(wardens.client, faction)
    assert set(owner.rosters.all()) == {wardens.roster, last.roster}


def test_a_mob_of_models_typed_as_units_with_no_price(me, owner):
    stats = [tag("characteristic", name=name, value="4") for name in ("WS", "T", "W")]
    profile = tag("profile", *stats, name="Boyz", typeId="u", typeName="Unit")
    mob = entry(
        "mob", profile, entry("boy", limit("min", 5), points=6, type="unit"), type="unit", name="Boyz Mob"
    )
    files = {"a.gst": system(), "a.cat": catalogue(mob, entry("grot", profile, type="model"))}
    builder = Builder(me, load(owner, files).factions.get())
    assert "30 pts · 5 models" in builder.pick("Boyz Mob").text
    assert "gives it no price" in builder.pick("Grot").text


def test_a_legion_army_has_one_of_a_person_under_any_title(me, owner):
    hero = CARDS["militia"] | {"cardName": "Duke", "isUnique": True}
    cards = {title: hero | {"id": title, "title": title} for title in ("Young", "Old")}
    builder = Builder(me, load(owner, {"cards.json": json.dumps(cards)}, "").factions.get())
    builder.pick("Duke, Young").press("Add")
    assert "An army takes at most 1 × Duke, Old, and has 2." in builder.pick("Duke, Old").text


def test_one_more_in_a_unit_with_one_price_says_that_the_price_stayed(me, owner):
    mob = Unit(name="Guard Squad", points=80, figures=(Figure(name="Guardsman"),) * 5)
    roster = rosters.create(owner, Army(game="scout-team", name="Pasted", units=(mob,)))
    assert "one price for all of its figures" in words(me.send(url("figure-duplicate", roster, 1), roster))
