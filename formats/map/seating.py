"""Giving each player a side and a home (rulings M1 and M8). No one has a home until the campaign begins."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from campaigns.door import Action, journal_time
from campaigns.models import Campaign, Seat
from formats.map.challenging import call_off_for_dropouts
from formats.map.facts import settings_of
from formats.map.founding import add_land, plots_of
from formats.map.models import Territory
from formats.map.state import MapState, state_of
from rules.map_campaign import layout
from rules.map_campaign.board import Board
from rules.map_campaign.dealing import deal
from rules.map_campaign.hexes import is_joined
from rules.map_campaign.settings import MOST_PLAYERS
from rules.map_campaign.standings import is_over
from rules.values import RuleError


def admit(campaign: Campaign, seat: Seat) -> None:
    state = state_of(campaign)
    players = state.snapshot.players
    if len(players) >= MOST_PLAYERS:
        raise RuleError(
            f"A map has room for {MOST_PLAYERS} players. Others can join as spectators, or take over a seat."
        )
    if state.settings.closed or state.board.first_to_goal is not None:
        raise RuleError(
            "This campaign is decided, so it takes no more players. Others can join as spectators."
        )
    seat.side = _smallest_alliance(campaign, players)


def _smallest_alliance(campaign: Campaign, players: Iterable[Seat]) -> int | None:
    sizes = Counter(seat.side for seat in players if not seat.dropped)
    alliances = range(len(settings_of(campaign).alliances))
    return min(alliances, key=lambda side: sizes[side], default=None)


def deal_homes(action: Action) -> None:
    state = state_of(action.campaign)
    land = state.land
    players = list(state.board.players.values())
    for _ in range(len(players) - len(state.starts)):
        land += _foothold(action, land, state.settings.seed)

    by_hex = {territory.hex: territory for territory in land}
    starts = [territory.hex for territory in land if territory.is_start]
    for seat, home in deal(set(by_hex), starts, players, action.dice).items():
        action.update(by_hex[home], home_of=state.seats[seat], home_since=None)


def _foothold(action: Action, land: list[Territory], seed: int) -> list[Territory]:
    homes = [territory.hex for territory in land if territory.is_start]
    return add_land(action, layout.foothold(plots_of(land), homes, seed))


def _spare_homes(state: MapState) -> list[Territory]:
    """Those that have no story, since becoming a home would wipe it out."""
    spoken_for = {challenge.territory_id for challenge in state.challenges.values()}
    spoken_for |= {gift.territory_id for gift in state.gifts}
    return [each for each in state.starts if not each.home_of_id and each.pk not in spoken_for]


def keep_final_standings(action: Action, state: MapState) -> None:
    """Those who have dropped out rank last, so after the end only an organiser changes who has."""
    for change in list(action.changes):
        before = change["before"] or {}
        after = change["after"] or {}
        if change["model"] != Seat._meta.label_lower or "dropped" not in before.keys() & after.keys():
            continue
        seat = state.seats[change["pk"]]
        if not _is_over_either_way(state.board, seat):
            continue
        if "player_id" in after:  # they are leaving, which anyone may
            action.update(seat, dropped=before["dropped"])
        elif not action.access.organises:
            raise RuleError("The campaign is over, so its standings stay. An organiser can change them.")


def _is_over_either_way(board: Board, seat: Seat) -> bool:
    """Whether the seat has dropped out or not."""
    if seat.pk not in board.players:
        return False
    otherwise = board.players[seat.pk]._replace(dropped=not seat.dropped)
    return is_over(board) and is_over(replace(board, players=board.players | {seat.pk: otherwise}))


def settle(action: Action, state: MapState) -> list[str]:
    """Make the sides and the map agree with who is playing. Returns what there is to tell."""
    _give_sides(action, state)
    _take_back_land(action, state)
    return _house_latecomers(action, state) if state.round else []


def _give_sides(action: Action, state: MapState) -> None:
    players = state.snapshot.players
    sides = range(len(state.settings.alliances)) or [None]
    for seat in players:
        if seat.side not in sides:
            action.update(seat, side=_smallest_alliance(action.campaign, players))


def _take_back_land(action: Action, state: MapState) -> None:
    """From anyone who is no longer a player, and from everyone if the beginning was undone."""
    playing = {seat.pk for seat in state.snapshot.players if state.round}
    for territory in state.territories.values():
        if territory.home_of_id and territory.home_of_id not in playing:
            action.update(territory, home_of=None, home_since=None)
    action.delete(*(gift for gift in state.gifts if gift.seat_id and gift.seat_id not in playing))


def _house_latecomers(action: Action, state: MapState) -> list[str]:
    land = state.land
    housed = {territory.home_of_id for territory in land}
    told = []
    for seat in state.snapshot.players:
        if seat.pk in housed:
            continue
        spare = _spare_homes(state)
        if not spare:
            spare = _foothold(action, land, state.settings.seed)
            land += spare
        action.update(spare[0], home_of=seat, home_since=journal_time())
        told.append(f"{seat}'s home is {spare[0]}.")
    return told


def fit_to_seats(action: Action) -> None:
    """After an undo or a redo, either of which may bring back rows from before someone joined or left."""
    state = state_of(action.campaign)
    for match in state.matches.values():
        home, away = match.seats
        are_allies = home.side is not None and home.side == away.side
        if are_allies or not (home.plays and away.plays):
            raise RuleError(f"{match} cannot come back, because they are no longer rivals.")
    if not is_joined({territory.hex for territory in state.land}):
        raise RuleError("That would cut a latecomer's land off from the map. Edit the map by hand instead.")
    settle(action, state)
    call_off_for_dropouts(action, state)
