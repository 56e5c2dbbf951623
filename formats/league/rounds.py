"""Actions on a league's rounds: pairing a draft, adjusting it, publishing it and timing it."""

from datetime import datetime, timedelta

from django.shortcuts import get_object_or_404
from django.utils import timezone

from campaigns.access import Request, organiser
from campaigns.door import Action, act
from campaigns.matches.services import mission_of, new_match
from campaigns.models import Match, Round
from campaigns.shapes import RoundFacts
from formats.league.dates import change_dates, require_in_order
from formats.league.facts import MatchFacts
from formats.league.models import PlannedRound
from formats.league.state import Awaited, League, league_of, settings_of
from rules import doubts, pairing
from rules.dice import Dice
from rules.doubts import Overrule
from rules.standings import LOTS, Standing
from rules.times import require_plausible
from rules.values import RuleError
from rules.words import counted, listed

CLOCK_DICE = 5  # each can add a minute to a round (ruling L1)
WHY_NOT_PAIR: dict[Awaited, str] = {
    "players": "A round needs two players.",
    "draft": "There is a draft round already. Publish or discard it.",
    "results": "Some games have no confirmed result. Enter, postpone or void them first.",
    "open": "An open league has no rounds: its members log their own games.",
}


def pair(
    request: Request, mission: str = "", starts: datetime | None = None, *, overrule: Overrule = False
) -> Round:
    """Make a draft of the next round. Each table rolls its own mission unless one is named.

    It takes the dates that were planned for it, unless `starts` is given.
    """
    with act(request, organiser, scope="pairing") as action:
        require_plausible(starts, "starts")
        league = league_of(action.campaign)
        require_in_order(action.campaign, league.coming, starts)
        planned = league.plan.get(league.coming, PlannedRound())
        starts = starts or planned.starts
        if starts and planned.deadline and planned.deadline <= starts:
            raise RuleError("That is after the round's deadline. Change its dates first.", "starts")
        _require_pairable(league)
        if league.due == "over":
            number = league.coming
            action.doubt(doubts.about_round(number, min(league.planned, number - 1)), overrule)
        return _make_draft(action, league, mission, starts, planned.deadline)


def pair_again(request: Request) -> Round:
    """Replace the draft with one for those who are present now. It adds no round, so there is nothing to doubt."""
    with act(request, organiser, scope="pairing") as action:
        old = _discard(action)
        league = league_of(action.campaign)
        _require_pairable(league)
        return _make_draft(action, league, mission_of(action, old), old.starts, old.deadline)


def _make_draft(
    action: Action, league: League, mission: str, starts: datetime | None, deadline: datetime | None
) -> Round:
    number = league.coming
    tables = _tables(action, league, number)
    round = Round(
        campaign=action.campaign,
        number=number,
        published=False,
        cut=league.due == "cut",
        facts=RoundFacts(mission=mission).plain(),
        starts=starts,
        deadline=deadline,
    )
    action.create(round)
    matches = []
    for table_number, table in enumerate(tables, 1):
        home = league.snapshot.seats[table.home]
        away = league.snapshot.seats[table.away] if table.away else None
        match = new_match(action, round, table_number, home, away, mission)
        match.note = table.note
        match.facts = MatchFacts(rematch=table.rematch).plain()
        matches.append(match)
    action.create(*matches)
    action.dice.log.clear()  # each game keeps its own set-up dice
    action.say(f"Paired round {number}, as a draft.")
    rematches = sum(table.rematch for table in tables)
    if rematches:
        action.say(f"It cannot avoid {counted(rematches, 'rematch', 'rematches')}.")
    return round


def _require_pairable(league: League) -> None:
    if league.due == "results" and all(match.postponed for match in league.snapshot.unsettled):
        raise RuleError("The cut and the league's end wait for postponed games. Enter or void them first.")
    if league.due in WHY_NOT_PAIR:
        raise RuleError(WHY_NOT_PAIR[league.due])
    # A league that has merely played all of its rounds may still have an extra one.
    ended_for_good = league.cut_rounds or league.settings.closed or len(league.active) < 2
    if league.due == "over" and ended_for_good:
        raise RuleError("The league is over.")


