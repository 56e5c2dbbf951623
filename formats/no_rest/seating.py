"""Finding a seat for each name in an imported sheet."""

from campaigns.door import Action
from campaigns.matches.sheets import Played
from campaigns.models import MAX_SEAT_NAME, Seat
from campaigns.seats.services import seat_newcomers
from formats.no_rest.war import War
from rules.values import RuleError


def seat_everyone(action: Action, war: War, games: list[Played]) -> dict[str, Seat]:
    """Returns the seats by casefolded name. An unknown name takes over a spare seat, or gets a new one."""
    seats = _known_names(war)
    spare = _spare_seats(war, games, seats)
    for game in games:
        for name, opponent in ((game.player, game.opponent), (game.opponent, game.player)):
            if name.casefold() in seats:
                continue
            if spare:
                seat = spare.pop(0)
                action.say(f"{seat} is {name} in the sheet.")
                action.update(seat, name=name[:MAX_SEAT_NAME])
            else:
                seat = _new_seat(action, game, name, against=seats.get(opponent.casefold()))
            seats[name.casefold()] = seat
    return seats


def _known_names(war: War) -> dict[str, Seat]:
    """A sheet may name a player or their squad. Where the two clash, the player's name wins."""
    players = war.snapshot.players
    by_squad = {seat.enlisted.name.casefold(): seat for seat in players if seat.enlisted}
    by_player = {seat.name.casefold(): seat for seat in players}
    return by_squad | by_player


def _spare_seats(war: War, games: list[Played], seats: dict[str, Seat]) -> list[Seat]:
    """In a new campaign for two, a player whom the sheet never names must be in it under another name."""
    if war.alliances or war.snapshot.rounds:
        return []
    named = set()
    for game in games:
        named.add(seats.get(game.player.casefold()))
        named.add(seats.get(game.opponent.casefold()))
    return [seat for seat in war.snapshot.players if seat not in named]


def _new_seat(action: Action, game: Played, name: str, against: Seat | None) -> Seat:
    seat = Seat(name=name)
    if against and against.side is not None:
        seat.side = 1 - against.side
    try:
        seat_newcomers(action, [seat])
    except RuleError as error:
        raise game.error(f"{name} is not a player here. {error}") from error
    return seat
