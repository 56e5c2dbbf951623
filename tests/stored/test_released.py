"""Data from version 1 opens whole."""

import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing
from copy import deepcopy
from pathlib import Path

from campaigns.models import Campaign
from config.backup import schema
from config.backup.schema import migrate
from config.shapes import tracked_tables
from formats.no_rest.models import Award
from formats.solo import store as solo_store
from missions.models import Tap
from outlets.files.reading import import_campaign
from rosters import store
from rosters.files import reader
from rosters.models import Roster
from rules.games import GAMES
from stored.fields import ShapedField
from tests.processes import ROOT, database_url, run_here, site_env
from tests.stored import released
from tests.stored.story import story


def test_a_database_is_upgraded_in_place_and_every_campaign_undoes_to_its_start(blank_database, tmp_path):
    env = site_env(tmp_path, DATABASE_URL=database_url(blank_database))
    command = [sys.executable, "-m", "tests.stored.released"]
    result = subprocess.run(command, cwd=ROOT, env=env, capture_output=True, encoding="utf-8")
    assert (result.returncode, result.stderr) == (0, "")
    released.assert_same_stories(result.stdout)


def keys(figures):
    return [figure.key for figure in figures]


def test_a_backup_opens_with_whole_values_and_a_key_wherever_a_figure_is_named(
    transactional_db, owner, caplog
):
    run_here("restore", released.BACKUP, "--overwrite")
    assert caplog.text == ""
    for name, stories in released.expected()["campaigns"].items():
        campaign = Campaign.objects.get(name=name)
        assert story(campaign, campaign.seats.get(organises=True).player) == stories[0]

    for table in tracked_tables():
        columns = [column for column in table._meta.concrete_fields if isinstance(column, ShapedField)]
        for row in table.objects.all():
            for column in columns:
                stored = deepcopy(getattr(row, column.name))
                assert column.pre_save(row, add=False) == stored, (column, row.pk)

    rosters = {row.game: store.load(row) for row in Roster.objects.all()}
    for roster in rosters.values():
        assert len(set(keys(roster.figures)) - {""}) == len(roster.figures)
    seat = Campaign.objects.get(name="The Salt Flats War").seats.get(name="Iron Wake")
    assert keys(seat.enlisted.value.figures) == keys(rosters["recon-squad"].figures)
    for award in Award.objects.all():
        assert award.figure_key == award.seat.enlisted.value.figures[award.figure - 1].key

    grave = solo_store.load(Campaign.objects.get(name="The Open Grave"))
    assert list(grave.sortie.debrief.casualties) == keys([grave.member(2).figure, grave.member(4).figure])
    assert grave.sortie.kept.name == "Whispers in the Dark"
    marked = [event["key"] for tap in Tap.objects.all() for event in tap.events if event["kind"] == "mark"]
    assert len(marked) == 6
    assert not any(name.partition("-")[2].isdigit() for name in marked)


def test_old_files_give_a_roster_and_its_enlisted_copy_the_same_keys(owner):
    roster = reader.read(released.files_in("rosters")["recon-squad"], GAMES["recon-squad"]).roster
    campaign = import_campaign(owner, released.files_in("campaigns")["The Salt Flats War"], "copy")
    assert keys(campaign.seats.get(name="Iron Wake").enlisted.value.figures) == keys(roster.figures)
    assert len(set(keys(roster.figures))) == 10


def test_an_old_retinue_is_still_legal():
    game = GAMES["ien"]
    assert game.check(reader.read(released.files_in("rosters")["ien"], game).roster) == []


def test_a_damaged_campaign_does_not_stop_the_upgrade_of_the_rest(transactional_db, tmp_path, caplog):
    database = zipfile.ZipFile(released.BACKUP).extract("database.sqlite3", tmp_path)
    with closing(sqlite3.connect(database)) as old, old:
        old.execute("UPDATE solo_member SET figure = '7' WHERE id = 1")
    assert run_here("restore", database)["campaigns"] == 8
    assert caplog.text.count("cannot be upgraded") == 1


def test_the_id_of_a_deleted_row_is_not_given_out_again_after_the_upgrade(db, tmp_path):
    """Undo would want it back."""
    database = Path(zipfile.ZipFile(released.BACKUP).extract("database.sqlite3", tmp_path))
    with closing(sqlite3.connect(database)) as old, old:
        old.execute("DELETE FROM no_rest_award")
        old.execute("UPDATE sqlite_sequence SET seq = 900 WHERE name IN ('no_rest_award', 'rosters_figure')")
    with schema.opened(database) as alias:
        migrate(alias)
    with closing(sqlite3.connect(database)) as new:
        highest = dict(new.execute("SELECT name, seq FROM sqlite_sequence"))
    assert (highest["no_rest_award"], highest["rosters_figure"]) == (900, 900)
