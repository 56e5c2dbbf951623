from typing import Any

from django.db.models import Q
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Query
from ninja.errors import HttpError

from campaigns.access import Access, Request
from campaigns.formats import format_of
from campaigns.matches import services
from campaigns.matches.briefings import briefing_of
from campaigns.matches.views import contested_match, entries, names, own_match, visible_match
from campaigns.models import Campaign, Match, Visibility
from missions.sheets import DirectForm, ScoreForm
from outlets.api import schemas
from outlets.api.base import PersonalToken, api, caller
from players.limits import wait_for
from rosters import store
from rosters.models import Roster
from rules import roster as values
from rules.briefing import Briefing
from rules.dice import Dice, short_seed
from rules.ien import enemy
from rules.ien.forces import find_force
from rules.library import listings
from rules.values import RuleError

__all__ = ["api"]
Json = dict[str, Any]
PAGE = 100


def _access(request: HttpRequest, key: str) -> Access:
    access = Access.of(get_object_or_404(Campaign, key=key), caller(request))
    if not access.sees:
        raise Http404
    return access


def _campaign(campaign: Campaign) -> Json:
    return {name: getattr(campaign, name) for name in schemas.CampaignOut.model_fields}


def _game(match: Match) -> Json:
    return {name: getattr(match, name) for name in ("id", "table", "status", "verdict", "sheet")} | {
        "round": match.round.number,
        "home": match.home.name,
        "away": match.away and match.away.name,
        "mission": match.campaign.rules.play.title(match.prepared),
        "starts": match.when,
    }


def _roster(roster: Roster, value: values.Roster) -> Json:
    problems = [problem.message for problem in roster.rules.check(value)]
    return {"key": roster.key, "points": value.total, "problems": problems, "roster": value}


@api.get(
    "campaigns",
    response=list[schemas.CampaignOut],
    url_name="campaigns",
    summary="Public campaigns and your own, 100 to a page",
)
def campaigns(request: HttpRequest, page: int = Query(1, ge=1, le=10**6)) -> list[Json]:  # type: ignore[type-arg]
    seen = Q(visibility=Visibility.PUBLIC)
    if player := caller(request):
        seen |= Q(pk__in=player.seats.values("campaign"))
    return [*map(_campaign, Campaign.objects.filter(seen).order_by("-pk")[(page - 1) * PAGE : page * PAGE])]


@api.get("campaigns/{slug:key}", response=schemas.CampaignDetail, summary="A campaign and its seats")
def campaign(request: HttpRequest, key: str) -> Json:
    access = _access(request, key)
    (step,) = format_of(access.campaign).steps([access])
    seats = [
        {
            "id": s.pk,
            "name": s.name,
            "plays": s.plays,
            "dropped": s.dropped,
            "roster": s.enlisted and s.enlisted.name,
        }
        for s in access.campaign.seats.select_related("enlistment").defer("enlistment__roster").order_by("pk")
    ]
    return _campaign(access.campaign) | {"next_step": step.title, "over": step.over, "seats": seats}


@api.get("campaigns/{slug:key}/standings", response=list[schemas.StandingOut], summary="Standings")
def standings(request: HttpRequest, key: str) -> list[Json]:
    found = _access(request, key).campaign
    return format_of(found).standings(found)


@api.get(
    "campaigns/{slug:key}/seats/{int:pk}/roster", response=values.Roster, summary="A seat's enlisted roster"
)
def enlisted(request: HttpRequest, key: str, pk: int) -> values.Roster:
    found = _access(request, key).campaign
    if roster := format_of(found).roster(get_object_or_404(found.seats, pk=pk)):
        return roster
    raise Http404


@api.get("campaigns/{slug:key}/games", response=list[schemas.GameOut], summary="Every published game")
def games(request: HttpRequest, key: str) -> list[Json]:
    matches = _access(request, key).campaign.matches.filter(round__published=True)
    return [*map(_game, matches.select_related("round", "home", "away").order_by("round__number", "table"))]


