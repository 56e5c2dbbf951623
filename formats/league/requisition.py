"""Each team's ledger of requisition points (rulings K4, K6 and K7)."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from django.db.models import Q
from django.utils.text import Truncator

from campaigns import careers
from campaigns.access import Request
from campaigns.door import Action
from campaigns.matches.occasions import occasion
from campaigns.models import Campaign, JournalEntry, Match, Seat
from campaigns.seats.services import freeze, on_seat, without_private_keys
from formats.league.facts import Order, team_digest
from formats.league.models import Spending
from formats.league.state import settings_of
from rosters.hooks import Allowance
from rules import refit
from rules.experience.figures import vacancies
from rules.league import Requisition
from rules.roster import Figure, Problem, Roster, Unit
from rules.roster_size import check_playable
from rules.values import RuleError
from ui.addresses import address

LONGEST_TEXT = 300  # of a `Spending`


class LedgerEntry(NamedTuple):
    text: str
    rp: int  # negative for what was spent


def ledger(seat: Seat) -> list[LedgerEntry]:
    """What the team earned, game by game, and then what it spent."""
    rates = settings_of(seat.campaign).requisition
    played = seat.campaign.matches.filter(
        Q(home=seat) | Q(away=seat), status=Match.Status.CONFIRMED, round__published=True
    )
    lines = []
    for match in played.select_related("round", "home", "away").order_by("round__number", "table"):
        lines.append(LedgerEntry(f"{occasion(match)}: {match}", _earned(rates, match, seat)))
    for spending in seat.spending_set.order_by("pk"):
        lines.append(LedgerEntry(spending.text, -spending.rp))
    return lines


def _earned(rates: Requisition, match: Match, seat: Seat) -> int:
    return rates.earned(match.result, match.seats.index(seat)) if match.away else rates.for_a_bye


def balances(campaign: Campaign, matches: Iterable[Match]) -> Counter[int]:
    """Every team's `balance` by its seat's id, from all of the campaign's games, in one query."""
    rates = settings_of(campaign).requisition
    in_hand: Counter[int] = Counter()
    for match in matches:
        if match.counts and match.round.published:
            for seat in match.seats:
                in_hand[seat.pk] += _earned(rates, match, seat)
    for pk, rp in Spending.objects.filter(seat__campaign=campaign).values_list("seat", "rp"):
        in_hand[pk] -= rp
    return in_hand


def balance_of(lines: list[LedgerEntry]) -> int:
    return sum(line.rp for line in lines)


def balance(seat: Seat) -> int:
    return balance_of(ledger(seat))


def points_limit(seat: Seat) -> int:
    """The game's limit, or the team's own points as far as the RP that it has spent account for them."""
    usual = seat.campaign.rules.usual_limit
    if not seat.enlisted or seat.enlisted.points <= usual:
        return usual
    spent = sum(seat.spending_set.filter(rp__gt=0).values_list("rp", flat=True))
    return min(seat.enlisted.points, usual + spent)


def check(seat: Seat, roster: Roster) -> list[Problem]:
    game = seat.campaign.rules
    return game.check_grown(roster, points_limit(seat)) if game.play.has_rp else game.check(roster)


def allowance(seat: Seat, roster: Roster) -> Allowance | None:
    """For the player's own roster, which they must edit before they can pay for the change."""
    if not seat.enlisted or not refit.is_same_team(seat.enlisted.value, roster):
        return None
    limit = points_limit(seat)
    in_hand = max(0, balance(seat))
    reason = f"this team may have {limit} points, and has {in_hand} RP to add more."
    unpaid = refit.bill(seat.enlisted.value, roster).total
    if unpaid:
        reason += f" Your changes cost {unpaid} RP, and reach the league once you pay."
    url = address("league-spend", seat.campaign.key, seat.pk)
    return Allowance(limit + in_hand, seat.campaign.name, reason, url)


class Purchase(NamedTuple):
    """An order, with its price worked out."""

    bill: refit.Bill | None
    cost: int
    text: str


