"""A player's one-off games, on the library page."""

import json

import pytest
from django.db import connection

from missions.models import Mission
from rules.games import GAMES


def set_up_one_off(visitor, scenario, home, away):
    visitor.send("/games/new/kill-team/", mission=scenario.slug, name_0=home, name_1=away)
    return Mission.objects.latest("pk")


def overwrite_unchecked(mission, columns):
    """In SQL, since a JSON column refuses to save the wrong shape."""
    with connection.cursor() as cursor:
        for column, value in columns.items():
            stored = value if column == "game" else json.dumps(value)
            cursor.execute(f"UPDATE missions_mission SET {column} = %s WHERE id = %s", [stored, mission.pk])


@pytest.mark.parametrize(
    "damage",
    [
        {"game": "chess"},
        {"setup": {}},
        {"setup": "nonsense"},
        {"setup": {"slug": "withdrawn"}},
        {"contenders": [{}]},
        {"contenders": 7},
    ],
    ids=str,
)
def test_a_one_off_that_cannot_be_read_goes_by_its_slug_and_the_rest_still_list(me, damage):
    first, second, *_ = GAMES["kill-team"].play.for_two
    set_up_one_off(me, first, "North", "South")
    damaged = set_up_one_off(me, second, "East", "West")
    overwrite_unchecked(damaged, damage)

    page = me.text("/missions/")
    assert f"Your one-off games {second.slug} {first.name} North v South" in page
