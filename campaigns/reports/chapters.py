"""Battle reports as chapters of a chronicle."""

from html import unescape

from django.utils.html import strip_tags

from campaigns.models import Campaign
from campaigns.reports.media import markdown
from rules.briefing import Chapter


def report_chapters(campaign: Campaign) -> list[Chapter]:
    return [
        Chapter(
            kicker=f"{report.author}, {report.created:%d %b %Y}",
            title=report.title,
            story=unescape(strip_tags(markdown(report.body).replace("<li>", "• "))),
            photos=tuple(photo.file.name or "" for photo in report.photos.all()),
        )
        for report in campaign.reports.order_by("pk").prefetch_related("photos")
    ]
