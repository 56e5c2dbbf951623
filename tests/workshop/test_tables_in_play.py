"""Enemy tables in solo campaigns and in players' missions (ruling E12), and what a game keeps of them.

The test campaign's mystery has A as its primary enemy, and B and C as its alternates.
"""

import json

import pytest

from campaigns import services as campaigns
from campaigns.access import Request
from formats.solo import services as solo
from formats.solo import store
from formats.solo.shelf import services as shelves
from outlets.files import document
from outlets.files.reading import import_campaign
from rules.dice import Dice
from rules.ien.forces import forces
from rules.ien.shelf import Owned, Shelf
from rules.ien.solo import launch, parties, plays
from rules.ien.solo.catalogue import missions
from rules.ien.solo.opposition import AddedTable
from rules.ien.solo.state import Options
from rules.values import RuleError
from tests.support import open_solo, ready_retinue, url, words
from tests.workshop.tables import IEN, sump_things
from tests.workshop.writing import as_posted, blank_editor, built, filled, rewrite, write
from workshop import copies, files, services
from workshop.content import slug_for
from workshop.missions.solo import SoloEditor
from workshop.models import Work

OURS = {"Sump King", "Crawler"}


def retinue_of(request):
    return store.load(request.campaign).sortie.parties[0].retinue


def troops(retinue):
    return {figure.name for figure in retinue.figures}


@pytest.fixture
def case(owner):
    request = open_solo(owner)
    work = write(owner, sump_things())
    copies.share(request, work)
    copies.set_use(request, work.key, "primary")
    return request, work


ORKS_ONLY = Shelf(troops=(Owned(force="I", troop=forces()["I"].troop_types[0]),))


@pytest.mark.parametrize(
    ("use", "source", "die", "shelf", "letter"),
    [
        ("primary", "primary", None, Shelf(), "own-k"),
        ("alternate", "primary", None, Shelf(), "A"),
        ("alternate", "alternate", 2, Shelf(), "C"),
        ("alternate", "alternate", 3, Shelf(), "own-k"),
        ("imperial", "imperial", 4, Shelf(), "G"),
        ("imperial", "imperial", 5, Shelf(), "own-k"),
        ("A", "primary", None, Shelf(), "own-k"),
        ("B", "alternate", 1, Shelf(), "own-k"),
        ("J", "J", None, Shelf(), "own-k"),
        ("by-hand", "J", None, Shelf(), "J"),
        ("primary", "primary", None, ORKS_ONLY, "own-k"),
        ("alternate", "alternate", 1, ORKS_ONLY, "own-k"),
        ("I", "primary", None, ORKS_ONLY, "own-k"),
        ("by-hand", "primary", None, ORKS_ONLY, "I"),
    ],
)
def test_a_table_comes_up_as_the_campaign_uses_it(use, source, die, shelf, letter):
    table = built(sump_things()).enemy_table.whole()
    spec = built(filled(blank_editor(), {"forces-f1-source": source})).solo_mission
    state = launch.start(ready_retinue(), Dice(1, [1, 1]), Options(shelf=shelf))
    state = launch.draw(state, Dice(1, [die]), spec.slug, [spec], [AddedTable(table, use)])
    assert state.sortie.parties[0].retinue.table.letter == letter


def test_a_pending_force_its_rerolls_and_its_swaps_keep_their_version(me, case, monkeypatch):
    monkeypatch.setattr(solo, "enqueue", lambda *task: None)  # no worker has got to it yet
    request, work = case
    assert "The enemy: Sump Things" in me.text(request.campaign.get_absolute_url())
    solo.draw(request, chosen="no-stone-unturned")
    party = store.load(request.campaign).sortie.parties[0]
    assert party.pending
    rewrite(work, {"rows-r1-troops": "Changed", "rows-r2-troops": "Changed"})
    solo.roll_here(request)
    solo.unseal(request, party.key)
    solo.change_row(request, party.key, 0)
    assert troops(retinue_of(request)) <= OURS

    copies.set_added(request, work.key, False)
    copies.discard(request, work.key)
    services.delete(work)
    me.send(
        url("solo-swap", request.campaign, party.key), request.campaign, force=slug_for(work.key), dice="3 7"
    )
    shelves.take_up(request, ORKS_ONLY, reroll=True)
    assert troops(retinue_of(request)) == OURS
    assert "Bile: jet" in me.text(url("solo-briefing", request.campaign, 1))


