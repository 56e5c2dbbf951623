"""The API's addresses.

Programs know a route by its operation id, which ends with its function's name.
A route's docstring is published in the manual.
"""

from http import HTTPStatus
from importlib.util import find_spec

from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from ninja import Query
from ninja.errors import HttpError

from campaigns.access import Request
from campaigns.api import PersonalToken, access_or_404, caller
from campaigns.formats import StandingRow, format_of
from campaigns.matches import services
from campaigns.matches.briefings import briefing_of
from campaigns.matches.direct import direct_form
from campaigns.matches.finding import contested_match, own_match, visible_match
from campaigns.matches.score_forms import entries, names
from campaigns.models import Campaign, Match, Visibility
from campaigns.registry import PACKAGES
from missions.sheets import ScoreForm
from outlets.api import replies, schemas
from outlets.api.base import api
from players.limits import wait_for
from rosters import store
from rosters.models import Roster
from rules import results
from rules import roster as values
from rules.briefing import Briefing
from rules.dice import Dice, short_seed
from rules.direct_results import completed
from rules.game import Game
from rules.ien import enemy
from rules.ien.forces import find_force
from rules.library import listings
from rules.roster import Fact
from rules.score_sheets import Sheet
from rules.values import RuleError
from veterans.keeping import kept_for

__all__ = ["api"]
PAGE_SIZE = 100
LAST_PAGE = 1_000_000
LONGEST_QUOTED_KEY = 40


@api.get(
    "campaigns",
    response=list[schemas.CampaignOut],
    url_name="campaigns",
    summary=f"Public campaigns and your own, {PAGE_SIZE} to a page",
)
def campaigns(
    request: HttpRequest,
    page: int = Query(1, ge=1, le=LAST_PAGE),  # type: ignore[type-arg]
) -> list[schemas.CampaignOut]:
    listed = Q(visibility=Visibility.PUBLIC)
    if player := caller(request):
        listed |= Q(pk__in=player.seats.values("campaign"))
    newest_first = Campaign.objects.filter(listed).order_by("-pk")
    start = (page - 1) * PAGE_SIZE
    return [replies.campaign_out(campaign) for campaign in newest_first[start : start + PAGE_SIZE]]


@api.get("campaigns/{slug:key}", response=schemas.CampaignDetail, summary="A campaign and its seats")
def campaign(request: HttpRequest, key: str) -> schemas.CampaignDetail:
    access = access_or_404(request, key)
    (step,) = format_of(access.campaign).steps([access])
    return replies.campaign_detail(access.campaign, step)


@api.get("campaigns/{slug:key}/standings", response=list[schemas.StandingOut], summary="Standings")
def standings(request: HttpRequest, key: str) -> list[StandingRow]:
    campaign = access_or_404(request, key).campaign
    return format_of(campaign).standings(campaign)


@api.get(
    "campaigns/{slug:key}/seats/{int:pk}/roster", response=values.Roster, summary="A seat's enlisted roster"
)
def enlisted(request: HttpRequest, key: str, pk: int) -> values.Roster:
    campaign = access_or_404(request, key).campaign
    seat = get_object_or_404(campaign.seats, pk=pk)
    roster = format_of(campaign).roster(seat)
    if roster is None:
        raise Http404
    return roster


@api.get(
    "campaigns/{slug:key}/seats/{int:pk}/records",
    response=list[schemas.RecordOut],
    summary="The service records of a seat's figures",
)
def records(request: HttpRequest, key: str, pk: int) -> list[schemas.RecordOut]:
    """In this campaign, for each figure that has been fielded. A solo campaign's are all its first seat's."""
    campaign = access_or_404(request, key).campaign
    seat = get_object_or_404(campaign.seats, pk=pk)
    return replies.records_out(kept_for(campaign, [seat.pk])[seat.pk])


