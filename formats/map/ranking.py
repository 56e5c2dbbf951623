"""A map campaign's standings, as the API, the admin and the chronicle give them."""

from campaigns.formats import StandingRow
from formats.map.state import MapState
from rules.map_campaign.standings import standings


class MapStanding(StandingRow):
    """Its `player` is a side, and its `points` are how many territories that holds."""

    players: list[str]
    territories: list[str]


def standing_rows(state: MapState) -> list[MapStanding]:
    return [
        MapStanding(
            player=state.side_name(row.side),
            points=row.territories,
            rank=row.rank,
            wins=row.wins,
            draws=row.draws,
            losses=row.losses,
            dropped=row.dropped,
            players=[state.seats[seat].name for seat in row.players],
            territories=sorted(state.territories[each.id].name for each in state.board.land_of(row.side)),
        )
        for row in standings(state.board)
    ]
