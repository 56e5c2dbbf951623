"""Battle reports as chapters of a chronicle."""

import re
from html import unescape

from django.utils.formats import date_format
from django.utils.html import strip_tags
from django.utils.timezone import localtime

from campaigns.models import Campaign, Report
from campaigns.reports.media import markdown
from rules.briefing import Chapter


def report_chapters(campaign: Campaign) -> list[Chapter]:
    reports = campaign.reports.order_by("pk").prefetch_related("photos")
    return [_chapter(report) for report in reports]


def _chapter(report: Report) -> Chapter:
    return Chapter(
        kicker=f"{report.author}, {date_format(localtime(report.created), 'j M Y')}",
        title=report.title,
        story=plain_text(report.body),
        headings=headings_in(report.body),
        photos=tuple(photo.file.name or "" for photo in report.photos.all()),
    )


def headings_in(body: str) -> tuple[str, ...]:
    """As they stand in its `plain_text`."""
    return tuple(unescape(strip_tags(heading)) for heading in re.findall(r"<h\d>.*?</h\d>", markdown(body)))


def plain_text(body: str) -> str:
    """Markdown without its marks. A list keeps its bullets."""
    html = markdown(body).replace("<li>", "• ")
    return unescape(strip_tags(html))
