"""A figure keeps its key, and its row, through everything but being copied."""

import json
import random

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from campaigns.matches import services as matches
from campaigns.services import describe
from formats.no_rest import services as no_rest
from formats.no_rest.war import war_of
from formats.solo import services as solo
from formats.solo import store as solo_store
from formats.solo import table as solo_table
from missions.companion import Sent
from outlets.files.document import export
from outlets.files.reading import import_campaign
from rosters import services, store
from rosters.demo import sample
from rosters.files import native, reader
from rosters.models import Figure, Roster
from rules import editing
from rules.games import GAMES
from rules.ien import legality
from rules.recon_squad.specialists import openings
from rules.roster import Trait
from tests.support import Visitor, open_league, open_solo, open_war, ready_retinue, url


def keys(figures):
    return [figure.key for figure in figures]


def saved_keys(roster):
    return keys(store.load(roster).figures)


def row_ids(roster):
    return dict(roster.figures.values_list("key", "id"))


def edit(roster, change):
    roster.refresh_from_db()
    services.edit(roster.owner, roster, roster.version, "a test", change)


@pytest.fixture
def squad(owner):
    return services.create(owner, sample("recon-squad", "Squad"), shared=True)


def test_editing_and_reordering_keep_keys_and_rows(me, squad):
    before, rows = saved_keys(squad), row_ids(squad)
    specialists = list(squad.specialists.order_by("id").values_list("id", "figure"))
    me.send(url("figure", squad, 2), squad, name="Renamed", points=9)
    assert store.load(squad).figures[1].name == "Renamed"
    edit(squad, lambda value: value.but(units=value.units[::-1]))
    assert saved_keys(squad) == before[6:] + before[:6]
    assert row_ids(squad) == rows
    assert list(squad.specialists.order_by("id").values_list("id", "figure")) == specialists


def test_a_removed_figure_takes_only_its_own_row_and_no_newcomer_gets_its_key(me, squad):
    *rest, last = saved_keys(squad)
    rows = row_ids(squad)
    me.send(url("figure-remove", squad, 10), squad)
    assert row_ids(squad) == {key: rows[key] for key in rest}
    me.send(url("figure-duplicate", squad, 9), squad, copies=2)
    after = saved_keys(squad)
    assert (after[:9], len(set(after)), last in after) == (rest, 11, False)


def test_any_shuffle_of_figures_among_units_is_saved_as_given(squad):
    rng, rows = random.Random(1), row_ids(squad)
    for _ in range(15):
        value = store.load(squad)
        figures = rng.sample(value.figures, len(value.figures))
        cuts = sorted(rng.sample(range(1, 10), rng.randint(0, 4)))
        groups = [figures[start:end] for start, end in zip([0, *cuts], [*cuts, 10], strict=True)]
        shuffled = value.but(units=tuple(value.units[0].but(figures=tuple(group)) for group in groups))
        store.save(squad, shuffled)
        assert (store.load(squad), row_ids(squad)) == (shuffled, rows)


def test_two_figures_can_swap_their_traits(squad):
    value = store.load(squad)
    first, second = value.figures[:2]
    value = editing.replace_figure(value, 1, first.but(traits=(*second.traits, Trait(name="Fear"))))
    value = editing.replace_figure(value, 2, second.but(traits=first.traits))
    store.save(squad, value)
    assert store.load(squad) == value


def test_saving_takes_as_many_queries_for_forty_figures_as_for_ten(squad):
    def queries():
        value = store.load(squad)
        with CaptureQueriesContext(connection) as seen:
            store.save(squad, value)
        return len(seen)

    small = queries()
    edit(squad, lambda value: editing.duplicate(value, 10, 30))
    assert queries() == small


def test_rebuilding_a_retinues_figure_or_changing_its_creed_keeps_its_key(me, owner):
    retinue = services.create(owner, ready_retinue("adeptus-astartes"))
    before = saved_keys(retinue)
    build = legality.build_of(store.load(retinue).figures[1])
    me.send(
        url("figure", retinue, 2), retinue, troop=build.troop, armour=build.armour, nickname="Brother Ash"
    )
    me.send(url("roster-settings", retinue), retinue, name="Chapter", limit=200, creed="Iron Hands")
    retinue.refresh_from_db()
    after = store.load(retinue)
    assert (after.figures[1].nickname, after.figures[1].build["creed"]) == ("Brother Ash", "Iron Hands")
    assert keys(after.figures) == before


@pytest.mark.parametrize("extension", ["json", "csv", "xlsx"])
@pytest.mark.parametrize("game", ["ien", "recon-squad", "kill-team", "scout-team", "legion-recon"])
def test_keys_survive_export_and_import(me, owner, game, extension):
    original = services.create(owner, sample(game, "Travelling"))
    file = SimpleUploadedFile("list", me.get(url("roster-export", original, extension)).content)
    me.send(f"/rosters/new/{game}/import/", file=file)
    assert saved_keys(Roster.objects.exclude(pk=original.pk).get()) == saved_keys(original)