@api.get("campaigns/{slug:key}/games", response=list[schemas.GameOut], summary="Every published game")
def games(request: HttpRequest, key: str) -> list[schemas.GameOut]:
    campaign = access_or_404(request, key).campaign
    published = campaign.matches.filter(round__published=True).select_related("round", "home", "away")
    stakes = format_of(campaign).stakes(campaign)
    return [replies.game_out(match, stakes) for match in published.order_by("round__number", "table")]


@api.get(
    "campaigns/{slug:key}/games/{int:pk}",
    response=schemas.GameDetail,
    summary="A game, and what its sheet asks",
)
def game(request: HttpRequest, key: str, pk: int) -> schemas.GameDetail:
    access = access_or_404(request, key)
    return replies.game_detail(visible_match(access, pk))


@api.post(
    "campaigns/{slug:key}/games/{int:pk}/result",
    response=schemas.GameOut,
    auth=PersonalToken(),
    summary="Report a result",
)
def result(request: HttpRequest, key: str, pk: int, sent: schemas.ResultIn) -> schemas.GameOut:
    """Needs a token. The other player then confirms it, unless it comes from an organiser who did not play.

    A result that cannot have happened is refused with 422, and `doubts` lists why.
    """
    access = access_or_404(request, key)
    match = own_match(access, pk)
    sheet = _cleaned_sheet(match, sent.sheet)
    if not _is_resend(match, sheet):
        services.report(
            Request(access.campaign, access.player, sent.version), pk, sheet, overrule=sent.overrule
        )
    return replies.game_out(visible_match(access, pk))


def _is_resend(match: Match, sheet: Sheet) -> bool:
    if match.status != Match.Status.REPORTED:
        return False
    play = match.campaign.rules.play
    return match.sheet in (sheet, completed(play, match.prepared, sheet, match.result_if_readable))


@api.post(
    "campaigns/{slug:key}/games/{int:pk}/confirm",
    response=schemas.GameOut,
    auth=PersonalToken(),
    summary="Confirm a report",
)
def confirm(
    request: HttpRequest, key: str, pk: int, sent: schemas.ConfirmIn = schemas.ANY_VERSION
) -> schemas.GameOut:
    """Needs the other player's token, or an organiser's. A game that is confirmed already stays as it is."""
    access = access_or_404(request, key)
    match = own_match(access, pk)
    is_resend = match.counts and (sent.version is None or match.confirmed_by == access.name)
    if not is_resend:
        services.confirm(Request(access.campaign, access.player, sent.version), pk)
    return replies.game_out(visible_match(access, pk))


@api.post(
    "campaigns/{slug:key}/games/{int:pk}/dispute",
    response=schemas.GameOut,
    auth=PersonalToken(),
    summary="Dispute a report",
)
def dispute(request: HttpRequest, key: str, pk: int, sent: schemas.DisputeIn) -> schemas.GameOut:
    """Needs the other player's token. Either player can then report again, or an organiser can settle it."""
    access = access_or_404(request, key)
    match = own_match(access, pk)
    is_resend = match.status == Match.Status.DISPUTED and match.dispute == sent.reason
    if not is_resend:
        services.dispute(Request(access.campaign, access.player, sent.version), pk, sent.reason)
    return replies.game_out(visible_match(access, pk))


def _cleaned_sheet(match: Match, sheet: Sheet) -> dict[str, Fact]:
    """Checked by the same forms as on the site."""
    form: ScoreForm
    if results.is_direct(sheet):
        form = direct_form(match, sheet, names(match))
    else:
        form = ScoreForm(sheet, entries(match, direct=False), names(match), {})

    for key in sorted(sheet):
        if key not in form.fields:
            known_keys = ", ".join(form.fields)
            raise RuleError(f"This sheet has no {key[:LONGEST_QUOTED_KEY]!r}. It takes {known_keys}.")
    if not form.is_valid():
        faults = [f"{key}: {errors[0]}" for key, errors in form.errors.items()]
        raise RuleError(" ".join(faults))
    if results.is_direct(sheet):  # what was not sent is kept, where a page's empty box would clear it
        return {key: answer for key, answer in form.sheet.items() if key in sheet}
    return form.sheet


