import shutil
import tomllib

import pytest

from stored.edition import ROOT, edition_of

SHIPPED = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]["targets"]["wheel"]


@pytest.fixture
def code(tmp_path):
    (tmp_path / "one/rules/data").mkdir(parents=True)
    (tmp_path / "one/rules/standings.py").write_bytes(b"WIN = 3\n")
    (tmp_path / "one/rules/data/missions.toml").write_text("name = 'Raid'")
    return tmp_path / "one"


def test_the_same_code_has_the_same_edition_wherever_it_is_installed_and_run(code, tmp_path):
    other = shutil.copytree(code, tmp_path / "other")
    (other / "rules/standings.pyc").write_text("compiled")
    (other / "rules/standings.py").write_bytes(b"WIN = 3\r\n")  # as Git checks it out on Windows
    (other / "rules/._standings.py").write_text("as macOS leaves in an archive")
    (other / "django").mkdir()
    (other / "django/__init__.py").write_text("installed = 'beside it'")
    assert edition_of(other) == edition_of(code)


@pytest.mark.parametrize("name", ["rules/standings.py", "rules/data/missions.toml", "rules/new.py"])
def test_any_change_of_code_or_data_is_a_new_edition(code, name):
    before = edition_of(code)
    (code / name).write_text("changed = 1")
    assert edition_of(code) != before


def test_every_package_counts_since_news_and_steps_hold_addresses_from_any(code):
    for package in SHIPPED["packages"]:
        before = edition_of(code)
        (code / package).mkdir(exist_ok=True)
        (code / package / "urls.py").write_text("moved = True")
        assert edition_of(code) != before, package