def priced(seat: Seat, order: Order) -> Purchase:
    game = seat.campaign.rules
    if not game.play.has_rp or (order.roster and not seat.enlisted):
        raise RuleError("Enlist a team first.", "roster")
    if order.rp and not order.text:
        raise RuleError("Say what the RP are for.", "text")
    if not order.roster and not order.rp:
        raise RuleError("Choose a new roster, or give an amount.", "rp")
    if not order.roster or not seat.enlisted:
        return Purchase(None, order.rp, order.text)

    if order.roster.game != game.slug:
        raise RuleError("Choose a roster for this game.", "roster")
    if order.priced_against not in ("", team_digest(seat.enlisted.value)):
        raise RuleError("The team has changed since this was chosen.", "roster")
    check_playable(order.roster)
    bill = refit.bill(seat.enlisted.value, order.roster)
    _require_nothing_for_the_dead(seat, bill.roster)
    if order.price not in (None, bill.total):
        raise RuleError(
            f"The bill has changed from {order.price} RP to {bill.total}. Check it again.", "roster"
        )
    bought = [f"{item.text} ({item.points})" for item in bill.items if item.points]
    if order.text:
        bought.append(f"{order.text} ({order.rp})" if order.rp else order.text)
    text = Truncator("; ".join(bought) or "Changes that cost nothing").chars(LONGEST_TEXT)
    return Purchase(bill, bill.total + order.rp, text)


def _require_nothing_for_the_dead(seat: Seat, roster: Roster) -> None:
    """A player's own roster still has its dead, and RP that were spent on one would buy nothing."""
    conditions = careers.conditions_in(seat.campaign, [seat.pk])[seat.pk]
    dead = vacancies(roster, conditions)
    enlisted = {figure.key: figure for figure in seat.enlistment.value.figures}
    for figure in roster.figures:
        was = enlisted.get(figure.key)
        if figure.key in dead and (was is None or _costs_rp(was, figure)):
            raise RuleError(
                f"{figure.title} is dead. Remove it from your roster, and add a recruit in its place.",
                "roster",
            )


def _costs_rp(was: Figure, now: Figure) -> bool:
    before, after = (Roster(game="", name="", units=(Unit(name="", figures=(each,)),)) for each in (was, now))
    return refit.bill(before, after).total > 0


def require_affordable(purchase: Purchase, in_hand: int) -> None:
    """A team that is already in debt may still make a change that costs nothing."""
    if purchase.cost > max(0, in_hand):
        field = "roster" if purchase.bill else "rp"
        raise RuleError(f"That costs {purchase.cost} RP and the team has {in_hand}.", field)


def spend(
    request: Request, pk: int, roster: Roster | None, rp: int, text: str, price: int | None = None
) -> None:
    """Pay for a changed roster, for anything else, or both. An organiser may overdraw, or give RP back.

    `price` is the total of the bill that the player saw.
    """
    with on_seat(request, pk, JournalEntry.Kind.ACTION) as (action, seat):
        if rp < 0:
            action.require(action.access.organises)
        if roster is not None:
            roster = without_private_keys(action, seat, roster)
        purchase = priced(seat, Order(roster=roster, price=price, rp=rp, text=text))
        if not action.access.organises:
            require_affordable(purchase, balance(seat))
        pay(action, seat, purchase)


def pay(action: Action, seat: Seat, purchase: Purchase) -> None:
    if purchase.bill:
        _refit(action, seat, purchase.bill)
    if purchase.cost:
        verb = "spent" if purchase.cost > 0 else "was given"
        warning = ", overdrawing" if purchase.cost > max(0, balance(seat)) else ""
        action.create(Spending(seat=seat, rp=purchase.cost, text=purchase.text))
        action.say(f"{seat} {verb} {abs(purchase.cost)} RP{warning}.")


def _refit(action: Action, seat: Seat, bill: refit.Bill) -> None:
    """Points that are paid for are no fault, and what an organiser has accepted stays accepted."""
    game = action.campaign.rules
    enlisted = seat.enlistment
    limit = points_limit(seat)
    allowed = set()
    if enlisted.accepted:
        limit = max(limit, enlisted.points)
        allowed = set(enlisted.problems)
    problems = game.check_grown(bill.roster, limit + bill.total)
    freeze(action, seat, bill.roster, problems)
    if allowed.issuperset(enlisted.problems):
        action.update(enlisted, accepted=True)
