"""A territory's own page: its story, and challenging for it. Also a player's land, on theirs."""

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.safestring import mark_safe

from campaigns.access import Access, anyone, campaign_view
from campaigns.formats import Context
from campaigns.mission_pool import play_of
from campaigns.models import Seat
from campaigns.pages import campaign_page
from formats.map import consequences
from formats.map.brief import brief_state_of
from formats.map.models import Territory
from formats.map.picture.chart import Chart
from formats.map.picture.history import story_of
from formats.map.views.challenging import challenge_box
from rules.map_campaign.drawing.island import locator
from rules.map_campaign.drawing.sea import close_up
from rules.maps.themes import LOOKS


@campaign_view(anyone, "map")
def territory(request: HttpRequest, access: Access, pk: int) -> HttpResponse:
    state = brief_state_of(access.campaign)
    if pk not in state.territories:
        raise Http404
    territory = state.territories[pk]
    chart = Chart(state)
    kind = state.kinds[territory.kind]
    holder = state.board.holders.get(pk)
    missions = {mission.slug: mission.name for mission in play_of(access.campaign).for_two}
    return campaign_page(
        request,
        access,
        "map/territory.html",
        title=territory.name,
        territory=territory,
        chart=chart,
        kind=kind,
        mission=missions.get(kind.mission, "Rolled for each game"),
        terrain=LOOKS[kind.terrain].name if kind.terrain else "Any",
        holder=holder,
        livery=chart.liveries.get(holder or 0),
        whose=chart.whose(holder, is_home=chart.is_home(territory)).removesuffix("."),
        story=story_of(state, territory),
        **challenge_box(request, access, state, territory),
        **_surroundings(chart, territory),
    )


def _surroundings(chart: Chart, territory: Territory) -> Context:
    """The close-up is only a picture, since it cuts some hexes off. The list of neighbours has the links."""
    here = territory.hex
    tiles = []
    for tile in chart.tiles(route=""):
        if tile.id == territory.pk:
            tiles.append(tile._replace(emphasis="picked"))
        else:
            tiles.append(tile if tile.hex.distance(here) == 1 else tile._replace(emphasis="faint"))
    return {
        "island": chart.drawn(tiles, close_up(here)),
        "locator": mark_safe(locator((tile.hex for tile in tiles), here)),
        "neighbours": [chart.state.territories[tile.id] for tile in tiles if tile.hex.distance(here) == 1],
    }


def seat_panel(access: Access, seat: Seat) -> Context:
    if not seat.plays:
        return {}
    state = brief_state_of(access.campaign)
    chart = Chart(state)
    held = [pk for pk, holder in state.board.holders.items() if holder == seat.pk]
    tiles = [tile if tile.id in held else tile._replace(emphasis="faint") for tile in chart.tiles(route="")]
    land = [state.territories[pk] for pk in held]
    return {
        "panel": "map/land.html",
        "chart": chart,
        "island": chart.drawn(tiles),
        "land": land,
        "ask_before_dropping": bool(consequences.of_dropping_out(state, seat)),
    }
