"""The demo of version 1, with some corrections played into it, as that release saved it.

`python -m tests.stored.released` fills an empty database with its rows, upgrades them in place, opens its
files too, and prints the stories that they all tell.
"""

import json
import os
import tempfile
import zipfile
from pathlib import Path

FIXTURES = Path(__file__).parent.parent / "site" / "stored"
BACKUP = FIXTURES / "demo-1.zip"
FILES = FIXTURES / "demo-1-files.zip"


def files_in(folder):
    """The contents of the campaign or roster files, by campaign name or game."""
    with zipfile.ZipFile(FILES) as archive:
        names = [name for name in archive.namelist() if name.startswith(f"{folder}/")]
        return {Path(name).stem: archive.read(name) for name in names}


def expected():
    """What that release itself made of them. See story.py."""
    with zipfile.ZipFile(FILES) as archive:
        return json.loads(archive.read("expected.json"))


def assert_same_stories(output):
    told, wanted = json.loads(output), expected()
    assert told["campaigns"] == wanted["campaigns"]
    assert told["campaign_files"] == {name: stories[0] for name, stories in wanted["campaigns"].items()}
    assert told["rosters"] == told["roster_files"] == wanted["rosters"]
    assert told["one_off"] == wanted["one_off"]


def _fill_with_version_1():
    from django.core.management.color import no_style
    from django.db import connection, transaction
    from django.db.migrations.executor import MigrationExecutor

    from config.backup import schema
    from stored.versions import recorded

    first = [*recorded(1).migrations.items(), ("players", "0001_initial")]
    state = MigrationExecutor(connection).migrate(first)
    state.clear_delayed_apps_cache()
    models = [model for model in state.apps.get_models() if model._meta.app_label in dict(first)]
    with tempfile.TemporaryDirectory() as folder:
        database = Path(zipfile.ZipFile(BACKUP).extract("database.sqlite3", folder))
        with schema.opened(database) as source, transaction.atomic():
            for model in models:
                model.objects.bulk_create(list(model.objects.using(source)))
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _stories():
    from django.test import Client
    from django.urls import reverse

    from campaigns.models import Campaign
    from outlets.files.reading import import_campaign
    from players.models import Player
    from rosters import store
    from rosters.files import reader
    from rules.games import GAMES
    from tests.stored.story import marks, roster_story, stories_back_to_the_start, story

    owner = Player.objects.get(username="demo")
    client = Client()
    client.force_login(owner)
    return {
        "one_off": marks(client, reverse("one-off-table", args=[owner.one_offs.get().key])),
        "campaigns": {each.name: stories_back_to_the_start(each) for each in Campaign.objects.all()},
        "campaign_files": {
            name: story(import_campaign(owner, content, f"file{number}"), owner)
            for number, (name, content) in enumerate(files_in("campaigns").items())
        },
        "rosters": {roster.game: roster_story(store.load(roster)) for roster in owner.rosters.all()},
        "roster_files": {
            game: roster_story(reader.read(content, GAMES[game]).roster)
            for game, content in files_in("rosters").items()
        },
    }


def main():
    import django
    from django.test.utils import setup_test_environment

    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    django.setup()
    setup_test_environment()

    from config.backup import schema

    _fill_with_version_1()
    schema.upgrade()
    print(json.dumps(_stories()))


if __name__ == "__main__":
    main()
