"""What everyone sees: standings, pairings, the big screen and exports."""

from typing import Any, Literal, NamedTuple

from django.http import Http404, HttpRequest, HttpResponse

from campaigns.access import Access, anyone, campaign_view
from campaigns.formats import Context, Step
from campaigns.matches import transfer
from campaigns.models import Campaign, Match, Round
from campaigns.pages import campaign_page
from campaigns.seats.albums import albums_of
from formats.league import fixtures, tables
from formats.league.calendar import coming_week
from formats.league.games import first_games, games_by_id, paged_pairings, pairings_in, round_numbered
from formats.league.paging import RowFinder, paged
from formats.league.race import race_of
from formats.league.rounds import time_left
from formats.league.sorting import in_order
from formats.league.state import league_of, settings_of
from formats.league.steps import CHECK_IN, next_steps
from formats.league.summary import summary_of
from formats.league.tables import StandingsRow
from formats.league.words import dates_in_words
from missions.sheets import slip_rows
from rosters.uploads import table_download
from rules.league import Settings
from rules.play import Entry
from rules.standings import TIEBREAKERS
from ui.rows import select

FORMAT = "league"
FRONT_PAGE_PLAYERS = 32
FRONT_PAGE_GAMES = 12
FRONT_PAGE_POSTPONED = 6
BIG_SCREEN_PLAYERS = 16


class Slip(NamedTuple):
    """A game's result slip, to print and fill in by hand."""

    match: Match
    mission: str
    entries: list[Entry]


def clock(round: Round | None) -> Literal["", "running", "called"]:
    """All that a player may know of the round clock (ruling L1)."""
    left = time_left(round) if round else None
    if left is None:
        return ""
    return "running" if left.total_seconds() > 0 else "called"


def base_minutes(campaign: Campaign) -> int | None:
    """A round's length before its secret overtime, which is announced (ruling L1). None if it is not timed."""
    if campaign.rules.play.overtime is None:
        return None
    settings = settings_of(campaign)
    return None if settings.kind == "open" else settings.minutes


def game_panel(access: Access, match: Match) -> Context:
    """What `league/game.html` needs."""
    context: Context = {"panel": "league/game.html", "clock": ""}
    if match.settled:
        return context
    side = match.side_of(access.seat)
    return context | {
        "clock": "" if match.postponed else clock(match.round),
        "minutes": base_minutes(access.campaign) if match.status == Match.Status.OPEN else None,
        "proposer": match.away if match.proposer == 1 else match.home,
        "may_accept": side is None or fixtures.may_accept(side, match),
        "may_postpone": fixtures.may_postpone(match),
        "may_resume": fixtures.may_resume(match),
    }


def _ranking(campaign: Campaign, settings: Settings, standings: list[StandingsRow]) -> dict[str, Any]:
    """What `league/ranking.html` needs, besides the rows to show."""
    shown = tables.shown_tiebreakers(campaign.rules.play, settings.scoring.tiebreakers, standings)
    splitting = {row.split_by for row in standings}
    explained = [name for name in settings.scoring.tiebreakers if name in shown or name in splitting]
    if shown != settings.scoring.tiebreakers:
        settings = settings.but(scoring=settings.scoring.but(tiebreakers=shown))
    return {
        "settings": settings,
        "players": len(standings),
        "tiebreakers": [TIEBREAKERS[name] for name in explained],
    }


def _step_drawing(campaign: Campaign, step: Step, leader: StandingsRow | None) -> Context:
    """What `campaigns/next_step.html` needs for the two steps that are more than words and a link."""
    if step.url.endswith(CHECK_IN):
        return {"step_template": "league/check_in.html", "urgent": True}
    if step.over and leader and (album := albums_of(campaign, [leader.seat], figures=()).get(leader.seat)):
        return {"step_template": "league/champion.html", "champion": leader, "album": album}
    return {}


