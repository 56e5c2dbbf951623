"""Running the upgrade steps on a campaign file, a roster file or a workshop file. Nothing here needs Django."""

from collections.abc import Mapping

from stored.records import Bundle, Json, Record
from stored.steps import steps_after
from stored.versions import CAMPAIGN_FILE


def upgrade_roster(roster: Json, version: int) -> None:
    """Bring a roster file's roster up to date, in place."""
    bundle = Bundle([Record("rules.roster.Roster", None, roster)], game=roster["game"])
    for step in steps_after(version):
        step.apply(bundle)


def upgrade_work(content: Json, version: int, game: str) -> None:
    """Bring a workshop file's content up to date, in place."""
    bundle = Bundle([Record("workshop.content.Content", None, content)], game=game)
    for step in steps_after(version):
        step.apply(bundle)


def upgrade_campaign(document: Json, version: int, tables: Mapping[str, str]) -> None:
    """Bring a campaign file up to date, in place. `tables` gives the model for each of its lists of rows."""
    steps = steps_after(version)
    for step in steps:  # first, so that every list has the name that `tables` knows it by
        for operation in step.operations.get(CAMPAIGN_FILE, ()):
            operation.apply(document, partial=False)

    head = document["campaign"]
    rows = [Record("campaigns.campaign", None, head)]
    for name, model in tables.items():
        rows += [Record(model, row["id"], row) for row in document.get(name, [])]
    bundle = Bundle(rows, format=head["format"], game=head["game"])
    for step in steps:
        step.apply(bundle)
