"""What everyone sees: standings, pairings, the big screen and exports."""

from itertools import accumulate
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django_tables2 import RequestConfig

from campaigns.access import Access, anyone, campaign_view
from campaigns.matches import transfer
from campaigns.models import Match, Round
from campaigns.pages import campaign_page
from campaigns.reports import views as reports
from formats.league import tables
from formats.league.rounds import time_left
from formats.league.state import League, viewed_league
from formats.league.steps import next_step
from missions.sheets import slip_rows
from rosters.uploads import table_download
from rules.standings import TIEBREAKERS

FORMAT = "league"
RACERS = 5


def clock(round: Round | None) -> str:
    """All that a player may know of the round clock."""
    left = time_left(round) if round else None
    return "" if left is None else "running" if left.total_seconds() > 0 else "called"


def race(league: League, access: Access) -> list[tuple[str, list[int]]]:
    """The leaders, and the viewer."""
    own = access.seat.pk if access.seat else 0
    rows = [row for row in league.standings if row.rank <= RACERS or row.player == own]
    steps = sorted({step for row in rows for step in row.by_round})
    totals = [
        (league.snapshot.seats[row.player].name, [0, *accumulate(row.by_round.get(s, 0) for s in steps)])
        for row in rows
    ]
    return totals if steps else []


def standings_context(request: HttpRequest, league: League, per_page: int | None) -> dict[str, Any]:
    table = tables.standings_table(league)
    RequestConfig(request, paginate={"per_page": per_page} if per_page else False).configure(table)
    order = [(tables.SHORT[name], TIEBREAKERS[name]) for name in league.settings.scoring.tiebreakers]
    return {"league": league, "table": table, "tiebreakers": order}


def page(request: HttpRequest, access: Access) -> HttpResponse:
    league = viewed_league(access.campaign)
    current = league.current
    games = league.snapshot.games[current.pk] if current else []
    return campaign_page(
        request,
        access,
        "league/campaign.html",
        step=next_step(access, league),
        rounds=[(round, league.round_name(round)) for round in league.published],
        current=current,
        current_name=current and league.round_name(current),
        games=games[::-1][:12] if league.settings.kind == "open" else games[:12],
        more=len(games) > 12,
        clock=clock(current) if league.snapshot.unsettled else "",
        series=race(league, access),
        reports=reports.shown(access, reports.newest(access)[:2]),
        **standings_context(request, league, 32),
    )


@campaign_view(anyone, FORMAT)
def standings(request: HttpRequest, access: Access) -> HttpResponse:
    context = standings_context(request, viewed_league(access.campaign), None)
    return campaign_page(request, access, "league/standings.html", **context)


def round_games(access: Access, number: int) -> tuple[Round, list[Match]]:
    round = access.campaign.rounds.filter(number=number).first()
    if round is None or not (round.published or access.organises):
        raise Http404
    return round, list(
        access.campaign.matches.filter(round=round).select_related("home", "away", "round").order_by("table")
    )


@campaign_view(anyone, FORMAT)
def pairings(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    round, games = round_games(access, number)
    return campaign_page(request, access, "league/pairings.html", round=round, games=games)


@campaign_view(anyone, FORMAT)
def slips(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    round, games = round_games(access, number)
    play = access.campaign.rules.play
    cards = [
        (match, play.title(match.prepared), slip_rows(play, match.prepared)) for match in games if match.away
    ]
    return campaign_page(request, access, "league/slips.html", round=round, cards=cards)


@campaign_view(anyone, FORMAT)
def screen(request: HttpRequest, access: Access) -> HttpResponse:
    league = viewed_league(access.campaign)
    current = league.current
    return campaign_page(
        request,
        access,
        "league/screen.html",
        title=league.round_name(current) if current else "Before the first round",
        games=league.snapshot.games[current.pk] if current else [],
        clock=clock(current) if league.snapshot.unsettled else "",
        leaders=tables.rows(league)[:16],
        link=request.build_absolute_uri(access.campaign.get_absolute_url()),
    )


def result_tallies(access: Access) -> list[str]:
    return list(dict.fromkeys(["vp", "defeated", *access.campaign.rules.play.tallies]))


@campaign_view(anyone, FORMAT)
def export(request: HttpRequest, access: Access, what: str, extension: str) -> HttpResponse:
    league = viewed_league(access.campaign)
    if what not in ("players", "results"):
        raise Http404
    rows = (
        tables.standings_rows(league)
        if what == "players"
        else transfer.result_rows(league.snapshot, result_tallies(access))
    )
    return table_download(rows, f"{access.campaign} {what}", extension)
