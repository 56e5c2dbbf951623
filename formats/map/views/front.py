"""The map, which is the campaign's front page."""

from django.http import HttpRequest, HttpResponse

from campaigns.access import Access
from campaigns.formats import Context
from campaigns.pages import campaign_page
from campaigns.services import undoable
from formats.map.picture import history, tables
from formats.map.picture.chart import Chart
from formats.map.state import MapState, state_of
from formats.map.steps import next_step
from rules.map_campaign.challenges import benefits, choices
from rules.map_campaign.standings import is_over

LATEST_GAMES = 4
TARGETS_LISTED = 8  # more than these are only marked on the map


def page(request: HttpRequest, access: Access) -> HttpResponse:
    state = state_of(access.campaign)
    board = state.board
    chart = Chart(state)
    slider = history.slider(chart, request.GET.get("at", ""))
    own = _own_part(access, state)
    tiles = chart.tiles(board.holders_after(slider.at) if slider.is_past else None, own.get("targets", ()))
    if slider.is_past and slider.at:
        changed = board.history[slider.at - 1].territory
        tiles = [tile._replace(emphasis="picked") if tile.id == changed else tile for tile in tiles]
    rows = tables.side_rows(chart)
    winners = [row for row in rows if row.standing.rank == 1] if is_over(board) else []
    return campaign_page(
        request,
        access,
        "map/campaign.html",
        step=next_step(access, state),
        step_template="map/finale.html" if winners else None,
        winners=winners,
        chart=chart,
        island=chart.drawn(tiles),
        slider=slider,
        has_begun=state.round is not None,
        stage=tables.stage(state),
        round_ending=tables.round_ending(state),
        campaign_ending="" if winners else tables.campaign_ending(state),
        rows=rows,
        waiting=tables.waiting(state),
        games=tables.latest_first(board.played)[:LATEST_GAMES],
        last=undoable(access.campaign) if access.organises else None,
        **own,
    )


def _own_part(access: Access, state: MapState) -> Context:
    """What the viewer can do and use, if they play."""
    if access.seat is None or access.seat.pk not in state.board.players or is_over(state.board):
        return {}
    open_to = choices(state.board, access.seat.pk)
    targets = [state.territories[pk] for pk in open_to.targets]
    return {
        "targets": open_to.targets,
        "listed_targets": targets if len(targets) <= TARGETS_LISTED else [],
        "may_play_friendly": bool(open_to.friendlies),
        "benefits": [state.kinds[key] for key in benefits(state.board, access.seat.pk)],
    }
