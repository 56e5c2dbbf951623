"""Working a campaign's news out from its facts. Nothing is carried over, so a correction or an undo puts it right."""

from datetime import UTC, datetime

from campaigns.formats import format_of
from campaigns.models import Campaign, Report
from campaigns.reports.media import opening_words
from club.news.figures import with_figures
from club.news.results import played_in, result_item
from rules.news import Bulletin, Item
from ui.addresses import address
from ui.rows import select, tuples

MOST_REPORTS = 100
FIRST_PHOTOS = "SELECT report_id, MIN(id) FROM campaigns_photo WHERE report_id IN %s GROUP BY report_id"
REPORT_OPENING = 160  # letters
LONG_AGO = datetime.min.replace(tzinfo=UTC)


def bulletin_of(campaign: Campaign) -> Bulletin:
    told = (format_of(campaign).news or _results_alone)(campaign)
    items = with_figures(campaign, told.items) + _reports(campaign)
    items.sort(key=lambda item: item.when or LONG_AGO)  # which keeps the order of those of one time
    return Bulletin(items, told.standing)


def _results_alone(campaign: Campaign) -> Bulletin:
    return Bulletin([result_item(campaign, game, f"Round {game.round}") for game in played_in(campaign)])


def _reports(campaign: Campaign) -> list[Item]:
    newest = select(Report, "campaign_id = %s ORDER BY id DESC LIMIT %s", campaign.pk, MOST_REPORTS)
    photos = dict(tuples(FIRST_PHOTOS, [report.pk for report in newest]))
    return [
        Item(
            kind="report",
            headline=report.title,
            detail=opening_words(report.body, REPORT_OPENING),
            label=f"By {report.author}",
            url=address("report", campaign.key, report.pk),
            when=report.created,
            photo=address("small-photo", campaign.key, photos[report.pk]) if report.pk in photos else "",
        )
        for report in reversed(newest)
    ]
