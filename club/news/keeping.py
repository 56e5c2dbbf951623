"""Each campaign's news, kept ready so that a page reads it in one small query.

An action tells it afresh, in its own transaction. Only a big campaign's results wait for the sweep, since
they come in hundreds and each would have all the others told again.
"""

from collections.abc import Iterable

from pydantic import TypeAdapter

from campaigns import kept
from campaigns.models import Campaign, Lineup, Match, Turnout
from campaigns.registry import PACKAGES
from campaigns.reports.media import opening_words
from campaigns.shapes import Change, Columns
from club.news.famous import famous_in
from club.news.figures import have_records_ready
from club.news.models import KeptNews
from club.news.telling import bulletin_of
from rules.news import Bulletin, Item

LATEST = 5  # items, for a campaign's own page
MOST_KEPT = 400
MANY_SEATS = 100  # with more, results wait for the sweep
OF_A_RESULT = {model._meta.label_lower for model in (Match, Turnout, Lineup)}
STORY_OPENING = 320  # letters
ITEM = TypeAdapter(Item)
OWED = kept.lacks("news_keptnews", "kept.version >= campaigns_campaign.version AND kept.complete")


def _tell(campaign: Campaign) -> Columns:
    complete = campaign.format not in PACKAGES or have_records_ready(campaign)
    bulletin, famous = Bulletin([]), ""
    with kept.surviving_damage(f"The news of campaign {campaign.pk}"):
        bulletin = bulletin_of(campaign)
        famous = famous_in(campaign) if complete and bulletin.standing else ""
    newest_first = bulletin.items[::-1][:MOST_KEPT]
    lines = [ITEM.dump_json(item).decode() for item in newest_first]
    return {
        "complete": complete,
        "standing": bulletin.standing,
        "famous": famous,
        "opening": opening_words(campaign.story, STORY_OPENING),
        "latest": "\n".join(lines[:LATEST]),
        "items": "\n".join(lines),
    }


KEEPER = kept.Keeper(KeptNews, _tell)


def news_of(campaign: Campaign, *, whole: bool = False) -> KeptNews:
    """Its `items` are read only if the `whole` is asked for."""
    [news] = KEEPER.read([campaign], lambda row: row, without=() if whole else ("items",))
    return news


def parsed(lines: Iterable[str]) -> list[Item]:
    return [ITEM.validate_json(line) for line in lines]


def lines_in(text: str) -> list[str]:
    """Not `splitlines`, which would also split at a separator within someone's name."""
    return text.split("\n") if text else []


def after_action(campaign: Campaign, changes: list[Change]) -> None:
    altered = not changes or any(_may_be_news(change) for change in changes)
    if altered and _can_wait(campaign, changes) and KEEPER.carry_over(campaign, complete=False):
        return
    KEEPER.after_action(campaign, altered=altered)


def _can_wait(campaign: Campaign, changes: list[Change]) -> bool:
    """Anything but a result, such as a deleted report or a new name, must show at once."""
    tables = {change["model"] for change in changes}
    return bool(tables) and tables <= OF_A_RESULT and campaign.seats.count() > MANY_SEATS


def _may_be_news(change: Change) -> bool:
    """The commonest change is not: a game's passing between unsettled states."""
    if change["model"] == Turnout._meta.label_lower:  # which a first report makes, with no deeds in it
        return change["before"] is not None or bool((change["after"] or {}).get("deeds"))
    if change["model"] != Match._meta.label_lower:
        return change["model"] != Lineup._meta.label_lower
    statuses = [(columns or {}).get("status") for columns in (change["before"], change["after"])]
    return not all(status in Match.UNSETTLED for status in statuses)


def behind() -> list[int]:
    """The ids of some campaigns whose news is owed."""
    return [campaign.pk for campaign in kept.behind(OWED)]


def catch_up(pk: int) -> None:
    with kept.locked(pk) as campaign:
        if kept.behind(f"id = %s AND {OWED}", pk):
            KEEPER.renew(campaign)
