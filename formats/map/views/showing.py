"""The other pages that only show a campaign: its games, rules, big screen and poster, and the map to edit."""

from django.http import Http404, HttpRequest, HttpResponse

from campaigns.access import Access, anyone, campaign_view, organiser
from campaigns.mission_pool import play_of
from campaigns.pages import campaign_page
from formats.map.brief import brief_state_of
from formats.map.games import void_headings
from formats.map.picture import history, tables
from formats.map.picture.chart import Chart
from formats.map.picture.poster import poster as poster_of
from formats.map.state import MapState
from missions.pdf.engine import POSTER_PAPERS
from players.limits import limited
from rules import rulings
from rules.map_campaign.drawing.island import Link
from rules.map_campaign.drawing.palettes import BLACK_ON_WHITE, DAY
from rules.map_campaign.hexes import shore
from rules.map_campaign.layout import MOST_TERRITORIES, fits
from rules.maps.themes import LOOKS
from rules.words import counted, listed
from ui.addresses import address
from ui.pages import download

SCREEN_CHALLENGES = 6


@campaign_view(anyone, "map")
def games(request: HttpRequest, access: Access) -> HttpResponse:
    state = brief_state_of(access.campaign)
    return campaign_page(
        request,
        access,
        "map/games.html",
        title="Games",
        chart=Chart(state),
        waiting=tables.waiting(state),
        games=sorted(state.board.settled, key=lambda game: game.game, reverse=True),
        void_headings=void_headings(state),
    )


@campaign_view(anyone, "map")
def rules(request: HttpRequest, access: Access) -> HttpResponse:
    state = brief_state_of(access.campaign)
    missions = {mission.slug: mission.name for mission in play_of(access.campaign).for_two}
    kinds = [
        (kind, missions.get(kind.mission, "Any mission"), LOOKS[kind.terrain].name if kind.terrain else "")
        for kind in state.settings.kinds
    ]
    return campaign_page(
        request, access, "map/rules.html", title="The rules", rulings=_rulings(state), kinds=kinds
    )


def _rulings(state: MapState) -> list[rulings.Ruling]:
    """The published ones name no number that an organiser can change, so this adds the campaign's own."""
    settings = state.settings
    [group] = [group for group in rulings.groups() if group.title == "Map campaigns"]
    texts = {ruling.id: ruling.text for ruling in group.rulings}

    to_play = counted(settings.challenge_days, "day")
    to_answer = counted(settings.confirm_days, "day")
    texts["M6"] = f"You have {to_play} to play a challenge, and {to_answer} to answer a report. {texts['M6']}"
    if not settings.catch_up:
        texts["M7"] = "This is turned off: those who are behind get no help."
    a_round = counted(settings.round_days, "day")
    texts["M9"] = f"{tables.campaign_ending(state)} Each round has {a_round}. {texts['M9']}"
    return [ruling.but(text=texts[ruling.id]) for ruling in group.rulings]


@campaign_view(anyone, "map")
def screen(request: HttpRequest, access: Access) -> HttpResponse:
    state = brief_state_of(access.campaign)
    chart = Chart(state)
    waiting = tables.waiting(state)
    events = state.board.history
    return campaign_page(
        request,
        access,
        "map/screen.html",
        title=tables.stage(state),
        chart=chart,
        island=chart.drawn(chart.tiles(route="")),
        rows=tables.side_rows(chart),
        waiting=waiting[:SCREEN_CHALLENGES],
        more_waiting=len(waiting[SCREEN_CHALLENGES:]),
        latest=history.told(state, events[-1]) if events else "",
        link=request.build_absolute_uri(access.campaign.get_absolute_url()),
    )


@campaign_view(anyone, "map")
def posters(request: HttpRequest, access: Access) -> HttpResponse:
    chart = Chart(brief_state_of(access.campaign))
    return campaign_page(
        request,
        access,
        "map/posters.html",
        title="Poster",
        island=chart.drawn(chart.tiles(route="")),
        papers=list(POSTER_PAPERS),
        inks=[("In colour", ""), ("In black and white", "?plain")],
    )


@campaign_view(anyone, "map")
def poster(request: HttpRequest, access: Access, paper: str) -> HttpResponse:
    """`?plain` asks for black on white."""
    if paper not in POSTER_PAPERS:
        raise Http404
    return _poster_download(request, access, paper)


@limited("pdf")
def _poster_download(request: HttpRequest, access: Access, paper: str) -> HttpResponse:
    palette = BLACK_ON_WHITE if "plain" in request.GET else DAY
    link = request.build_absolute_uri(access.campaign.get_absolute_url())
    pdf = poster_of(Chart(brief_state_of(access.campaign)), paper, palette, link)
    return download(pdf.content, f"{access.campaign} map", "pdf", inline=True)


@campaign_view(organiser, "map")
def edit(request: HttpRequest, access: Access) -> HttpResponse:
    state = brief_state_of(access.campaign)
    chart = Chart(state)
    names = {territory.hex: territory.name for territory in state.land}
    is_full = len(names) >= MOST_TERRITORIES
    add = address("map-territory-add", access.campaign.key)
    vacancies = []
    for hex in [] if is_full else filter(fits, shore(set(names))):
        beside = listed(names[neighbour] for neighbour in hex.neighbours if neighbour in names)
        vacancies.append((hex, Link(f"{add}?q={hex.q}&r={hex.r}", f"Add a territory beside {beside}.")))
    return campaign_page(
        request,
        access,
        "map/edit.html",
        title="Edit the map",
        island=chart.drawn(chart.tiles(route="map-territory-edit"), vacancies=vacancies),
        is_full=is_full,
        has_begun=state.round is not None,
        removed=[territory for territory in state.territories.values() if territory.removed],
        return_to=request.path,
    )
