"""What a contributor does to change stored data, done to a copy of the project."""

import pytest
from django.core.management import call_command

from stored.steps import VERSION
from tests.project import Project
from tests.stored import released

STEP = f"""
from stored.operations import Change, Rename
from stored.step import Step

STEP = Step(
    {VERSION + 1},
    [
        Rename("campaigns.match", "confirmed_by", "settled_by"),
        Rename("rules.play.Score", "walkover", "unplayed"),
        # more
    ],
)
"""
CHECK = ("manage.py", "makeupgrade", "--check")


def test_todays_shapes_are_the_ones_on_record():
    call_command("makeupgrade", check=True)


@pytest.mark.early
def test_a_step_renames_fields_and_changes_defaults_and_old_data_comes_out_the_same(tmp_path):
    project = Project(tmp_path)
    project.rename("confirmed_by", "settled_by")  # a column, which undo writes back
    project.rename("walkover", "unplayed")  # a field of a JSON value
    project.edit("rules/play.py", "    major: bool = True\n", "    major: bool = False\n")
    project.edit("rules/roster.py", "    count: int = 1\n", "    count: int = 2\n")
    project.succeeds("manage.py", "makemigrations", "campaigns", answers="y\n")

    refusal = project.fails(*CHECK)
    assert 'Rename("campaigns.match", "confirmed_by", "NEW")' in refusal
    assert 'Change("rules.play.Score", "major")' in refusal
    assert f"Write a Step({VERSION + 1}, [...])" in refusal

    (project.root / "stored/steps/renames.py").write_text(STEP)
    project.edit("stored/steps/__init__.py", "]\nVERSION", "    renames.STEP,\n]\nVERSION")
    project.edit("stored/steps/__init__.py", "\nSTEPS:", "from stored.steps import renames\n\nSTEPS:")
    refusal = project.fails("manage.py", "makeupgrade")
    assert ("leaves these changes out" in refusal, "major" in refusal, "walkover" in refusal) == (
        True,
        True,
        False,
    )

    defaults = 'Change("rules.play.Score", "major"), Change("rules.roster.Gear", "count"),'
    project.edit("stored/steps/renames.py", "# more", defaults)
    project.succeeds("manage.py", "makeupgrade")
    project.succeeds(*CHECK)
    released.assert_same_stories(project.succeeds("-m", "tests.stored.released"))
