"""Each campaign's news, kept ready so that a page reads it in one small query.

An action tells it afresh, in its own transaction. It is never a fact: news that is missing or out of date, as
after an upgrade, is told again by the sweep, or by a visit that gets there first.
"""

import logging
from collections.abc import Iterable

from django.db import DatabaseError, transaction
from django.db.models import Exists, OuterRef
from django.shortcuts import get_object_or_404
from pydantic import TypeAdapter

from campaigns.models import Campaign, Lineup, Match, Turnout
from campaigns.registry import PACKAGES
from campaigns.reports.media import opening_words
from campaigns.shapes import Change
from club.news.famous import famous_in
from club.news.figures import have_records_ready
from club.news.models import KeptNews
from club.news.telling import bulletin_of
from rules.news import Bulletin, Item
from stored.steps import VERSION
from ui.rows import Names, select

REVISION = 3  # raise it on changing what an item holds, or how the news is told
EDITION = f"{VERSION}.{REVISION}"
LATEST = 5  # items, for a campaign's own page
MOST_KEPT = 400
STORY_OPENING = 320  # letters
ITEM = TypeAdapter(Item)
log = logging.getLogger(__name__)


# Reading


def news_of(campaign: Campaign, *, whole: bool = False) -> KeptNews:
    """Its `items` are read only if the `whole` is asked for."""
    kept = _usable(campaign, without=() if whole else ("items",))
    return kept or catch_up(campaign.pk)


def parsed(lines: Iterable[str]) -> list[Item]:
    return [ITEM.validate_json(line) for line in lines]


def lines_in(text: str) -> list[str]:
    """Not `splitlines`, which would also split at a separator within someone's name."""
    return text.split("\n") if text else []


def _usable(campaign: Campaign, without: Names) -> KeptNews | None:
    where = "campaign_id = %s AND version >= %s AND edition = %s"
    found = select(KeptNews, where, campaign.pk, campaign.version, EDITION, without=without)
    return found[0] if found else None


# Writing


def after_action(campaign: Campaign, changes: list[Change]) -> None:
    if changes and not any(_may_be_news(change) for change in changes):
        previous = KeptNews.objects.filter(campaign=campaign, version=campaign.version - 1)
        if previous.update(version=campaign.version):
            return
    _tell(campaign)


def _may_be_news(change: Change) -> bool:
    """The commonest change is not: a game's passing between unsettled states."""
    if change["model"] == Turnout._meta.label_lower:  # which a first report makes, with no deeds in it
        return change["before"] is not None or bool((change["after"] or {}).get("deeds"))
    if change["model"] != Match._meta.label_lower:
        return change["model"] != Lineup._meta.label_lower
    statuses = [(columns or {}).get("status") for columns in (change["before"], change["after"])]
    return not all(status in Match.UNSETTLED for status in statuses)


def behind(most: int) -> list[int]:
    """The ids of some campaigns whose news is owed."""
    fresh = KeptNews.objects.filter(campaign=OuterRef("pk"), version__gte=OuterRef("version"))
    owed = Campaign.objects.filter(~Exists(fresh.filter(edition=EDITION, complete=True)))
    return list(owed.order_by("-changed").values_list("pk", flat=True)[:most])


def catch_up(pk: int) -> KeptNews:
    """Under the door's lock, so that it cannot overwrite an action's newer news."""
    with transaction.atomic():
        campaign = get_object_or_404(Campaign.objects.select_for_update(), pk=pk)
        kept = _usable(campaign, without=())
        return kept if kept and kept.complete else _tell(campaign)


def _tell(campaign: Campaign) -> KeptNews:
    complete = campaign.format not in PACKAGES or have_records_ready(campaign)
    try:
        bulletin = bulletin_of(campaign)
        famous = famous_in(campaign) if complete and bulletin.standing else ""
    except DatabaseError:
        raise
    except Exception:  # damaged data can break any rule that reads it, and it takes an action to mend it
        log.exception("The news of campaign %s cannot be told", campaign.pk)
        bulletin, famous = Bulletin([]), ""
    newest_first = bulletin.items[::-1][:MOST_KEPT]
    lines = [ITEM.dump_json(item).decode() for item in newest_first]
    columns = {
        "version": campaign.version,
        "edition": EDITION,
        "complete": complete,
        "standing": bulletin.standing,
        "famous": famous,
        "opening": opening_words(campaign.story, STORY_OPENING),
        "latest": "\n".join(lines[:LATEST]),
        "items": "\n".join(lines),
    }
    kept = KeptNews(campaign=campaign, **columns)
    KeptNews.objects.bulk_create(
        [kept], update_conflicts=True, unique_fields=["campaign"], update_fields=columns
    )
    return kept
