"""Who is late, and with what. It depends on the clock, so no summary or next step may hold it."""

from datetime import UTC, datetime, timedelta
from typing import Literal, NamedTuple

from django.utils import timezone

from campaigns.models import Campaign, Match
from formats.league.games import Pairing, pairings_in
from formats.league.progress import Progress
from formats.league.state import settings_of
from formats.league.summary import progress_in

Reason = Literal["result", "answer", "check-in"]
WORDS: dict[Reason, str] = {
    "result": "no result",
    "answer": "has not answered the report",
    "check-in": "not checked in",
}
REPORTED = Match.Status.REPORTED.value
DISPUTED = Match.Status.DISPUTED.value
GRACE = timedelta(days=1)  # to answer a report, or to report a postponed game; and the notice for checking in


class Overdue(NamedTuple):
    """Those who are late with one thing, by the ids of their seats. A whole hall of these is cheap."""

    seats: tuple[int, ...]
    reason: Reason
    round: int  # its number
    game: Pairing | None


def in_words(campaign: Campaign, late: Overdue) -> str:
    """An open league's games all share its first round, so they go by their own numbers."""
    if late.game and late.round == 1 and settings_of(campaign).kind == "open":
        return f"Game {late.game.table}: {WORDS[late.reason]}"
    return f"Round {late.round}: {WORDS[late.reason]}"


def late_seats(campaign: Campaign) -> set[int]:
    """Their ids."""
    [progress] = progress_in([campaign])
    found = overdue(progress, pairings_in(progress.rounds_in_play, Match.UNSETTLED))
    return {seat for each in found for seat in each.seats}


def overdue(progress: Progress, unsettled: list[Pairing]) -> list[Overdue]:
    if progress.due == "over":
        return []
    now = timezone.now()
    return _not_checked_in(progress, now) + _in_games(progress, unsettled, now)


def _in_games(progress: Progress, unsettled: list[Pairing], now: datetime) -> list[Overdue]:
    """A disputed game is never late: it waits for an organiser."""
    passed = {dates.number for dates in progress.dates if dates.deadline and dates.deadline < now}
    postponed = set(progress.postponed)
    found = []
    for game in unsettled:
        if game.status == DISPUTED or game.away_id is None:
            continue
        past_deadline = game.round in passed and game.id not in postponed
        reason: Reason
        if game.status == REPORTED:
            reason = "answer"
            seats: tuple[int, ...] = (game.home_id if game.reporter == 1 else game.away_id,)
            is_late = past_deadline or game.reported is None or _grace_is_over(game.reported, now)
        else:
            reason = "result"
            seats = (game.home_id, game.away_id)
            is_late = _postponed_too_long(game, progress, now) if game.id in postponed else past_deadline
        if is_late and not progress.dropped.issuperset(seats):
            playing = tuple(seat for seat in seats if seat not in progress.dropped)
            found.append(Overdue(playing, reason, game.round, game))
    return found


def _postponed_too_long(game: Pairing, progress: Progress, now: datetime) -> bool:
    return _grace_is_over(game.starts, now) if game.starts else progress.waits_for_postponed


def _grace_is_over(since: datetime, now: datetime) -> bool:
    return since.replace(tzinfo=UTC) < now - GRACE


def _not_checked_in(progress: Progress, now: datetime) -> list[Overdue]:
    """From the day before the round or, if it has no date, once it can be paired."""
    coming = progress.coming
    if coming is None or not coming.awaited:
        return []
    starts = progress.dates_of(coming.number).starts
    is_near = now + GRACE > starts if starts else progress.due in ("round", "draft")
    return [Overdue(coming.awaited, "check-in", coming.number, None)] if is_near else []
