"""The map, which is the campaign's front page."""

from django.http import HttpRequest, HttpResponse

from campaigns.access import Access
from campaigns.formats import Context
from campaigns.models import Seat
from campaigns.pages import campaign_page
from formats.map import refusals
from formats.map.brief import brief_state_of
from formats.map.models import Territory
from formats.map.picture import history, tables
from formats.map.picture.chart import Chart
from formats.map.state import MapState
from formats.map.steps import next_step
from rules.map_campaign.challenges import bar_on_player, benefits, challenges_left, choices, friendly_rivals
from rules.map_campaign.standings import is_over

LATEST_GAMES = 3
TARGETS_LISTED = 8  # more than these are only marked on the map


def page(request: HttpRequest, access: Access) -> HttpResponse:
    state = brief_state_of(access.campaign)
    board = state.board
    chart = Chart(state)
    slider = history.slider(chart, request.GET.get("at", ""))
    challenger, targets = _reach(access, state)
    holders = board.holders_after(slider.at) if slider.is_past else board.holders
    tiles = chart.tiles(holders, {target.pk for target in targets})
    if slider.is_past and slider.at:
        changed = board.history[slider.at - 1].territory
        tiles = [tile._replace(emphasis="picked") if tile.id == changed else tile for tile in tiles]
    rows = tables.side_rows(chart, holders)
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
        anyone_away=any(each.is_away and not each.seat.dropped for row in rows for each in row.members),
        waiting=tables.waiting(state),
        games=tables.latest_first(board.played)[:LATEST_GAMES],
        targets=targets,
        listed_targets=targets if len(targets) <= TARGETS_LISTED else [],
        guest=None if challenger == access.seat else challenger,
        **_own_part(access, state, has_targets=challenger == access.seat),
    )


def _own_part(access: Access, state: MapState, *, has_targets: bool) -> Context:
    """What the viewer can do and use, if they play."""
    if access.seat is None or access.seat.pk not in state.board.players or is_over(state.board):
        return {}
    may_challenge = bar_on_player(state.board, access.seat.pk) is None
    is_stuck = may_challenge and not has_targets
    return {
        "why_no_challenge": refusals.nothing_to_challenge_for(state, access.seat) if is_stuck else "",
        "may_play_friendly": may_challenge and bool(friendly_rivals(state.board, access.seat.pk)),
        "benefits": [state.kinds[key] for key in benefits(state.board, access.seat.pk)],
    }


def _reach(access: Access, state: MapState) -> tuple[Seat | None, list[Territory]]:
    """The viewer's targets or, for an organiser with none, those of the next player whom they act for."""
    seats = [seat for seat in state.snapshot.players if access.speaks_for(seat)]
    for seat in sorted(seats, key=lambda seat: seat != access.seat):
        if challenges_left(state.board, seat.pk) and (targets := choices(state.board, seat.pk).targets):
            return seat, [state.territories[pk] for pk in targets]
    return None, []
