"""Actions on a league's rounds: pairing a draft, adjusting it, publishing it and timing it."""

from datetime import datetime, timedelta

from django.shortcuts import get_object_or_404
from django.utils import timezone

from campaigns.access import Request, organiser
from campaigns.door import Action, act
from campaigns.matches.services import new_match
from campaigns.models import Match, Round
from campaigns.shapes import RoundFacts
from formats.league.facts import MatchFacts
from formats.league.state import League, league_of, settings_of
from rules import pairing
from rules.dice import Dice
from rules.values import RuleError
from rules.words import counted


def pair(request: Request, mission: str = "", starts: datetime | None = None) -> Round:
    """Make a draft of the next round. Each table rolls its own mission unless one is named."""
    with act(request, organiser, scope="pairing") as action:
        league = league_of(action.campaign)
        number = max((round.number for round in league.snapshot.rounds), default=0) + 1
        tables = _tables(action, league, number)
        round = Round(
            campaign=action.campaign,
            number=number,
            published=False,
            cut=league.due == "cut",
            facts=RoundFacts(mission=mission).plain(),
            starts=starts,
        )
        action.create(round)
        seats, matches = league.snapshot.seats, []
        for at, table in enumerate(tables, 1):
            matches.append(
                new_match(action, round, at, seats[table.home], seats.get(table.away or 0), mission)
            )
            matches[-1].note, matches[-1].facts = table.note, MatchFacts(rematch=table.rematch).plain()
        action.create(*matches)
        action.dice.log.clear()  # each game keeps its own set-up dice
        action.say(f"Paired round {number}, as a draft.")
        if rematches := sum(table.rematch for table in tables):
            action.say(f"It cannot avoid {counted(rematches, 'rematch', 'rematches')}.")
        return round


def _tables(action: Action, league: League, number: int) -> list[pairing.Table]:
    refusals = {
        "players": "A round needs two players.",
        "draft": "There is a draft round already. Publish or discard it.",
        "results": "Some games have no confirmed result. Enter or void them first.",
        "open": "An open league has no rounds: its members log their own games.",
    }
    if league.due in refusals:
        raise RuleError(refusals[league.due])
    ranks = {row.player: row.rank for row in league.before_cut}
    if league.due == "cut":
        return pairing.knockout(league.next_places(), ranks)
    active = {seat.pk for seat in league.active}
    if league.due == "over" and (league.cut_rounds or league.settings.closed or len(active) < 2):
        raise RuleError("The league is over.")
    field = [row for row in league.before_cut if row.player in active]
    if league.settings.kind == "round-robin" and league.due == "round":
        lots = {
            seat.pk: Dice(action.campaign.lot_seed).lot(f"circle/{at}", 2**32)
            for at, seat in enumerate(league.snapshot.players)
        }
        return pairing.round_robin(sorted(field, key=lambda row: lots[row.player]), league.met)
    return pairing.swiss(field, league.met, action.dice, f"round/{number}")


def _draft(league: League) -> tuple[Round, list[Match]]:
    if league.draft is None:
        raise RuleError("There is no draft round.")
    return league.draft, league.snapshot.games[league.draft.pk]


def swap(request: Request, first: int, second: int) -> None:
    """Exchange two players' places in the draft. One of them may have no place yet."""
    with act(request, organiser, scope="pairing") as action:
        league = league_of(action.campaign)
        round, matches = _draft(league)
        if first == second or not {first, second} <= {seat.pk for seat in league.snapshot.players}:
            raise RuleError("Choose two different players.", "second")
        other: dict[int | None, int] = {first: second, second: first}
        for match in matches:
            home, away = other.get(match.home_id, match.home_id), other.get(match.away_id, match.away_id)
            if (home, away) != (match.home_id, match.away_id):
                rematch = not round.cut and frozenset((home, away)) in league.met
                note = "Swapped by an organiser." + (" A rematch." if rematch else "")
                action.update(
                    match, home_id=home, away_id=away, note=note, facts=MatchFacts(rematch=rematch).plain()
                )
        if not action.changes:
            raise RuleError("Neither of them is in this round.", "second")
        action.say(f"Swapped two players in the draft of round {round.number}.")


def discard(request: Request) -> None:
    with act(request, organiser, scope="pairing") as action:
        round, matches = _draft(league_of(action.campaign))
        action.say(f"Discarded the draft of round {round.number}.")
        action.delete(*matches, round)


def publish(request: Request) -> None:
    with act(request, organiser, scope="pairing") as action:
        round, matches = _draft(league_of(action.campaign))
        if gone := [seat for match in matches for seat in match.seats if seat.dropped]:
            raise RuleError(
                f"{gone[0]} has dropped out since this was paired. Swap them out, or discard the draft."
            )
        action.update(round, published=True)
        action.say(f"Published round {round.number}.")


def schedule(request: Request, number: int, starts: datetime | None) -> None:
    with act(request, organiser, scope=f"round:{number}") as action:
        action.update(get_object_or_404(action.campaign.rounds, number=number), starts=starts)
        action.say(f"{'Set' if starts else 'Cleared'} the time of round {number}.")


def start_clock(request: Request, number: int, extra: int | None = None) -> None:
    """`extra` is the blocks and surges on the organiser's own five dice. The journal never says the length."""
    with act(request, organiser, scope=f"round:{number}") as action:
        round = get_object_or_404(action.campaign.rounds, number=number, published=True)
        overtime = action.campaign.rules.play.overtime
        if overtime is None or not 0 <= (extra or 0) <= 5:
            raise RuleError("This game has no round clock, or five dice cannot show that.")
        extra = overtime(action.dice, f"round/{number}/clock") if extra is None else extra
        action.update(
            round, clock_started=timezone.now(), clock_minutes=settings_of(action.campaign).minutes + extra
        )
        action.say(f"Started the clock for round {number}.")


def time_left(round: Round) -> timedelta | None:
    """None until the clock starts. Only its sign may reach anyone but an organiser."""
    return (
        round.clock_started + timedelta(minutes=round.clock_minutes) - timezone.now()
        if round.clock_started
        else None
    )
