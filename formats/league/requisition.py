"""Each team's ledger of requisition points (rulings K4 and K6)."""

from django.db.models import Q

from campaigns.access import Request
from campaigns.models import JournalEntry, Match, Seat
from campaigns.seats.services import freeze, on_seat
from formats.league.models import Spending
from formats.league.state import settings_of
from rules.roster import Roster
from rules.values import RuleError


def ledger(seat: Seat) -> list[tuple[str, int]]:
    rates = settings_of(seat.campaign).requisition
    played = seat.campaign.matches.filter(
        Q(home=seat) | Q(away=seat), status=Match.Status.CONFIRMED, round__published=True
    )
    earned = [
        (f"Round {match.round.number}: {match}", rates.earned(match.result, match.side_of(seat) or 0))
        for match in played.select_related("round", "home", "away").order_by("round__number", "table")
    ]
    return earned + [(each.text, -each.rp) for each in seat.spending_set.order_by("pk")]


def spend(request: Request, pk: int, roster: Roster | None, rp: int, text: str) -> None:
    """Pay for a grown roster, for anything else, or both. An organiser may overdraw, or give RP back."""
    with on_seat(request, pk, JournalEntry.Kind.ACTION) as (action, seat):
        game, enlisted = action.campaign.rules, seat.enlisted
        if not game.play.has_rp or (roster and not enlisted):
            raise RuleError("Enlist a team first.", "roster")
        if rp and not text:
            raise RuleError("Say what the RP are for.", "text")
        if not (roster or rp):
            raise RuleError("Choose a new roster, or give an amount.", "rp")
        action.require(rp >= 0 or action.access.organises)
        allowance = max(game.limit(roster), enlisted.points) if roster and enlisted else 0
        cost = rp + (max(0, roster.total - allowance) if roster else 0)
        if (
            cost > (balance := sum(amount for _, amount in ledger(seat)))
            and cost > 0
            and not action.access.organises
        ):
            raise RuleError(f"That costs {cost} RP and the team has {balance}.", "roster" if roster else "rp")
        if roster:
            freeze(
                action, seat, roster, [problem for problem in game.check(roster) if problem.code != "points"]
            )
        if cost:
            action.create(Spending(seat=seat, rp=cost, text=text or "A bigger roster"))
            action.say(
                f"{seat} {'spent' if cost > 0 else 'was given'} {abs(cost)} RP{', overdrawing' if cost > balance else ''}."
            )
