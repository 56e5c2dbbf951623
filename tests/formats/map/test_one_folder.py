"""The format is its folder, its rules and one line of settings."""

import re
from pathlib import Path

from django.conf import settings

ROOT = Path(__file__).parents[3]
# Upgrade steps name what they store.
OWN = ("formats/map/", "rules/map_campaign/", "stored/")
NAMES_IT = re.compile(
    r"""formats[./]map\b|map_campaign|format\W+map["']|["']map-(?!editor)\w[\w-]*["'] +campaign"""
)


def test_nothing_else_names_the_format():
    packages = {app.partition(".")[0] for app in settings.INSTALLED_APPS} | {"rules", "templates"}
    found = []
    for package in sorted(packages):
        for path in (ROOT / package).rglob("*"):
            name = path.relative_to(ROOT).as_posix()
            if path.suffix in (".py", ".html") and not name.startswith(OWN):
                found += [
                    (name, line.strip()) for line in path.read_text().splitlines() if NAMES_IT.search(line)
                ]
    assert found == [("config/settings.py", '"formats.map",')]
