"""Coming games and the latest reports, from the campaigns that the front page's viewer may see."""

import re
from datetime import UTC, datetime, timedelta
from typing import Any, NamedTuple

from django.db import connection
from django.utils import timezone

from club.front.cards import Card, Cards
from ui.rows import tuples

GAMES_SHOWN = 5
ROUNDS_SHOWN = 3
REPORTS_SHOWN = 3
STILL_COMING_FOR = timedelta(hours=3)  # after it starts, as it is then on the table
LONGEST_OPENING = 150
LINK = re.compile(r"\[([^\]]*)\]\([^)]*\)?")
MARKS = re.compile(r"[*_`]+|^\s*(#+|>|-)\s", re.MULTILINE)

STARTS = "COALESCE(game.starts, CASE WHEN NOT game.postponed THEN round.starts END)"  # as `Match.when`
COMING = f"""
    SELECT game.id, game.campaign_id, round.number, home.name, away.name, {STARTS}
    FROM campaigns_match game
    JOIN campaigns_round round ON round.id = game.round_id
    JOIN campaigns_seat home ON home.id = game.home_id
    JOIN campaigns_seat away ON away.id = game.away_id
    WHERE game.campaign_id IN %s AND game.status = 'open' AND round.published
    ORDER BY CASE WHEN {STARTS} >= %s THEN {STARTS} END NULLS LAST, game."table", game.id DESC
    LIMIT %s
"""
REPORTS = """
    SELECT campaign_id, match_id, author, title, SUBSTR(body, 1, 400), created,
        (SELECT MIN(id) FROM campaigns_photo WHERE report_id = report.id),
        (SELECT COUNT(*) FROM campaigns_photo WHERE report_id = report.id)
    FROM campaigns_report report WHERE campaign_id IN %s ORDER BY created DESC, id DESC LIMIT %s
"""


class ComingGame(NamedTuple):
    pk: int
    campaign: Card
    round: int
    home: str
    away: str
    starts: datetime | None


class ComingRound(NamedTuple):
    """It has a date, but no published games."""

    campaign: Card
    number: int
    starts: datetime


class Story(NamedTuple):
    """A battle report in brief."""

    campaign: Card
    game: int | None  # the id of the one that it is about
    author: str
    title: str
    opening: str
    written: datetime
    photo: int | None  # the id of its first
    photos: int


def coming_games(campaigns: dict[int, Card]) -> list[ComingGame]:
    """The soonest first. Then come those with no time, or one that has gone by, top tables first."""
    under_way = [pk for pk, card in campaigns.items() if not (card.was_over or card.step.over)]
    earliest = timezone.now() - STILL_COMING_FOR
    parameter: Any = connection.ops.adapt_datetimefield_value(earliest)
    games = []
    for pk, campaign, round, home, away, starts in tuples(COMING, under_way, parameter, GAMES_SHOWN):
        time = _in_utc(starts) if starts else None
        is_ahead = time is not None and time >= earliest
        games.append(ComingGame(pk, campaigns[campaign], round, home, away, time if is_ahead else None))
    return games


def coming_rounds(cards: Cards) -> list[ComingRound]:
    """The next one of each campaign on the page, the soonest first. Their steps know them, so it makes no query."""
    earliest = timezone.now() - STILL_COMING_FOR
    rounds = []
    for card in (*cards.to_do, *cards.resting, *cards.public):
        for number, starts, _ in card.step.rounds_to_come:
            if starts and starts >= earliest:
                rounds.append(ComingRound(card, number, starts))
                break
    return sorted(rounds, key=lambda round: round.starts)[:ROUNDS_SHOWN]


def latest_reports(campaigns: dict[int, Card]) -> list[Story]:
    rows = tuples(REPORTS, list(campaigns), REPORTS_SHOWN)
    return [
        Story(campaigns[campaign], game, author, title, opening_of(body), _in_utc(created), photo, photos)
        for campaign, game, author, title, body, created, photo, photos in rows
    ]


def opening_of(markdown: str) -> str:
    """Its first words as plain text. Parsing it properly would cost more than the rest of the page."""
    text = " ".join(MARKS.sub("", LINK.sub(r"\1", markdown)).split())
    if len(text) <= LONGEST_OPENING:
        return text
    return text[:LONGEST_OPENING].rsplit(" ", 1)[0] + "…"


def _in_utc(time: datetime | str) -> datetime:
    """SQLite does not say that its times are UTC, and gives one that it has worked out as text."""
    if isinstance(time, str):
        time = datetime.fromisoformat(time)
    return time.replace(tzinfo=UTC)
