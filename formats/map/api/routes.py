"""A map campaign's addresses in the API. A route's docstring is published in the manual."""

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Router

from campaigns.access import Access, Request
from campaigns.api import PersonalToken, access_or_404
from campaigns.models import Match
from formats.map import challenging, telling
from formats.map.api import schemas
from formats.map.models import Challenge, Territory
from formats.map.state import MapState, state_of
from rules.map_campaign.board import Event
from rules.map_campaign.challenges import choices
from rules.map_campaign.standings import is_over
from rules.values import RuleError

router = Router()


@router.get("campaigns/{slug:key}/map", response=schemas.MapOut, url_name="map", summary="A campaign's map")
def campaign_map(request: HttpRequest, key: str) -> schemas.MapOut:
    state = state_of(access_or_404(request, key, format="map").campaign)
    return schemas.MapOut(
        round=state.board.round,
        over=is_over(state.board),
        kinds=[schemas.KindOut.model_validate(kind.plain()) for kind in state.settings.kinds],
        territories=[_territory_out(state, territory) for territory in state.land],
        challenges=[_challenge_out(challenge) for challenge in state.waiting],
        history=[_event_out(state, event) for event in state.board.history],
    )


@router.get(
    "campaigns/{slug:key}/seats/{int:pk}/targets",
    response=list[schemas.TargetOut],
    url_name="map-targets",
    summary="What a seat can challenge for, on a map",
)
def targets(request: HttpRequest, key: str, pk: int) -> list[schemas.TargetOut]:
    board = state_of(access_or_404(request, key, format="map").campaign).board
    if pk not in board.players:
        raise Http404
    open_to = choices(board, pk)
    found = [
        schemas.TargetOut(territory=territory, defenders=list(target.opponents))
        for territory, target in open_to.targets.items()
    ]
    if open_to.friendlies:
        found.append(schemas.TargetOut(territory=None, defenders=list(open_to.friendlies)))
    return found


@router.post(
    "campaigns/{slug:key}/challenges",
    response=schemas.ChallengeOut,
    auth=PersonalToken(),
    url_name="map-challenge",
    summary="Make a challenge, on a map",
)
def challenge(request: HttpRequest, key: str, sent: schemas.ChallengeIn) -> schemas.ChallengeOut:
    """Needs a token. One that the rules do not allow is refused with 422. Sending it again makes no second one."""
    access = access_or_404(request, key, format="map")
    state = state_of(access.campaign)
    challenger = _challenger(access, state, sent.challenger)
    for waiting in state.board.waiting:
        is_same = (waiting.challenger, waiting.territory) == (challenger, sent.territory)
        if is_same and sent.defender in (None, waiting.defender):
            return _challenge_out(state.challenges[waiting.game])
    match = challenging.challenge(_asked(access, sent), challenger, sent.territory, sent.defender)
    return _challenge_out(_challenge_or_404(access, match.pk))


def _challenger(access: Access, state: MapState, named: int | None) -> int:
    if access.seat is None:
        raise PermissionDenied("You are not in this campaign.")
    pk = access.seat.pk if named is None else named
    if pk not in state.board.players:
        raise RuleError("The challenger must be one of the campaign's players.")
    if not access.acts_for(state.seats[pk]):
        raise PermissionDenied("Only an organiser can challenge for someone else.")
    return pk


@router.post(
    "campaigns/{slug:key}/games/{int:pk}/accept",
    response=schemas.ChallengeOut,
    auth=PersonalToken(),
    url_name="map-accept",
    summary="Accept a challenge",
)
def accept(
    request: HttpRequest, key: str, pk: int, sent: schemas.AnswerIn = schemas.ANY_VERSION
) -> schemas.ChallengeOut:
    """Needs the defender's token, or an organiser's. One that is accepted already stays as it is."""
    access = access_or_404(request, key, format="map")
    before = _challenge_or_404(access, pk)
    is_resend = before.accepted and access.acts_for(before.match.seats[1])
    if not is_resend:
        challenging.accept(_asked(access, sent), pk)
    return _challenge_out(_challenge_or_404(access, pk))


@router.post(
    "campaigns/{slug:key}/games/{int:pk}/withdraw",
    response=schemas.ChallengeOut,
    auth=PersonalToken(),
    url_name="map-withdraw",
    summary="Withdraw a challenge",
)
def withdraw(
    request: HttpRequest, key: str, pk: int, sent: schemas.AnswerIn = schemas.ANY_VERSION
) -> schemas.ChallengeOut:
    """Voids its game, and gives the challenge back. Once it is accepted, this needs an organiser's token."""
    access = access_or_404(request, key, format="map")
    match = _challenge_or_404(access, pk).match
    is_resend = match.status == Match.Status.VOID and access.acts_for(match.home)
    if not is_resend:
        challenging.withdraw(_asked(access, sent), pk)
    return _challenge_out(_challenge_or_404(access, pk))


def _asked(access: Access, sent: schemas.AnswerIn) -> Request:
    return Request(access.campaign, access.player, sent.version)


def _challenge_or_404(access: Access, game: int) -> Challenge:
    return get_object_or_404(access.campaign.challenges.select_related("match__round"), match=game)


def _territory_out(state: MapState, territory: Territory) -> schemas.TerritoryOut:
    return schemas.TerritoryOut(
        id=territory.pk,
        name=territory.name,
        kind=territory.kind,
        q=territory.q,
        r=territory.r,
        holder=state.board.holders.get(territory.pk),
        is_home=territory.home_of_id is not None,
    )


def _challenge_out(challenge: Challenge) -> schemas.ChallengeOut:
    match = challenge.match
    assert match.away_id is not None
    return schemas.ChallengeOut(
        game=match.pk,
        round=match.round.number,
        territory=challenge.territory_id,
        challenger=match.home_id,
        defender=match.away_id,
        accepted=challenge.accepted,
        deadline=challenge.deadline,
        status=match.status,
    )


def _event_out(state: MapState, event: Event) -> schemas.EventOut:
    return schemas.EventOut(
        when=event.when,
        cause=event.cause,
        territory=event.territory,
        before=event.before,
        after=event.after,
        game=event.challenge.game if event.challenge else None,
        text=f"{telling.headline(state, event)}.",
    )
