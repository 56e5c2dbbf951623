import shutil
from pathlib import Path

import pytest

from tests.project import Project

HERE = Path(__file__).parent


@pytest.mark.early
def test_a_game_and_a_format_are_each_one_folder_and_one_line(tmp_path):
    project = Project(tmp_path)
    shutil.copytree(HERE / "conkers", project.root / "rules" / "conkers")
    project.edit("rules/games.py", '    "legion_recon",\n', '    "legion_recon",\n    "conkers",\n')
    shutil.copytree(HERE / "grudge", project.root / "formats" / "grudge")
    project.edit(
        "config/settings.py", '    "formats.league",\n', '    "formats.league",\n    "formats.grudge",\n'
    )

    project.env["TEST_DATABASE_URL"] = ""  # this run's own database is in use
    assert "1 passed" in project.succeeds("-m", "pytest", "-q", "--no-migrations", "tests/made_up/playing.py")

    # Its options are a new shape: they need no step, only to be put on record.
    assert "not on record" in project.fails("manage.py", "makeupgrade", "--check")
    project.succeeds("manage.py", "makeupgrade")
    project.succeeds("manage.py", "makeupgrade", "--check")
