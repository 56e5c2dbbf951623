"""Seats' wins, draws and losses in one campaign. A record does not tell a minor result from a major one."""

from collections import Counter, defaultdict
from contextlib import suppress
from typing import NamedTuple

from pydantic import ValidationError

from campaigns.models import Match, Seat
from rules.play import Score
from rules.ratings import Record
from ui.rows import tuples

OUTCOMES = {"win": "win", "minor_win": "win", "draw": "draw", "minor_loss": "loss", "loss": "loss"}
RESULTS = """
    SELECT home_id, away_id, CAST(score AS TEXT)
    FROM campaigns_match JOIN campaigns_round round ON round.id = round_id
    WHERE (home_id IN %s OR away_id IN %s) AND status = %s AND round.published
"""


class Rival(NamedTuple):
    seat: Seat
    record: Record  # against them


def _as_record(outcomes: Counter[str]) -> Record:
    return Record(outcomes["win"], outcomes["draw"], outcomes["loss"])


def records_of(seats: list[int]) -> dict[int, Record]:
    """By seat id, in one query."""
    outcomes: dict[int, Counter[str]] = defaultdict(Counter)
    for home, away, text in tuples(RESULTS, seats, seats, Match.Status.CONFIRMED.value):
        with suppress(ValidationError):  # a damaged result must not hide the list of people
            score = Score.model_validate_json(text)
            outcomes[home][OUTCOMES[score.level(0)]] += 1
            outcomes[away][OUTCOMES[score.level(1)]] += 1
    return {seat: _as_record(outcomes[seat]) for seat in seats}


def record_and_rivals(seat: Seat, matches: list[Match]) -> tuple[Record, list[Rival]]:
    """From the seat's games: its record in all, and against each opponent."""
    in_all: Counter[str] = Counter()
    against: dict[Seat, Counter[str]] = defaultdict(Counter)
    for match in matches:
        if not match.counts:
            continue
        side = 0 if match.home_id == seat.pk else 1
        outcome = OUTCOMES[match.result.level(side)]
        in_all[outcome] += 1
        if match.away:
            against[match.seats[1 - side]][outcome] += 1
    return _as_record(in_all), [Rival(each, _as_record(against[each])) for each in sorted(against, key=str)]
