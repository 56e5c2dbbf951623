"""The manual gives the version that today's files have."""

import re

import pytest

from manual.files import sources
from stored.release import RELEASE
from stored.steps import VERSION


@pytest.mark.parametrize(
    ("page", "pattern"),
    [
        ("connections", r'"outrider-campaign", "version": (\d+)'),
        ("rosters", r'"outrider-roster", "version": (\d+)'),
        ("stored-data", r"It is now \*\*(\d+)\*\*"),
    ],
)
def test_a_page_names_todays_version(page, pattern):
    assert re.findall(pattern, sources()[page].read_text("utf-8")) == [str(VERSION)]


def test_the_upgrade_installs_and_checks_for_todays_release():
    page = sources()["hosting"].read_text("utf-8")
    assert f"pip install --force-reinstall outrider-{RELEASE}-py3-none-any.whl" in page
    assert f"It should print `Outrider {RELEASE}`" in page
