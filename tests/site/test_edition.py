import shutil

import pytest

from stored.edition import edition_of


@pytest.fixture
def code(tmp_path):
    (tmp_path / "one/rules/data").mkdir(parents=True)
    (tmp_path / "one/rules/standings.py").write_text("WIN = 3")
    (tmp_path / "one/rules/data/missions.toml").write_text("name = 'Raid'")
    return tmp_path / "one"


def test_the_same_code_has_the_same_edition_wherever_it_is_installed_and_run(code, tmp_path):
    other = shutil.copytree(code, tmp_path / "other")
    (other / "rules/standings.pyc").write_text("compiled")
    assert edition_of(other) == edition_of(code)


@pytest.mark.parametrize("name", ["rules/standings.py", "rules/data/missions.toml", "rules/new.py"])
def test_any_change_of_code_or_data_is_a_new_edition(code, name):
    before = edition_of(code)
    (code / name).write_text("changed = 1")
    assert edition_of(code) != before
