"""Service records, kept ready for their pages.

Working out a seat's records means reading all its games, so an action does that for the seats that it
touched. They are kept by seat, so a row has no version: one that may be out of date is deleted.
"""

from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from django.http import Http404
from pydantic import TypeAdapter
from pydantic_core import from_json

from campaigns import kept
from campaigns.models import Campaign
from campaigns.registry import PACKAGES
from jobs import heavy
from rules.service import Engagement, Kind
from stored.edition import EDITION
from ui.rows import tuples
from veterans.models import KeptName, KeptService
from veterans.records import Record, Service, Totals, services_of, totals_of, with_games

SEATS_AT_ONCE = 32  # an action that touches more leaves them to the sweep, so that a big round saves quickly

# Joins a query on `seat` to what is kept for it. `kept.id` is NULL if that must be made again.
KEPT = f"LEFT JOIN veterans_keptservice kept ON kept.seat_id = seat.id AND kept.edition = '{EDITION}'"
MISSING = f"SELECT seat.id FROM campaigns_seat seat {KEPT} WHERE seat.plays AND kept.id IS NULL"


class Summary(NamedTuple):
    """What the roll of honour and the memorial say of a figure."""

    name: str
    number: int
    totals: Totals
    death: str = ""  # how it died. Empty if it lives
    last_game: Engagement | None = None  # the one that it died in


@cache
def _adapter(shape: type) -> TypeAdapter:  # type: ignore[type-arg]
    return TypeAdapter(shape)


# Reading


def parse_service(text: str) -> Service:
    service: Service = _adapter(Service).validate_json(text)
    return service


def parse_record(text: str, key: str) -> Service:
    """A seat's service with only this figure's record, if it has one. That is several times quicker."""
    games, records, damaged = from_json(text)
    own = {key: records[key]} if key in records else {}
    service: Service = _adapter(Service).validate_python((games, own, damaged))
    return service


def parse_summary(text: str) -> Summary:
    summary: Summary = _adapter(Summary).validate_json(text)
    return summary


def kept_for(campaign: Campaign, seats: list[int]) -> dict[int, Service]:
    """By seat id, in one query unless some must be made again."""
    found = _as_kept(seats)
    if missing := [seat for seat in seats if seat not in found]:
        found |= make_again(campaign.pk, missing)
    return {seat: parse_service(text) for seat, text in found.items()}


def _as_kept(seats: list[int]) -> dict[int, str]:
    """By seat id, without those that must be made again."""
    sql = "SELECT seat_id, service FROM veterans_keptservice WHERE seat_id IN %s AND edition = %s"
    return dict(tuples(sql, seats, EDITION))


# Making what is missing


def missing_in(campaign: int) -> list[int]:
    return [seat for (seat,) in tuples(f"{MISSING} AND seat.campaign_id = %s", campaign)]


def behind() -> list[int]:
    """The ids of some campaigns in which any are missing."""
    owed = f"format IN %s AND EXISTS ({MISSING} AND seat.campaign_id = campaigns_campaign.id)"
    return [campaign.pk for campaign in kept.behind(owed, list(PACKAGES))]


def hand_over_if_many(missing: int) -> None:
    """A page that finds many seats' records missing is heavy work, which a web thread passes on."""
    if missing > SEATS_AT_ONCE and heavy.is_web_thread():
        raise heavy.HandOver


def catch_up(campaign: int) -> None:
    """One query, unless some are missing. It takes the lock for a few at a time, so actions get their turn."""
    missing = missing_in(campaign)
    hand_over_if_many(len(missing))
    for start in range(0, len(missing), SEATS_AT_ONCE):
        make_again(campaign, missing[start : start + SEATS_AT_ONCE])


def make_again(campaign: int, seats: Collection[int]) -> dict[int, str]:
    """Returns each seat's, as kept, or none if the campaign has been deleted meanwhile."""
    with suppress(Http404), kept.locked(campaign) as locked:
        found = _as_kept(list(seats))  # by another visit, while this one waited for the lock
        missing = [seat for seat in seats if seat not in found]
        return found | renew(locked, missing) if missing else found
    return {}


# Writing


def after_action(campaign: Campaign, seats: Collection[int]) -> None:
    if len(seats) > SEATS_AT_ONCE:
        _forget(seats)
    elif seats:
        renew(campaign, seats)


def _forget(seats: Collection[int]) -> None:
    tuples("DELETE FROM veterans_keptname WHERE seat_id IN %s", list(seats))
    tuples("DELETE FROM veterans_keptservice WHERE seat_id IN %s", list(seats))


def renew(campaign: Campaign, seats: Collection[int]) -> dict[int, str]:
    """The caller holds the campaign's lock."""
    sql = "SELECT id FROM campaigns_seat WHERE campaign_id = %s AND id IN %s ORDER BY id"
    present = [seat for (seat,) in tuples(sql, campaign.pk, list(seats))]
    services = _worked_out(campaign, present)
    rows = [
        KeptService(seat_id=seat, edition=EDITION, service=_adapter(Service).dump_json(service).decode())
        for seat, service in services.items()
    ]
    _forget(present)
    KeptService.objects.bulk_create(rows)
    names = [name for row in rows for name in _names(campaign, row, services[row.seat_id])]
    KeptName.objects.bulk_create(names)
    return {row.seat_id: row.service for row in rows}


def _worked_out(campaign: Campaign, seats: list[int]) -> dict[int, Service]:
    with kept.surviving_damage(f"The service records of seats {seats}"):
        return services_of(campaign, seats)
    if len(seats) > 1:
        return {seat: _worked_out(campaign, [seat])[seat] for seat in seats}
    return {seat: Service([], {}, damaged=True) for seat in seats}


def _names(campaign: Campaign, row: KeptService, service: Service) -> Iterator[KeptName]:
    """Most figures have only turned up, and need no row."""
    for key, record in service.records.items():
        if not any(entry.kills or entry.objectives or entry.fell or entry.notes for entry in record.entries):
            continue
        summary = _summary(record, service.games)
        totals, death = summary.totals, record.death
        yield KeptName(
            campaign=campaign,
            kept=row,
            seat_id=row.seat_id,
            figure_key=key,
            merit=totals.merit,
            kills=totals.kills,
            objectives=totals.objectives,
            recoveries=totals.falls - bool(death and death.fell),
            died=None if death is None else 0 if death.game is None else death.game + 1,
            summary=_adapter(Summary).dump_json(summary).decode(),
        )


def _summary(record: Record, games: list[Engagement]) -> Summary:
    totals = totals_of(with_games(record, games))
    death = record.death
    if death is None:
        return Summary(record.name, record.number, totals)
    last_game = None if death.game is None else games[death.game]
    return Summary(record.name, record.number, totals, death.how or death.said(Kind.DEATH)[0], last_game)
