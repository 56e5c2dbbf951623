"""The roster pages, in every game."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from rosters import services, store
from rosters.demo import sample
from rosters.entry import FigureForm
from rosters.models import Roster, Specialist
from rules.games import GAMES
from tests.rosters.files import samples
from tests.support import Visitor, ready_retinue, unkeyed, url, words


def newest_roster():
    return store.load(Roster.objects.latest("pk"))


@pytest.mark.parametrize("slug", GAMES)
def test_every_page_opens_and_a_copy_is_the_same(me, owner, slug):
    roster = services.create(owner, sample(slug, "Original"))
    for name in ("roster", "roster-cards", "roster-share", "roster-settings", "figure-new"):
        assert "Original" in me.text(url(name, roster))
    assert me.get(f"/rosters/new/{slug}/template.xlsx").content.startswith(b"PK")
    export = me.get(url("roster-export", roster, "csv"))
    assert export["Content-Disposition"] == 'attachment; filename="original.csv"'
    me.send(url("roster-copy", roster))
    original = store.load(roster)
    copy = newest_roster()
    assert unkeyed(copy) == unkeyed(original).but(name="Original (copy)")
    keys = {figure.key for figure in original.figures + copy.figures}
    assert len(keys) == 2 * len(original.figures)


@pytest.mark.parametrize("slug", [slug for slug, game in GAMES.items() if not game.has_lists])
def test_saving_an_untouched_figure_changes_nothing(me, owner, slug):
    roster = services.create(owner, sample(slug, "x"))
    before = newest_roster()
    form = FigureForm(None, GAMES[slug], before, number=1)
    untouched = {field.name: field.value() for field in form if field.value() is not None}
    me.send(url("figure", roster, 1), roster, **untouched)
    roster.refresh_from_db()
    assert roster.version == 2
    assert newest_roster() == before


def test_kill_team_entry_prices_wargear_and_grenades(me):
    me.send("/rosters/new/kill-team/", name="Team", roster_core="1 – 20")
    roster = Roster.objects.get()
    kit = {"gear": "Frag grenade\nRifle (2)", "armoury": "Sword (5)", "grenade_0": 3}
    me.send(url("figure-new", roster), roster, name="Trooper", count=2, points=10, role="Core", **kit)
    me.send(url("figure-duplicate", roster, 1), roster, copies=5)
    page = me.send(url("unit", roster, 0), roster, name="Line", role="Core", points=4, unit_squad=7)
    assert newest_roster().total == 7 * 20 + 4
    assert newest_roster().facts == {"core": "1-20"}
    assert "Rout test at 4 lost" in words(page)


def test_a_repeated_trait_is_refused_beside_its_field(me, owner):
    roster = services.create(owner, sample("recon-squad", "x"))
    page = me.send(
        url("roster-specialists", roster), roster, model_0=1, trait_0="Fear", model_1=2, trait_1="Fear"
    )
    assert "Traits never repeat" in words(page)
    assert Specialist.objects.count() == 4


def test_sharing_and_archiving(me, owner, outsider):
    roster = services.create(owner, sample("scout-team", "Picket"))
    me.send(url("roster-mark", roster), roster, shared="yes")
    assert "Remove" not in Visitor().text(url("roster", roster))
    assert Visitor(outsider).send(url("figure-remove", roster, 1), roster).status_code == 404
    Visitor(outsider).send(url("roster-copy", roster))
    assert outsider.rosters.count() == 1
    me.send(url("roster-mark", roster), roster, shared="no", archived="yes")
    assert Visitor().get(url("roster", roster)).status_code == 404
    assert "Picket" not in me.text("/rosters/")
    assert "Picket" in me.text("/rosters/?archived")


def test_an_upload_is_a_preview_until_saved(me):
    page = me.send("/rosters/new/recon-squad/import/", file=SimpleUploadedFile("misnamed.txt", samples.ROS))
    roster = Roster.objects.get()
    assert "Is this your list?" in words(page)
    assert "Is this your list?" not in words(me.send(url("roster-mark", roster), roster))


def test_a_bad_paste_is_kept_beside_its_error(me):
    page = words(me.send("/rosters/new/kill-team/import/", text="My whole list"))
    assert "not a list that we know" in page
    assert "My whole list" in page


def test_house_rules_through_the_builder(me, owner):
    roster = services.create(owner, ready_retinue().but(facts={"house_rules": True}))
    invented = {
        "troop": "*",
        "type_name": "Savant",
        "grit": 5,
        "fv": 0,
        "sv": 1,
        "speed": 1,
        "armour": "Flak",
    }
    me.send(url("figure-new", roster), roster, weapon_0="Needler", bonus_0=2, range_0=12, **invented)
    page = me.send(url("figure-new", roster), roster, faction="orks", troop="Nob", armour="Ork Hide")
    added = newest_roster().figures[6:]
    assert [(figure.name, figure.points) for figure in added] == [("Savant", 11), ("Nob", 13)]
    assert words(page).count("House rules") == 2
    assert 'value="Needler"' in me.get(url("figure", roster, 7)).content.decode()
