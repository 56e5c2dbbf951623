import errno
import json
import shutil
import sqlite3
import threading
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import connections

from campaigns import banners
from campaigns.models import Campaign, Photo
from campaigns.seats import services as seats
from campaigns.services import undo
from config.backup import archive as backups
from jobs.models import Job, Part
from pictures.models import Picture
from tests.processes import outrider, run_here, shared_env, site_env
from tests.site import world as worlds
from tests.support import Visitor, open_league, snapshot, url
from tests.workshop.tables import sump_things
from tests.workshop.writing import blank_editor, write
from workshop import copies

APPS = (
    "campaigns",
    "solo",
    "no_rest",
    "league",
    "map",
    "missions",
    "rosters",
    "profiles",
    "players",
    "alerts",
    "pictures",
    "workshop",
)
STORED = sorted((Path(__file__).parent / "stored").glob("backup-*.zip"))
BEFORE_MAPS = STORED[0].with_name("backup-5.zip")
# Some words from the page of each campaign in a stored backup, by its game.
SHOWN = {
    "backup-1.zip": {"ien": "No Stone Unturned", "recon-squad": "Combat", "legion-recon": "Our game"},
    "backup-5.zip": {"ien": "No Stone Unturned", "recon-squad": "Combat", "kill-team": "Low water"},
    "backup-6.zip": {"kill-team": "The Ash Coast"},
}


def run(*args, env):
    result = outrider(*args, "--json", env=env)
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


@pytest.fixture
def refusal(capsys):
    """Runs a command that must be refused, and returns its one line."""

    def refused(*command):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stop:
            call_command(*command)
        (line,) = capsys.readouterr().err.splitlines()
        assert stop.value.code == 2
        return line

    return refused


def test_a_site_goes_to_another_and_back_whole(transactional_db, owner, rival, tmp_path, refusal):
    """When the suite runs on PostgreSQL, this is a move to SQLite and a move from it."""
    world = worlds.build(owner, rival)
    world.printout.campaign.printouts.all().delete()
    gone = open_league(owner, 0).campaign.pk
    Campaign.objects.filter(pk=gone).delete()
    owner.owned_troops.create(force="I", troop="Nob", stand_in="Big Goblin")
    own = [write(owner, blank_editor()), write(owner, sump_things())]
    for work in own:
        copies.share(world.solo, work)
    before, photo = snapshot(*APPS), Photo.objects.get().file
    with photo.open("rb"):
        picture = photo.read()
    there = site_env(tmp_path / "there")

    assert run_here("backup", tmp_path / "a.zip")["photos"] == 1 + Picture.objects.count()
    assert "exists" in refusal("backup", tmp_path / "a.zip")
    assert run("restore", tmp_path / "a.zip", env=there)["campaigns"] == 5
    run("backup", tmp_path / "b.zip", env=there)

    league = Campaign.objects.get(pk=world.league.campaign.pk)
    banner = banners.jpeg_of(league)
    for path in league.banner.paths:
        default_storage.delete(path)
    Campaign.objects.update(name="Changed since", story="", banner=None)
    owner.owned_troops.all().delete()
    owner.works.all().delete()
    world.solo.campaign.workshop_copies.all().delete()
    default_storage.delete(photo.name)
    portrait = world.portraits["roster"]
    for path in portrait.paths:
        default_storage.delete(path)
    assert "--overwrite" in refusal("restore", tmp_path / "b.zip")
    assert Campaign.objects.first().name == "Changed since"
    assert Path(run_here("restore", tmp_path / "b.zip", "--overwrite")["earlier"]).is_file()
    assert snapshot(*APPS) == before
    with default_storage.open(photo.name) as restored:
        assert restored.read() == picture
    assert [default_storage.exists(path) for path in portrait.paths] == [True, True]
    assert Visitor(owner).get(url("banner", league, league.banner_id)).content == banner
    assert "Secret story" in Visitor(owner).text(url("story", league))
    for work, shown in zip(own, ("Hold the mast.", "Bile: jet"), strict=True):
        assert shown in Visitor(owner).text(url("work", work))
    assert open_league(owner, 0).campaign.pk > gone
    assert "stratagem" in undo(world.war)