def _tables(action: Action, league: League, number: int) -> list[pairing.Table]:
    if league.due == "cut":
        ranks = {standing.player: standing.rank for standing in league.before_cut}
        return pairing.knockout(league.next_places(), ranks)
    present = {seat.pk for seat in league.present}
    if len(present) < 2:
        raise RuleError(f"Fewer than two players are present for round {number}. Check some in first.")
    if league.settings.kind == "round-robin" and league.due == "round":
        tables = pairing.round_robin(_circle(league), league.met, absent=league.active_ids - present)
        if not tables:
            raise RuleError(
                f"Those present for round {number} have all met. Check in someone who owes a game."
            )
        return tables
    rounds_after = league.planned - len(league.published) - 1
    everyone = league.active_ranking()
    ranked = [standing for standing in everyone if standing.player in present]
    return pairing.swiss(
        ranked, league.met, action.dice, f"round/{number}", rounds_after=rounds_after, later_players=everyone
    )


def _circle(league: League) -> list[Standing]:
    """The active players in an order drawn by lot. A round robin needs the same order in every round."""
    dice = Dice(league.snapshot.campaign.lot_seed)
    lots = {}
    for index, seat in enumerate(league.snapshot.players):
        lots[seat.pk] = dice.lot(f"circle/{index}", LOTS)
    return sorted(league.active_ranking(), key=lambda standing: lots[standing.player])


def _draft(league: League) -> tuple[Round, list[Match]]:
    if league.draft is None:
        raise RuleError("There is no draft round.")
    return league.draft, league.games_in(league.draft)


def swap(request: Request, first: int, second: int) -> None:
    """Exchange two players' places in the draft. One of them may have no place yet."""
    with act(request, organiser, scope="pairing") as action:
        league = league_of(action.campaign)
        round, matches = _draft(league)
        players = {seat.pk for seat in league.snapshot.players}
        if first == second or first not in players or second not in players:
            raise RuleError("Choose two different players.", "second")
        replacement: dict[int | None, int] = {first: second, second: first}
        for match in matches:
            if match.home_id not in replacement and match.away_id not in replacement:
                continue
            home = replacement.get(match.home_id, match.home_id)
            away = replacement.get(match.away_id, match.away_id)
            rematch = not round.cut and frozenset((home, away)) in league.met
            note = "Swapped by an organiser. A rematch." if rematch else "Swapped by an organiser."
            facts = MatchFacts(rematch=rematch).plain()
            action.update(match, home_id=home, away_id=away, note=note, facts=facts)
        if not action.changes:
            raise RuleError("Neither of them is in this round.", "second")
        action.say(f"Swapped two players in the draft of round {round.number}.")


def discard(request: Request) -> None:
    with act(request, organiser, scope="pairing") as action:
        _discard(action)


def _discard(action: Action) -> Round:
    round, matches = _draft(league_of(action.campaign))
    action.say(f"Discarded the draft of round {round.number}.")
    action.delete(*matches, round)
    return round


def publish(request: Request) -> None:
    with act(request, organiser, scope="pairing") as action:
        league = league_of(action.campaign)
        round, matches = _draft(league)
        if league.skipping_in_draft:
            names = listed(seat.name for seat in league.skipping_in_draft)
            raise RuleError(f"{names} will now skip this round. Pair it again, or check them in.")
        for match in matches:
            for seat in match.seats:
                if seat.dropped:
                    raise RuleError(
                        f"{seat} has dropped out since this was paired. Swap them out, or discard the draft."
                    )
        action.update(round, published=True)
        action.say(f"Published round {round.number}.")


def schedule(request: Request, number: int, starts: datetime | None) -> None:
    """A paired round's start alone. `dates.set_dates` gives any round a start and a deadline."""
    with act(request, organiser, scope=f"round:{number}") as action:
        round = get_object_or_404(action.campaign.rounds, number=number)
        change_dates(action, number, starts, round.deadline)


def start_clock(request: Request, number: int, extra: int | None = None) -> None:
    """`extra` is the blocks and surges on the organiser's own five dice. The journal never says the length."""
    with act(request, organiser, scope=f"round:{number}") as action:
        round = get_object_or_404(action.campaign.rounds, number=number, published=True)
        overtime = action.campaign.rules.play.overtime
        impossible = extra is not None and not 0 <= extra <= CLOCK_DICE
        if overtime is None or impossible:
            raise RuleError("This game has no round clock, or five dice cannot show that.")
        if extra is None:
            extra = overtime(action.dice, f"round/{number}/clock")
        minutes = settings_of(action.campaign).minutes + extra
        action.update(round, clock_started=timezone.now(), clock_minutes=minutes)
        action.say(f"Started the clock for round {number}.")


def time_left(round: Round) -> timedelta | None:
    """None until the clock starts. Only its sign may reach anyone but an organiser."""
    if round.clock_started is None:
        return None
    ends = round.clock_started + timedelta(minutes=round.clock_minutes)
    return ends - timezone.now()
