"""Making a challenge, and the buttons on its game's page."""

from collections.abc import Callable
from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from campaigns.access import Access, Request, asked, campaign_view, participant
from campaigns.formats import Context
from campaigns.models import Match, Seat
from campaigns.pages import campaign_page, require
from campaigns.undoing import tell_saved
from formats.map import challenging, consequences, games
from formats.map.brief import brief_state_of, challenge_for
from formats.map.models import Challenge, Territory
from formats.map.state import MapState
from rules.map_campaign.challenges import choices
from rules.map_campaign.standings import is_over
from rules.values import RuleError
from ui.addresses import address
from ui.refusals import posted_number, refusal_as_message


class Offer(NamedTuple):
    """What one seat can do about a territory, or about a friendly."""

    seat: Seat
    opponents: list[Seat]
    why_not: str  # if there are none


class Box(NamedTuple):
    territory: Territory | None
    address: str
    own: Offer | None
    guests: list[Offer]  # for an organiser: the seats with no account that can challenge
    why_not: str
    waiting: Challenge | None
    is_defended: bool  # by its holder. Otherwise the opponent stands to gain it


def challenge_box(
    request: HttpRequest, access: Access, state: MapState, territory: Territory | None
) -> Context:
    """For `map/challenge_box.html`. With no territory, it offers a friendly. It makes no query."""
    key = access.campaign.key
    seats = [seat for seat in state.snapshot.players if access.speaks_for(seat)]
    offers = [_offer(state, seat, territory) for seat in seats]
    own = next((offer for offer in offers if offer.seat == access.seat), None)
    guests = [offer for offer in offers if offer is not own and offer.opponents]
    why_not = own.why_not if own else ""
    if offers and not own and not guests:
        why_not = offers[0].why_not

    contest = state.board.contested.get(territory.pk) if territory else None
    waiting = state.challenges[contest.game] if contest else None
    target = address("map-challenge", key, territory.pk) if territory else address("map-friendly", key)
    holder = state.board.holders.get(territory.pk) if territory else None
    is_defended = holder is not None and holder not in state.board.away
    return {"box": Box(territory, target, own, guests, why_not, waiting, is_defended)}


def _offer(state: MapState, seat: Seat, territory: Territory | None) -> Offer:
    try:
        return Offer(seat, challenging.opponents(state, seat, territory, choices(state.board, seat.pk)), "")
    except RuleError as error:
        return Offer(seat, [], str(error))


@campaign_view(participant, "map")
def challenge(request: HttpRequest, access: Access, pk: int | None = None) -> HttpResponse:
    """For a territory or, with no `pk`, to a friendly."""
    if request.method == "POST":
        challenger = posted_number(request, "challenger") or (access.seat.pk if access.seat else 0)
        defender = posted_number(request, "defender")
        with refusal_as_message(request):
            return redirect(challenging.challenge(asked(request, access), challenger, pk, defender))
        return redirect(request.path)

    state = brief_state_of(access.campaign)
    if pk is not None and pk not in state.territories:
        raise Http404
    territory = state.territories[pk] if pk else None
    context = challenge_box(request, access, state, territory)
    if territory:
        context |= {"title": f"Challenge for {territory}", "lead": "The winner of the game holds it."}
    else:
        context |= {
            "title": "A friendly",
            "lead": "It takes no land, but counts for veterans and breaks ties.",
        }
    return campaign_page(request, access, "map/challenge.html", **context)


def _press(
    request: HttpRequest, access: Access, pk: int, service: Callable[[Request, int], None]
) -> HttpResponse:
    match = get_object_or_404(access.campaign.matches, pk=pk)
    require(access.organises or match.side_of(access.seat) is not None)
    with refusal_as_message(request):
        service(asked(request, access), pk)
        tell_saved(request, access, match.get_absolute_url())
    return redirect(match)


@require_POST
@campaign_view(participant, "map")
def accept(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    return _press(request, access, pk, challenging.accept)


@require_POST
@campaign_view(participant, "map")
def withdraw(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    return _press(request, access, pk, challenging.withdraw)


@require_POST
@campaign_view(participant, "map")
def extend(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    return _press(request, access, pk, challenging.extend)


def game_panel(access: Access, match: Match) -> Context:
    state = brief_state_of(access.campaign)
    challenge = challenge_for(match, state)
    context: Context = {"panel": "map/game.html", "challenge": challenge}
    if match.counts:
        context["outcome"] = f"{games.outcome(state, challenge)} {games.overtaken(state, challenge)}"
    elif match.settled:
        context["fate"] = games.fate(challenge)
        context["void_as"] = games.void_as(challenge)
        if challenge.territory:
            context["who_holds"] = games.who_holds(state, challenge.territory, access.seat)
        context["is_over"] = is_over(state.board)
    else:
        context["warning"] = games.changed_hands(state, challenge)
        context["at_stake"] = games.at_stake(state, challenge)
    if match.status == Match.Status.OPEN and match.away:
        context["may_accept"] = not challenge.accepted and access.speaks_for(match.away)
        context["may_withdraw"] = challenging.may_withdraw(access, challenge)
        context["is_the_last_game"] = consequences.is_the_last_game(state, match)
        context["may_extend"] = challenging.may_extend(access, challenge)
        context["waiting"] = context["may_accept"]  # so that Accept is the page's one primary button
    return context