@api.get("campaigns/{slug:key}/games/{int:pk}/briefing", response=Briefing, summary="A game's briefing")
def game_briefing(request: HttpRequest, key: str, pk: int) -> Briefing:
    access = access_or_404(request, key)
    return briefing_of(contested_match(access, pk))


@api.get("campaigns/{slug:key}/missions/{int:number}", response=Briefing, summary="A solo mission's briefing")
def solo_briefing(request: HttpRequest, key: str, number: int) -> Briefing:
    campaign = access_or_404(request, key).campaign
    briefing = format_of(campaign).mission(campaign, number)
    if briefing is None:
        raise Http404
    return _without_sealed_sides(briefing, campaign.rules)


def _without_sealed_sides(briefing: Briefing, rules: Game) -> Briefing:
    """Their odds and their special rules go too, as those would give them away."""
    sides = tuple(side for side in briefing.sides if not side.sealed)
    figures = []
    for side in sides:
        figures += [line.figure for line in side.lines]
    return briefing.but(sides=sides, sealed_odds=(), glossary=rules.glossary(figures))


@api.get("rosters", response=list[schemas.RosterOut], auth=PersonalToken(), summary="Your rosters")
def rosters(request: HttpRequest) -> HttpResponse:
    """Needs a token."""
    rows = list(Roster.objects.filter(owner=caller(request), preview=False, archived=False).order_by("pk"))
    # Each becomes JSON before the next is loaded, since as objects they take twenty times the memory.
    written = [replies.roster_out(row, value).model_dump_json() for row, value in store.load_each(rows)]
    return HttpResponse(f"[{','.join(written)}]", "application/json; charset=utf-8")


@api.get("rosters/{slug:key}", response=schemas.RosterOut, summary="A roster that is shared or is yours")
def roster(request: HttpRequest, key: str) -> HttpResponse:
    visible = Q(shared=True) | Q(owner=caller(request))
    row = get_object_or_404(Roster, visible, key=key)
    store.hand_over_if_big(store.weights([key]))
    written = replies.roster_out(row, store.load(row)).model_dump_json()
    return HttpResponse(written, "application/json; charset=utf-8")


@api.get("missions", response=list[schemas.MissionOut], summary="The mission library")
def missions(request: HttpRequest) -> list[schemas.MissionOut]:
    return [
        schemas.MissionOut(slug=listing.slug, game=listing.game, name=listing.name)
        for listing in listings().values()
    ]


@api.get("missions/{slug}", response=Briefing, summary="A library briefing, varied by seed")
def mission(request: HttpRequest, slug: str, seed: int = 1) -> Briefing:
    if slug not in listings():
        raise Http404
    return listings()[slug].brief(seed)


@api.post("retinues", response=schemas.RollOut, summary="Roll an enemy retinue")
def roll(request: HttpRequest, sent: schemas.RollIn) -> schemas.RollOut:
    """Nothing is stored. The same seed gives the same retinue as the generator page and `outrider roll`."""
    if seconds := wait_for(request, "generator"):
        raise HttpError(HTTPStatus.TOO_MANY_REQUESTS, f"Too many rolls. Try again in {seconds} seconds.")
    seed = short_seed() if sent.seed is None else sent.seed
    order = enemy.order(find_force(sent.force), sent.points, chief=sent.chief)
    retinue = enemy.fill(order, Dice(seed, sent.dice))
    return schemas.RollOut.model_validate(enemy.summary(retinue, seed))


# A format's own routes are the `router` of its `api` module.
for package in PACKAGES.values():
    if find_spec(f"{package}.api"):
        api.add_router("", f"{package}.api.router")
