"""Outrider's own version, by which pip and a host tell one release from another."""

import pytest

from stored.release import RELEASE
from stored.steps import VERSION
from tests.processes import outrider, site_env
from tests.support import Visitor


def test_the_release_rises_with_the_stored_data():
    _, middle, _ = RELEASE.split(".")
    assert int(middle) == VERSION, "Raise RELEASE in stored/release.py, or pip will not upgrade a site."


@pytest.mark.parametrize("arguments", [["--version"], ["version"], ["roll", "--version"]])
def test_the_command_names_the_release_and_makes_no_data_folder(arguments, tmp_path):
    result = outrider(*arguments, env=site_env(tmp_path / "site"))
    assert (result.returncode, result.stdout) == (0, f"Outrider {RELEASE}\n")
    assert not (tmp_path / "site").exists()


def test_the_admin_names_the_release(make_player):
    host = Visitor(make_player("host", is_staff=True, is_superuser=True))
    assert f"Outrider {RELEASE}" in host.text("/admin/")