def page(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    settings = settings_of(campaign)
    progress, standings = summary_of(campaign)
    ordered = in_order(standings, settings, request.GET.get("sort", ""))
    games = []
    current = None
    if progress.current:
        newest_first = settings.kind == "open"
        games = first_games(campaign, progress.current.id, FRONT_PAGE_GAMES + 1, from_last=newest_first)
        current = games[0].round if games else round_numbered(campaign, progress.current.number)
    [step] = next_steps([access], [progress])
    listed = {game.pk for game in games[:FRONT_PAGE_GAMES]}
    postponed = [pk for pk in progress.postponed if pk not in listed]
    own = access.seat.pk if access.seat else None
    week = coming_week(access, progress, settings)
    return campaign_page(
        request,
        access,
        "league/campaign.html",
        step=step,
        takes_games=progress.due == "open",
        progress=progress,
        current=current,
        current_dates=dates_in_words(progress.dates_of(current.number), "\n") if current else "",
        week=week,
        marked=own,
        to_come=None if week else next(iter(progress.planned_dates), None),
        postponed=games_by_id(campaign, postponed[:FRONT_PAGE_POSTPONED]),
        more_postponed=len(postponed[FRONT_PAGE_POSTPONED:]),
        minutes=None if progress.due == "over" else base_minutes(campaign),
        games=games[:FRONT_PAGE_GAMES],
        more=len(games) > FRONT_PAGE_GAMES,
        clock=clock(current) if progress.is_playing else "",
        race=race_of(progress, standings, own, is_open=settings.kind == "open"),
        rows=ordered[:FRONT_PAGE_PLAYERS],
        **_ranking(campaign, settings, standings),
        **_step_drawing(campaign, step, standings[0] if progress.games else None),
    )


@campaign_view(anyone, FORMAT)
def standings(request: HttpRequest, access: Access) -> HttpResponse:
    settings = settings_of(access.campaign)
    progress, ranked = summary_of(access.campaign)
    ordered = in_order(ranked, settings, request.GET.get("sort", ""))
    by_seat = {row.seat: row for row in ordered}
    own = access.seat.pk if access.seat else None
    shown = paged(request, [RowFinder(row.seat, row.name) for row in ordered], own)
    return campaign_page(
        request,
        access,
        "league/standings.html",
        paged=shown,
        marked=own,
        rows=[by_seat[pk] for pk in shown.ids],
        albums=albums_of(access.campaign, shown.ids, figures=()),
        race=race_of(progress, ranked, own, is_open=settings.kind == "open"),
        **_ranking(access.campaign, settings, ordered),
    )


def _visible_round(access: Access, number: int) -> Round:
    round = round_numbered(access.campaign, number)
    if round is None or not (round.published or access.organises):
        raise Http404
    return round


@campaign_view(anyone, FORMAT)
def pairings(request: HttpRequest, access: Access, number: int | None = None) -> HttpResponse:
    """Without a number, the latest published round's."""
    rounds = select(Round, "campaign_id = %s ORDER BY number", access.campaign.pk)
    published = [round for round in rounds if round.published]
    settings = settings_of(access.campaign)
    takes_games = settings.kind == "open" and not settings.closed
    if number is None and not published:
        return campaign_page(request, access, "league/no_games.html", takes_games=takes_games)
    visible = {round.number: round for round in (rounds if access.organises else published)}
    round = published[-1] if number is None else visible.get(number)
    if round is None:
        raise Http404
    shown = paged_pairings(request, access, pairings_in([round.pk]))
    return campaign_page(
        request,
        access,
        "league/pairings.html",
        title="Games" if settings.kind == "open" else str(round),
        takes_games=takes_games,
        rounds=published,
        round=round,
        games=games_by_id(access.campaign, shown.ids),
        paged=shown,
        marked=shown.own_id,
    )


@campaign_view(anyone, FORMAT)
def slips(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    round = _visible_round(access, number)
    games = access.campaign.matches.filter(round=round).select_related("home", "away", "round")
    play = access.campaign.rules.play
    cards = []
    for match in games.order_by("table"):
        if match.away:
            setup = match.prepared
            cards.append(Slip(match, play.title(setup), slip_rows(play, setup)))
    return campaign_page(
        request, access, "league/slips.html", round=round, cards=cards, minutes=base_minutes(access.campaign)
    )


@campaign_view(anyone, FORMAT)
def screen(request: HttpRequest, access: Access) -> HttpResponse:
    progress, standings = summary_of(access.campaign)
    current = round_numbered(access.campaign, progress.current.number) if progress.current else None
    return campaign_page(
        request,
        access,
        "league/screen.html",
        title=progress.current.name if progress.current else "Before the first round",
        pairings=pairings_in([current.pk]) if current else [],
        postponed=set(progress.postponed),
        clock=clock(current) if progress.is_playing else "",
        minutes=None if progress.due == "over" else base_minutes(access.campaign),
        leaders=standings[:BIG_SCREEN_PLAYERS],
        link=request.build_absolute_uri(access.campaign.get_absolute_url()),
    )


def result_tallies(access: Access) -> list[str]:
    """Every game's export has the first two, so that all sheets begin with the same columns."""
    usual = ["vp", "defeated"]
    return usual + [name for name in access.campaign.rules.play.tallies if name not in usual]


@campaign_view(anyone, FORMAT)
def export(request: HttpRequest, access: Access, what: str, extension: str) -> HttpResponse:
    league = league_of(access.campaign)
    if what == "players":
        rows = tables.standings_rows(league)
    elif what == "results":
        rows = transfer.result_rows(league.snapshot, result_tallies(access))
    else:
        raise Http404
    return table_download(rows, f"{access.campaign} {what}", extension)
