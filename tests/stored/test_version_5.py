"""A backup and a campaign file that version 5 wrote, against what it showed of them."""

from pathlib import Path

from campaigns.access import Request
from campaigns.formats import format_of
from campaigns.models import Campaign
from campaigns.services import undo
from outlets.files.reading import import_campaign
from tests.processes import run_here

STORED = Path(__file__).parents[1] / "site" / "stored"
STANDINGS = [("P3", 3), ("bo", 1), ("P1", 1), ("P2", 0)]


def standings(campaign):
    campaign.refresh_from_db()
    return [(row["player"], row["points"]) for row in format_of(campaign).standings(campaign)]


def test_its_campaign_file_opens_whole(owner):
    league = import_campaign(owner, (STORED / "campaign-5-season.json").read_bytes(), "copy")
    assert standings(league) == STANDINGS
    assert league.story == "The tide is *out*."
    assert league.seats.get(name="bo").enlisted.name == "Tin Saints"


def test_its_backup_opens_whole_and_can_be_undone(transactional_db):
    run_here("restore", STORED / "backup-5.zip")
    league = Campaign.objects.get(format="league")
    assert standings(league) == STANDINGS
    undo(Request(league, league.seats.get(organises=True).player))  # the draw was bo's win
    assert dict(standings(league)) == {"P3": 3, "bo": 3, "P1": 0, "P2": 0}
