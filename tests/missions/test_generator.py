"""The enemy generator, as a page and as the `roll` command."""

import json
from operator import itemgetter

import pytest

from tests.processes import outrider, site_env
from tests.support import Visitor, words


def test_the_link_reproduces_the_result(db):
    first = Visitor().get("/generator/?force=A&points=400", follow=True)
    link, _status = first.redirect_chain[0]
    assert "seed=" in link
    assert Visitor().text(link) == words(first)


def test_own_dice_and_the_chief(db):
    text = Visitor().text("/generator/?force=K&points=53&chief=on&dice=7,9&seed=1")
    assert "5 figures, 53 points" in text
    assert "1 Patriarch" in text
    assert "1 of your rolls unused" in text


@pytest.mark.parametrize(
    ("query", "error"),
    [("points=0", "equal to 1"), ("points=5001", "equal to 5000"), ("points=9&dice=2", "3d6 cannot roll 2")],
)
def test_bad_input_is_explained(db, query, error):
    assert error in Visitor().text(f"/generator/?force=A&{query}")


def test_the_command_prints_json_and_touches_no_data(tmp_path):
    result = outrider(
        "roll", "B", 100, "--chief", "--dice", "7,12", "--json", env=site_env(tmp_path / "data")
    )
    line = json.loads(result.stdout)
    assert (line["force"], line["budget"], line["points"]) == ("B", 100, 103)
    summary = itemgetter("roll", "troops", "figures", "points")
    assert [summary(element) for element in line["elements"]] == [
        (None, "Aspiring Champion", 1, 33),
        (7, "Chaos Space Marine", 1, 22),
        (12, "Lesser Daemon", 3, 48),
    ]
    assert not (tmp_path / "data").exists()


def test_the_command_repeats_from_a_seed(tmp_path):
    command = ["roll", "d", 200, "--seed", 5, "--count", 3, "--json"]
    first = outrider(*command, env=site_env(tmp_path))
    second = outrider(*command, env=site_env(tmp_path))
    assert first.stdout == second.stdout
    assert len(set(first.stdout.splitlines())) == 3


@pytest.mark.parametrize("args", ["Z 100", "A 0", "A 5001", "A many", "A", "A 9 --dice 19", "A 9 --count 0"])
def test_bad_arguments_get_one_line_and_status_2(tmp_path, args):
    result = outrider("roll", *args.split(), env=site_env(tmp_path))
    assert result.returncode == 2
    assert result.stdout == ""
    assert len(result.stderr.splitlines()) == 1
