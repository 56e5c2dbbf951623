"""What everyone sees: standings, pairings, the big screen and exports."""

from itertools import accumulate
from typing import Any, Literal, NamedTuple

from django.http import Http404, HttpRequest, HttpResponse

from campaigns.access import Access, anyone, campaign_view
from campaigns.matches import transfer
from campaigns.models import Match, Round
from campaigns.pages import campaign_page
from campaigns.reports import views as reports
from formats.league import tables
from formats.league.cache import viewed_league
from formats.league.paging import Line, paged
from formats.league.rounds import time_left
from formats.league.sorting import in_order
from formats.league.state import League
from formats.league.steps import next_step
from missions.sheets import slip_rows
from rosters.uploads import table_download
from rules.play import Entry
from rules.standings import TIEBREAKERS, Standing

FORMAT = "league"
RACERS = 5  # the leaders who have a line on the chart
FRONT_PAGE_PLAYERS = 32
FRONT_PAGE_GAMES = 12
FRONT_PAGE_REPORTS = 2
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


def _current_clock(league: League) -> str:
    return clock(league.current) if league.snapshot.unsettled else ""


def race(league: League, access: Access) -> list[tuple[str, list[int]]]:
    """The name and running points of each leader, and of the viewer."""
    viewer = access.seat.pk if access.seat else None
    racers = [row for row in league.standings if row.rank <= RACERS or row.player == viewer]
    rounds: set[int] = set()
    for racer in racers:
        rounds.update(racer.by_round)
    if not rounds:
        return []
    series = []
    for racer in racers:
        name = league.snapshot.seats[racer.player].name
        gains = [racer.by_round.get(number, 0) for number in sorted(rounds)]
        series.append((name, list(accumulate(gains, initial=0))))
    return series


def _ranking(league: League, shown: list[Standing]) -> dict[str, Any]:
    """What `league/ranking.html` needs."""
    return {
        "league": league,
        "rows": [tables.row_of(league, standing) for standing in shown],
        "tiebreakers": [TIEBREAKERS[name] for name in league.settings.scoring.tiebreakers],
    }


def page(request: HttpRequest, access: Access) -> HttpResponse:
    league = viewed_league(access.campaign)
    ordered = in_order(league, request.GET.get("sort", ""))
    current = league.current
    games = league.games_in(current)
    if league.settings.kind == "open":
        games = games[::-1]  # newest first
    return campaign_page(
        request,
        access,
        "league/campaign.html",
        step=next_step(access, league),
        rounds=[(round, league.round_name(round)) for round in league.published],
        current=current,
        current_name=league.round_name(current) if current else None,
        games=games[:FRONT_PAGE_GAMES],
        more=len(games) > FRONT_PAGE_GAMES,
        clock=_current_clock(league),
        series=race(league, access),
        reports=reports.newest(access, FRONT_PAGE_REPORTS),
        players=len(ordered),
        **_ranking(league, ordered[:FRONT_PAGE_PLAYERS]),
    )


@campaign_view(anyone, FORMAT)
def standings(request: HttpRequest, access: Access) -> HttpResponse:
    league = viewed_league(access.campaign)
    by_seat = {standing.player: standing for standing in in_order(league, request.GET.get("sort", ""))}
    lines = [Line(pk, league.snapshot.seats[pk].name) for pk in by_seat]
    own = access.seat.pk if access.seat else None
    shown = paged(request, lines, own)
    context = _ranking(league, [by_seat[pk] for pk in shown.ids])
    return campaign_page(request, access, "league/standings.html", paged=shown, marked=own, **context)


def _visible_round(access: Access, number: int) -> Round:
    round = access.campaign.rounds.filter(number=number).first()
    if round is None or not (round.published or access.organises):
        raise Http404
    return round


@campaign_view(anyone, FORMAT)
def pairings(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    round = _visible_round(access, number)
    lines = []
    own = None  # the viewer's game, or the latest if they have several
    everyone = round.matches.order_by("table").values_list("pk", "home", "away", "home__name", "away__name")
    for pk, home, away, home_name, away_name in everyone:
        lines.append(Line(pk, f"{home_name}\n{away_name or ''}"))
        if access.seat and access.seat.pk in (home, away):
            own = pk
    shown = paged(request, lines, own)
    games = _games_of(access, round, shown.ids)
    return campaign_page(
        request, access, "league/pairings.html", round=round, games=games, paged=shown, marked=own
    )


def _games_of(access: Access, round: Round, ids: list[int]) -> list[Match]:
    wanted = Match.objects.filter(pk__in=ids).select_related("home", "away").defer("sheet", "setup")
    games = list(wanted.order_by("table"))
    for match in games:
        match.campaign = access.campaign
        match.round = round
    return games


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
        games=league.games_in(current),
        clock=_current_clock(league),
        leaders=[tables.row_of(league, standing) for standing in league.standings[:BIG_SCREEN_PLAYERS]],
        link=request.build_absolute_uri(access.campaign.get_absolute_url()),
    )


def result_tallies(access: Access) -> list[str]:
    """Every game's export has the first two, so that all sheets begin with the same columns."""
    usual = ["vp", "defeated"]
    return usual + [name for name in access.campaign.rules.play.tallies if name not in usual]


@campaign_view(anyone, FORMAT)
def export(request: HttpRequest, access: Access, what: str, extension: str) -> HttpResponse:
    league = viewed_league(access.campaign)
    if what == "players":
        rows = tables.standings_rows(league)
    elif what == "results":
        rows = transfer.result_rows(league.snapshot, result_tallies(access))
    else:
        raise Http404
    return table_download(rows, f"{access.campaign} {what}", extension)
