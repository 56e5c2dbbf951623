"""Coming games and the latest reports, from the campaigns that the front page's viewer may see."""

from datetime import UTC, datetime, timedelta
from typing import Any, NamedTuple

from django.db import connection
from django.utils import timezone

from campaigns.formats import format_named
from campaigns.reports.media import opening_words
from club.front.cards import Card, Cards
from ui.addresses import address
from ui.rows import tuples

FIXTURES_SHOWN = 6
NEVER = datetime.max.replace(tzinfo=UTC)
REPORTS_SHOWN = 3
STILL_COMING_FOR = timedelta(hours=3)  # after it starts, as it is then on the table
LONGEST_OPENING = 130

STARTS = "COALESCE(game.starts, CASE WHEN NOT game.postponed THEN round.starts END)"  # as `Match.when`
COMING = f"""
    SELECT game.id, game.campaign_id, home.name, away.name, {STARTS}
    FROM campaigns_match game
    JOIN campaigns_round round ON round.id = game.round_id
    JOIN campaigns_seat home ON home.id = game.home_id
    JOIN campaigns_seat away ON away.id = game.away_id
    WHERE game.campaign_id IN %s AND game.status = 'open' AND round.published
    ORDER BY CASE WHEN {STARTS} >= %s THEN {STARTS} END NULLS LAST, game."table", game.id DESC
    LIMIT %s
"""
REPORTS = """
    SELECT campaign_id, id, author, title, SUBSTR(body, 1, 300), created,
        (SELECT MIN(id) FROM campaigns_photo WHERE report_id = report.id),
        (SELECT COUNT(*) FROM campaigns_photo WHERE report_id = report.id)
    FROM campaigns_report report WHERE campaign_id IN %s ORDER BY created DESC, id DESC LIMIT %s
"""


class Fixture(NamedTuple):
    """A game to play, or a round that has a date but no published games."""

    campaign: Card
    title: str
    url: str
    starts: datetime | None


class Story(NamedTuple):
    """A battle report in brief."""

    campaign: Card
    pk: int
    author: str
    title: str
    opening: str
    written: datetime
    photo: int | None  # the id of its first
    photos: int


def fixtures_of(cards: Cards) -> list[Fixture]:
    """The soonest first. Then come games with no time, or one that has gone by, top tables first."""
    earliest = timezone.now() - STILL_COMING_FOR
    fixtures = _games(cards.every, earliest) + _rounds(cards.under_way, earliest)
    fixtures.sort(key=lambda fixture: fixture.starts or NEVER)
    return fixtures[:FIXTURES_SHOWN]


def _games(campaigns: dict[int, Card], earliest: datetime) -> list[Fixture]:
    under_way = [pk for pk, card in campaigns.items() if not (card.was_over or card.step.over)]
    parameter: Any = connection.ops.adapt_datetimefield_value(earliest)
    games = []
    for pk, campaign, home, away, starts in tuples(COMING, under_way, parameter, FIXTURES_SHOWN):
        card = campaigns[campaign]
        time = _in_utc(starts) if starts else None
        is_ahead = time is not None and time >= earliest
        url = address("match", card.key, pk)
        games.append(Fixture(card, f"{home} v {away}", url, time if is_ahead else None))
    return games


def _rounds(cards: list[Card], earliest: datetime) -> list[Fixture]:
    """The next one of each campaign on the page. Their steps know them, so it makes no query."""
    rounds = []
    for card in cards:
        for number, starts, _ in card.step.rounds_to_come:
            if starts and starts >= earliest:
                title = format_named(card.format).start_title.format(number=number)
                rounds.append(Fixture(card, title, card.get_absolute_url(), starts))
                break
    return rounds


def latest_reports(campaigns: dict[int, Card]) -> list[Story]:
    rows = tuples(REPORTS, list(campaigns), REPORTS_SHOWN)
    stories = []
    for campaign, pk, author, title, body, created, photo, photos in rows:
        opening = opening_words(body, LONGEST_OPENING)
        stories.append(
            Story(campaigns[campaign], pk, author, title, opening, _in_utc(created), photo, photos)
        )
    return stories


def _in_utc(time: datetime | str) -> datetime:
    """SQLite does not say that its times are UTC, and gives one that it has worked out as text."""
    if isinstance(time, str):
        time = datetime.fromisoformat(time)
    return time.replace(tzinfo=UTC)
