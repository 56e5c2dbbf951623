"""Each team's ledger of requisition points (rulings K4 and K6)."""

from typing import NamedTuple

from django.db.models import Q

from campaigns.access import Request
from campaigns.door import Action
from campaigns.models import JournalEntry, Match, Seat
from campaigns.seats.services import freeze, on_seat
from formats.league.models import Spending
from formats.league.state import settings_of
from rules.roster import Roster
from rules.values import RuleError


class Line(NamedTuple):
    text: str
    rp: int  # negative for what was spent


def ledger(seat: Seat) -> list[Line]:
    """What the team earned, game by game, and then what it spent."""
    rates = settings_of(seat.campaign).requisition
    played = seat.campaign.matches.filter(
        Q(home=seat) | Q(away=seat), status=Match.Status.CONFIRMED, round__published=True
    )
    lines = []
    for match in played.select_related("round", "home", "away").order_by("round__number", "table"):
        earned = rates.earned(match.result, match.seats.index(seat))
        lines.append(Line(f"Round {match.round.number}: {match}", earned))
    for spending in seat.spending_set.order_by("pk"):
        lines.append(Line(spending.text, -spending.rp))
    return lines


def balance_of(lines: list[Line]) -> int:
    return sum(line.rp for line in lines)


def spend(request: Request, pk: int, roster: Roster | None, rp: int, text: str) -> None:
    """Pay for a grown roster, for anything else, or both. An organiser may overdraw, or give RP back."""
    with on_seat(request, pk, JournalEntry.Kind.ACTION) as (action, seat):
        game = action.campaign.rules
        if not game.play.has_rp or (roster and not seat.enlisted):
            raise RuleError("Enlist a team first.", "roster")
        if rp and not text:
            raise RuleError("Say what the RP are for.", "text")
        if not roster and not rp:
            raise RuleError("Choose a new roster, or give an amount.", "rp")
        if rp < 0:
            action.require(action.access.organises)

        cost = rp
        if roster and seat.enlisted:
            paid_for = max(game.limit(roster), seat.enlisted.points)
            cost += max(0, roster.total - paid_for)  # removing something refunds nothing
        balance = balance_of(ledger(seat))
        # A team that is already in debt may still make a change that costs nothing.
        if cost > 0 and cost > balance and not action.access.organises:
            field = "roster" if roster else "rp"
            raise RuleError(f"That costs {cost} RP and the team has {balance}.", field)

        if roster:
            # Its points over the game's limit are paid for, so they are no fault.
            problems = [problem for problem in game.check(roster) if problem.code != "points"]
            freeze(action, seat, roster, problems)
        if cost:
            _charge(action, seat, cost, balance, text or "A bigger roster")


def _charge(action: Action, seat: Seat, cost: int, balance: int, text: str) -> None:
    action.create(Spending(seat=seat, rp=cost, text=text))
    verb = "spent" if cost > 0 else "was given"
    warning = ", overdrawing" if cost > balance else ""
    action.say(f"{seat} {verb} {abs(cost)} RP{warning}.")
