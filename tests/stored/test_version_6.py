"""A map campaign's backup and file that version 6 wrote, against what it showed of them.

Ada won Ember Cross, Bo's challenge lapsed, Cy's is waiting, and last of all the organiser gave Crow Signal to Bo.
"""

from pathlib import Path

from campaigns.access import Request
from campaigns.formats import format_of
from campaigns.models import Campaign
from campaigns.services import undo
from outlets.files.reading import import_campaign
from tests.processes import run_here

STORED = Path(__file__).parents[1] / "site" / "stored"
LAND = {"Ada": ["Ember Cross", "Silent Keep"], "Bo": ["Crow Signal", "Sorrow Gate"], "Cy": ["Dusk Tower"]}
GAMES = [
    (1, "Ada v Bo", "Ember Cross", "confirmed"),
    (1, "Bo v Ada", "Winter Anvil", "void"),
    (2, "Cy v Ada", "Gallows Works", "open"),
]


def land(campaign):
    campaign.refresh_from_db()
    return {row["player"]: row["territories"] for row in format_of(campaign).standings(campaign)}


def games(campaign):
    return [
        (game.round.number, str(game), game.challenge.territory.name, game.status)
        for game in campaign.matches.order_by("pk")
    ]


def test_its_campaign_file_opens_whole(owner):
    campaign = import_campaign(owner, (STORED / "campaign-6-map.json").read_bytes(), "copy")
    assert (land(campaign), games(campaign)) == (LAND, GAMES)


def test_its_backup_opens_whole_and_can_be_undone(transactional_db):
    run_here("restore", STORED / "backup-6.zip")
    campaign = Campaign.objects.get()
    assert (land(campaign), games(campaign)) == (LAND, GAMES)
    undo(Request(campaign, campaign.seats.get(organises=True).player))
    assert land(campaign) == LAND | {"Bo": ["Sorrow Gate"]}