@api.get(
    "campaigns/{slug:key}/games/{int:pk}",
    response=schemas.GameDetail,
    summary="A game, and what its sheet asks",
)
def game(request: HttpRequest, key: str, pk: int) -> Json:
    match = visible_match(_access(request, key), pk)
    asks = entries(match, False) if match.away else []
    kinds = {"yes": "true or false", "side": "0, 1 or “neither”"}
    questions = {key: f"{e.label} ({kinds.get(e.kind, 'a number')})" for e in asks for key in e.keys}
    return _game(match) | {"questions": questions}


@api.post(
    "campaigns/{slug:key}/games/{int:pk}/result",
    response=schemas.GameOut,
    auth=PersonalToken(),
    summary="Report a result",
)
def result(request: HttpRequest, key: str, pk: int, sent: schemas.ResultIn) -> Json:
    """Needs a token. The other player then confirms it, unless it comes from an organiser who did not play."""
    access = _access(request, key)
    match, sheet = own_match(access, pk), sent.sheet
    form = (
        DirectForm(sheet, access.campaign.rules.play, names(match), {})
        if "result" in sheet
        else ScoreForm(sheet, entries(match, False), names(match), {})
    )
    if unknown := sheet.keys() - form.fields.keys():
        raise RuleError(f"This sheet has no {min(unknown)[:40]!r}. It takes {', '.join(form.fields)}.")
    if not form.is_valid():
        raise RuleError(" ".join(f"{name}: {errors[0]}" for name, errors in form.errors.items()))
    if match.status != Match.Status.REPORTED or match.sheet != form.sheet:  # a resend changes nothing
        services.report(Request(access.campaign, access.player, sent.version), pk, form.sheet)
    return _game(visible_match(access, pk))


@api.get("campaigns/{slug:key}/games/{int:pk}/briefing", response=Briefing, summary="A game's briefing")
def game_briefing(request: HttpRequest, key: str, pk: int) -> Briefing:
    return briefing_of(contested_match(_access(request, key), pk))


@api.get("campaigns/{slug:key}/missions/{int:number}", response=Briefing, summary="A solo mission's briefing")
def solo_briefing(request: HttpRequest, key: str, number: int) -> Briefing:
    found = _access(request, key).campaign
    briefing = format_of(found).mission(found, number)
    if briefing is None:
        raise Http404
    shown = tuple(side for side in briefing.sides if not side.sealed)
    glossary = found.rules.glossary(line.figure for side in shown for line in side.lines)
    return briefing.but(sides=shown, sealed_odds=(), glossary=glossary)


@api.get("rosters", response=list[schemas.RosterOut], auth=PersonalToken(), summary="Your rosters")
def rosters(request: HttpRequest) -> list[Json]:
    """Needs a token."""
    own = list(Roster.objects.filter(owner=caller(request), preview=False, archived=False).order_by("pk"))
    loaded = store.load_many(own)
    return [_roster(each, loaded[each.pk]) for each in own]


@api.get("rosters/{slug:key}", response=schemas.RosterOut, summary="A roster that is shared or is yours")
def roster(request: HttpRequest, key: str) -> Json:
    found = get_object_or_404(Roster, Q(shared=True) | Q(owner=caller(request)), key=key)
    return _roster(found, store.load(found))


@api.get("missions", response=list[schemas.MissionOut], summary="The mission library")
def missions(request: HttpRequest) -> list[Json]:
    return [{"slug": each.slug, "game": each.game, "name": each.name} for each in listings().values()]


@api.get("missions/{slug}", response=Briefing, summary="A library briefing, varied by seed")
def mission(request: HttpRequest, slug: str, seed: int = 1) -> Briefing:
    if slug not in listings():
        raise Http404
    return listings()[slug].brief(seed)


@api.post("retinues", response=schemas.RollOut, summary="Roll an enemy retinue")
def roll(request: HttpRequest, sent: schemas.RollIn) -> Json:
    """Nothing is stored. The same seed gives the same retinue as the generator page and `outrider roll`."""
    if seconds := wait_for(request, "generator"):
        raise HttpError(429, f"Too many rolls. Try again in {seconds} seconds.")
    seed = short_seed() if sent.seed is None else sent.seed
    order = enemy.order(find_force(sent.force), sent.points, chief=sent.chief)
    return enemy.summary(enemy.fill(order, Dice(seed, sent.dice)), seed)