def test_a_backup_taken_during_play_is_of_one_moment(transactional_db, owner, tmp_path):
    request, stop = open_league(owner, 0), threading.Event()

    def keep_adding():
        for n in range(500):
            if stop.wait(0.02):
                break
            seats.add_players(request, [f"Late {n}"])
        connections.close_all()

    (writer := threading.Thread(target=keep_adding)).start()
    try:
        run("backup", tmp_path / "a.zip", env=shared_env())
    finally:
        stop.set()
        writer.join()
    with closing(
        sqlite3.connect(zipfile.ZipFile(tmp_path / "a.zip").extract("database.sqlite3", tmp_path))
    ) as db:
        ((added, journalled),) = db.execute(
            "SELECT (SELECT count(*) FROM campaigns_seat WHERE name LIKE 'Late %'),"
            " (SELECT count(*) FROM campaigns_journalentry WHERE text LIKE '%Late %')"
        )
    assert added == journalled > 0


def test_a_backup_of_no_site_gets_one_line(tmp_path):
    result = outrider("backup", tmp_path / "a.zip", env=site_env(tmp_path / "site"))
    assert (result.returncode, len(result.stderr.splitlines())) == (2, 1), result.stderr
    assert "no site" in result.stderr


def test_what_is_not_a_backup_changes_nothing(tmp_path, refusal):
    """It has no database, so touching the site's would fail it."""
    bad = tmp_path / "bad.zip"
    assert "No such file" in refusal("restore", bad)
    for content in (b"", b"SQLite format 3\0 and no more", STORED[0].read_bytes()[:5000]):
        bad.write_bytes(content)
        assert "not an Outrider backup" in refusal("restore", bad)
    with zipfile.ZipFile(bad, "w") as archive:
        archive.writestr("manifest.json", '{"format": "outrider-backup", "version": 99}')
    assert "newer" in refusal("restore", bad)


def no_room(*args, **kwargs):
    raise OSError(errno.ENOSPC, "No space left on device")


def no_room_for_sqlite(*args, **kwargs):
    """A real SQLITE_FULL, from a database that may not grow."""
    with closing(sqlite3.connect(":memory:")) as db:
        db.execute("PRAGMA max_page_count = 1")
        db.execute("CREATE TABLE t (x)")


@pytest.mark.parametrize(
    "fault", [(zipfile.ZipFile, "write", no_room), (backups, "_copy_database", no_room_for_sqlite)]
)
def test_a_backup_to_a_full_disk_gets_one_line(transactional_db, tmp_path, monkeypatch, refusal, fault):
    monkeypatch.setattr(*fault)
    assert "disk is full" in refusal("backup", tmp_path / "a.zip")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("stage", ["_bring_up_to_date", "replace_rows"])
def test_a_restore_on_a_full_disk_leaves_nothing(
    transactional_db, tmp_path, settings, monkeypatch, refusal, stage
):
    settings.MEDIA_ROOT = tmp_path
    monkeypatch.setattr(backups, stage, no_room_for_sqlite)
    assert "disk is full" in refusal("restore", STORED[0])  # which has a photo to clear away
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


def test_a_restore_drops_printouts_with_their_jobs_and_parts(transactional_db, owner, tmp_path):
    printout = open_league(owner, 0).campaign.printouts.create(round=1, paper="a4", version=0)
    job = Job.objects.create(kind="printout", subject=printout.pk)
    part = job.parts.create(file=default_storage.save("printouts/part.pdf", ContentFile(b"x")), saved=True)
    roll = Job.objects.create(kind="roll", subject=1)
    run_here("backup", tmp_path / "a.zip")
    run_here("restore", tmp_path / "a.zip", "--overwrite")
    assert (list(Job.objects.all()), Part.objects.count()) == ([roll], 0)
    assert not default_storage.exists(part.file)


def test_serve_copies_sqlite_before_it_migrates(transactional_db, processes, tmp_path):
    env = site_env(tmp_path)
    shutil.move(
        zipfile.ZipFile(BEFORE_MAPS).extract("database.sqlite3", tmp_path), tmp_path / "outrider.sqlite3"
    )
    assert "earlier state" in processes.serve(env=env).output()
    (copy,) = (tmp_path / "backups").iterdir()
    with closing(sqlite3.connect(copy)) as db:
        assert not db.execute("SELECT 1 FROM sqlite_master WHERE name = 'map_territory'").fetchall()
    assert run_here("restore", copy)["campaigns"] == 3
    assert "earlier state" not in processes.serve(env=env).output()


@pytest.mark.parametrize("stored", STORED, ids=lambda path: path.name)
def test_a_backup_from_each_release_still_opens(transactional_db, stored):
    assert run_here("restore", stored)["missing"] == []
    pages = {
        campaign.game: Visitor(campaign.seats.get(organises=True).player).text(campaign.get_absolute_url())
        for campaign in Campaign.objects.all()
    }
    for game, words in SHOWN[stored.name].items():
        assert words in pages[game]