def test_reinforcements_come_from_the_table_that_the_game_has():
    table = built(sump_things()).enemy_table.whole()
    spec = next(
        spec
        for spec in missions().values()
        if any(play.kind == "arrival" and not play.after for play in spec.plays)
    )
    arrival = next(play for play in spec.plays if play.kind == "arrival")
    added = [AddedTable(table, letter) for letter in "ABCDEFG"]
    state = launch.draw(
        launch.start(ready_retinue(), Dice(1, [1, 1]), Options()), Dice(1), spec.slug, tables=added
    )
    for party in state.sortie.parties:
        state = parties.roll(state, party.key, Dice(1))
    state = plays.play(state, arrival.key, Dice(1, [6, 6]))
    assert troops(state.sortie.party(arrival.force).retinue) == {"Crawler"}


def test_a_campaign_takes_no_draft_and_keeps_the_last_whole_version(owner, case):
    request, work = case
    rewrite(work, {"rows-r2-low": 9, "name": "Unfinished"})
    with pytest.raises(RuleError, match="No row has 5–8"):
        copies.share(open_solo(owner), Work.objects.get())
    solo.draw(request, chosen="no-stone-unturned")
    assert retinue_of(request).table.name == "Sump Things"


def test_one_table_gives_way_to_another_and_undo_brings_it_back(me, owner, case):
    request, _ = case
    other = write(owner, sump_things("Ash Wraiths"))
    copies.share(request, other)
    front = request.campaign.get_absolute_url()
    assert "or Ash Wraiths" in me.text(front)
    me.post(
        url("campaign-workshop", request.campaign), {"do": f"use {other.key}", f"use-{other.key}": "primary"}
    )
    assert "The enemy: Ash Wraiths" in me.text(front)
    campaigns.undo(request)
    assert "The enemy: Sump Things" in me.text(front)


def test_a_campaign_file_carries_the_tables_and_holds_them_to_the_limits(rival, case):
    request, _ = case
    solo.draw(request, chosen="no-stone-unturned")
    file = document.export(request)
    Work.objects.all().delete()
    imported = Request(import_campaign(rival, file, "imported"), rival)
    solo.roll_here(imported)
    assert OURS >= troops(retinue_of(imported)) != set()
    assert imported.campaign.workshop_copies.get().use == "primary"

    for spoil in (
        lambda edited: edited["retinues"][0]["retinue"]["kept"]["rows"][0].update(points=0),
        lambda edited: edited["workshop"][0]["content"]["enemy_table"]["rows"].pop(),
        lambda edited: edited["workshop"][0].update(use="nonsense"),
    ):
        edited = json.loads(file)
        spoil(edited)
        with pytest.raises(RuleError):
            import_campaign(rival, json.dumps(edited).encode(), "edited")


def mission_on(player, table):
    editor = filled(blank_editor(), {"forces-f1-source": slug_for(table.key)})
    return SoloEditor(IEN, editor.draft.data, player)


def test_a_mission_follows_its_authors_table_and_outlives_it(me, owner):
    table = write(owner, sump_things())
    me.post("/workshop/new/solo-mission/ien/", as_posted(mission_on(owner, table), do="save", nonce="n"))
    rewrite(table, {"name": "Deeper Things"})
    services.delete(table)

    mission = Work.objects.get()
    assert "Deeper Things" in words(me.get(url("work-edit", mission)))
    mission = rewrite(mission, {"objective": "Drain the sump."})
    assert files.read(files.export(mission), mission.key).content == mission.value
    request = open_solo(owner)
    copies.share(request, mission)
    solo.draw(request, chosen=slug_for(mission.key))
    assert retinue_of(request).table.name == "Deeper Things"


def test_a_mission_can_name_anothers_table_only_from_the_library_and_ignores_their_edits(owner, rival):
    table = write(owner, sump_things())
    assert mission_on(rival, table).content("k") is None
    services.set_in_library(table, True)
    mission = write(rival, mission_on(rival, table))
    rewrite(table, {"name": "Deeper Things"})
    saved_again = built(SoloEditor.holding(IEN, mission.value, rival))
    assert saved_again.solo_mission.forces[0].table.name == "Sump Things"