def test_a_file_that_repeats_a_key_or_has_a_bad_one_is_given_others(squad):
    document = json.loads(native.as_json(store.load(squad)))
    figures = document["roster"]["units"][0]["figures"]
    figures[0]["key"] = figures[1]["key"] = "hero-1"
    figures[2]["key"], figures[3]["key"] = "a:b", "x" * 37
    reading = reader.read(json.dumps(document).encode(), GAMES["recon-squad"])
    assert reading.warnings == [reader.REPEATED_KEY]
    found = keys(reading.roster.figures)
    assert (found[0], found[4:], len(set(found))) == ("hero-1", saved_keys(squad)[4:], 10)
    assert not {"a:b", "x" * 37} & set(found)


def test_alike_figures_still_share_a_line(me, squad):
    assert "3× Trooper" in native.as_text(store.load(squad), squad.rules)
    assert ",Trooper,,3," in me.get(url("roster-export", squad, "csv")).text


def test_enlisting_the_api_and_campaign_files_keep_keys(me, owner, squad):
    request = open_league(owner, 1, "recon-squad")
    seat = request.campaign.seats.get(name="P1")
    me.send(url("seat-enlist", request.campaign, seat.pk), request.campaign, roster=squad.key)
    copy = import_campaign(owner, export(request), "copy")
    assert keys(copy.seats.get(name="P1").enlisted.value.figures) == saved_keys(squad)
    for roster in (
        me.get(f"/api/v1/rosters/{squad.key}").json()["roster"],
        me.get(f"/api/v1/campaigns/{_published(request).key}/seats/{seat.pk}/roster").json(),
    ):
        assert [figure["key"] for unit in roster["units"] for figure in unit["figures"]] == saved_keys(squad)


def _published(request):
    describe(request, "Open house", "public")
    return request.campaign


def test_an_award_follows_its_figure_when_the_roster_is_reordered(owner, rival, make_player):
    no_rest.begin(request := open_war(owner, rival))
    matches.amend(request, request.campaign.matches.get().pk, {"result": "draw"})
    seat = request.campaign.seats.get(player=owner)
    roster = seat.enlisted.value
    no_rest.designate(request, seat.pk, 10, trait := openings(roster)[10][0])
    seat.enlisted.roster = roster.but(units=roster.units[::-1]).plain()
    seat.enlisted.save()
    war = war_of(request.campaign)
    staff = Visitor(make_player("host", is_staff=True, is_superuser=True))
    for page in ("no_rest/award", "campaigns/enlistment"):
        assert len(staff.get(f"/admin/{page}/", {"q": roster.figures[9].key}).context["cl"].result_list) == 1
    (holder,) = (f for f in war.roster(war.snapshot.seats[seat.pk]).figures if trait in f.traits)
    assert holder.key == roster.figures[9].key


def test_a_solo_campaign_keeps_keys_through_refits_and_names_its_casualties_by_them(owner):
    retinue = store.load(services.create(owner, ready_retinue()))
    request = open_solo(owner, retinue)
    build = legality.build_of(retinue.figures[3])
    solo.refit(request, 4, build.but(extras=("Bionics",)), overrule=True)
    solo.recruit(request, build, overrule=True)
    solo.draw(request, chosen="whispers-in-the-dark")
    solo.report(request, {"escorted": True}, [4])
    solo.settle_fates(request, [1])
    state = solo_store.load(request.campaign)
    *founders, recruit = keys(member.figure for member in state.members)
    assert (founders, recruit in ("", *founders)) == (keys(retinue.figures), False)
    assert (state.sortie.debrief.casualties, state.sortie.fates[0].key) == ((founders[3],), founders[3])
    assert keys(member.figure for member in state.lost) == [founders[3]]


def test_a_mark_stays_on_its_figure_and_not_on_its_place(owner):
    request = open_solo(owner)
    solo.draw(request, chosen="whispers-in-the-dark")

    def marked():
        game = solo_table.game_now(request.campaign, solo_store.load(request.campaign))
        return keys(line.figure for line in game.lost(game.sides[1]))

    enemies = solo_store.load(request.campaign).sortie.parties[0].retinue
    second_row = enemies.elements[1].figures[0]
    solo_table.tap(request, 1, Sent("by number", "mark:enemy-1:out", []))
    solo_table.tap(request, 1, Sent("by key", f"mark:enemy-{second_row.key}:out", []))
    assert marked() == [enemies.figures[0].key, second_row.key]
    solo.change_row(request, "enemy", 0, row=0)
    assert marked() == [second_row.key]


def test_the_admin_finds_rosters_figures_and_specialists(make_player, owner, squad):
    services.create(owner, sample("legion-recon", "Other army"))
    staff = Visitor(make_player("host", is_staff=True, is_superuser=True))
    gunner = squad.figures.get(name="Gunner")
    for model, search, found in [
        ("roster", "squad", [squad]),
        ("figure", gunner.key, [gunner]),
        ("figure", "gunner owner", [gunner]),
        ("specialist", "relentless", list(gunner.specialisms.all())),
    ]:
        page = staff.get(f"/admin/rosters/{model}/", {"q": search})
        assert list(page.context["cl"].result_list) == found
    assert "Rotary gun" in staff.text(f"/admin/rosters/figure/{gunner.pk}/change/")
    for action in ("change", "delete"):
        assert staff.post(f"/admin/rosters/figure/{gunner.pk}/{action}/", {"post": "yes"}).status_code == 403
    staff.post(f"/admin/players/player/{owner.pk}/delete/", {"post": "yes"})
    assert not Figure.objects.exists()
