"""A campaign's roll of honour and its memorial, from what `keeping` has ready."""

from collections import defaultdict
from typing import NamedTuple

from django.core.paginator import Page, Paginator

from campaigns.models import Campaign
from ui.rows import tuples
from veterans import keeping
from veterans.keeping import Summary

ON_THE_ROLL = 12
STONES_PER_PAGE = 24
MOST_SURVIVORS = 6
FEATS = {"kills": "Deadliest", "objectives": "Most objectives", "recoveries": "Hardest to keep down"}

_NAMES = """
    SELECT '{list}', {column}, seat.id, seat.name, named.figure_key, summary, {epitaph}, enlistment.name
    FROM (
        SELECT * FROM veterans_keptname WHERE campaign_id = %s AND {where} ORDER BY {order} LIMIT {limit}
    ) named
    JOIN campaigns_seat seat ON seat.id = named.seat_id
    LEFT JOIN campaigns_enlistment enlistment ON enlistment.seat_id = seat.id
"""
_EPITAPH = "(SELECT text FROM veterans_epitaph WHERE seat_id = seat.id AND figure_key = named.figure_key)"
_TIES = "seat_id, id"  # a seat's rows are in the order of its roster


class Named(NamedTuple):
    """A figure on a list."""

    score: int  # what the list goes by
    seat: int
    player: str
    key: str
    summary: Summary
    epitaph: str
    team: str = ""  # its roster's name


class Placed(NamedTuple):
    place: int  # equals share one
    named: Named


class Leader(NamedTuple):
    """Whoever leads in one tally."""

    title: str
    column: str
    named: Named
    shared: bool  # another figure has as many


class Roll(NamedTuple):
    places: list[Placed]
    feats: list[Leader]


class Memorial(NamedTuple):
    stones: "Page[Named]"  # the latest first
    survivors: list[Named]  # who fell most often, and live


def _top(name: str, column: str, limit: int, order: str = "", where: str = "") -> str:
    where = f"{column} > 0 {where}"
    order = f"{column} DESC, {order}{_TIES}"
    return _NAMES.format(list=name, column=column, epitaph="NULL", where=where, order=order, limit=limit)


def _lists(campaign: Campaign, queries: list[str]) -> dict[str, list[Named]]:
    """Several in one query, each with its highest score first."""
    found = defaultdict(list)
    rows = tuples(" UNION ALL ".join(queries), *[campaign.pk] * len(queries))
    for name, score, seat, player, key, text, epitaph, team in rows:
        summary = keeping.parse_summary(text)
        found[name].append(Named(score, seat, player, key, summary, epitaph or "", team or ""))
    for named in found.values():
        named.sort(key=lambda each: (-each.score, -each.summary.totals.kills, each.seat, each.summary.number))
    return found


def roll_of(campaign: Campaign) -> Roll:
    keeping.catch_up(campaign.pk)
    leaders = [_top(column, column, 2) for column in FEATS]
    lists = _lists(campaign, [_top("merit", "merit", ON_THE_ROLL, "kills DESC, "), *leaders])
    scores = [named.score for named in lists["merit"]]
    places = [Placed(scores.index(named.score) + 1, named) for named in lists["merit"]]
    feats = []
    for column, title in FEATS.items():
        if lists[column]:
            first, *second = lists[column]
            feats.append(Leader(title, column, first, any(each.score == first.score for each in second)))
    return Roll(places, feats)


def memorial_of(campaign: Campaign, page_number: str | None) -> Memorial:
    keeping.catch_up(campaign.pk)
    [(count,)] = tuples("SELECT COUNT(died) FROM veterans_keptname WHERE campaign_id = %s", campaign.pk)
    paginator: Paginator[Named] = Paginator(range(count), STONES_PER_PAGE)  # type: ignore[arg-type]
    number = paginator.get_page(page_number).number
    dead = _NAMES.format(
        list="dead",
        column="died",
        epitaph=_EPITAPH,
        where="died IS NOT NULL",
        order=f"died DESC, {_TIES}",
        limit=f"{STONES_PER_PAGE} OFFSET {(number - 1) * STONES_PER_PAGE}",
    )
    survivors = _top("survivors", "recoveries", MOST_SURVIVORS, where="AND died IS NULL")
    lists = _lists(campaign, [dead, survivors])
    return Memorial(Page(lists["dead"], number, paginator), lists["survivors"])
