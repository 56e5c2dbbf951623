"""The demo's leagues: one in its third round, and two open ones."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import NamedTuple

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign, Match, Visibility
from club.demo import members
from club.demo.clock import at, club_night
from club.demo.keys import key_painted
from club.demo.rounds import round_due, round_starts
from formats.league import attendance, dates, fixtures, rounds, services
from players.models import Player
from rules.dice import Dice
from rules.games import GAMES
from rules.league import Requisition, Settings, new_league_scoring
from rules.roster import Fact, Roster


class OpenGame(NamedTuple):
    nights_ago: int
    winner: int  # by place in the order of joining, as is the loser
    loser: int
    mission: str = ""  # or else it is rolled
    sheet: dict[str, Fact] = {"result": "win"}


UNDERCITY = (
    OpenGame(20, 0, 1, "escalating-skirmish"),
    OpenGame(17, 3, 2, "take-and-hold", {"held_0": 4, "held_1": 1, "routed": "neither"}),
    OpenGame(5, 2, 0, "doomsday-device"),
    OpenGame(5, 3, 1, "possession", {"held_0": 3, "held_1": 2, "routed": "neither"}),
    OpenGame(2, 1, 2, "last-stand"),
)
LADDER = (OpenGame(11, 1, 2), OpenGame(8, 0, 1), OpenGame(2, 0, 2))
PALETTES = {"Frontier Recon": 4, "The Undercity Season": 2, "The Back Room Ladder": 3}
FIRST_NIGHT = 7  # how many club nights ago
ROUNDS = 6
CURRENT_ROUND = 3
STILL_PLAYING = 2  # the top tables of that round
THREE_HOURS = timedelta(hours=3)


def play(player: Player, rosters: Mapping[str, Roster]) -> None:
    _play_event(player, rosters["legion-recon"])
    _play_season(player, rosters["kill-team"])
    _play_ladder()


def plan(organiser: Request, first_night: int, length: int) -> None:
    """Give every round a club night. Planning sets the league's length, but knows of no holidays."""
    dates.plan(organiser, club_night(first_night), every=1, rounds=length)
    for number in range(length, 0, -1):  # backwards, since no round may start after a later one
        dates.set_dates(organiser, number, round_starts(first_night, number), round_due(first_night, number))


def _play_event(player: Player, army: Roster) -> None:
    with at(club_night(FIRST_NIGHT + 1)):
        event = _open(player, "Frontier Recon", army, Settings(minutes=120, cut=0), members.MEMBERS)
        plan(event, FIRST_NIGHT, ROUNDS)
    for number in range(1, CURRENT_ROUND + 1):
        starts = round_starts(FIRST_NIGHT, number)
        with at(starts - THREE_HOURS):
            rounds.pair(event)
            rounds.publish(event)
        games = event.campaign.matches.filter(status=Match.Status.OPEN).order_by("table")
        if number == CURRENT_ROUND:
            games = games[STILL_PLAYING:]
        with at(starts + THREE_HOURS):
            services.enter_results(event, {match.pk: _made_up_sheet(number, match.table) for match in games})

    unplayed = event.campaign.matches.filter(status=Match.Status.OPEN).order_by("table")
    put_off = next(match for match in unplayed if all(seat.player != player for seat in match.seats))
    # They come early to the next round. That is after the deadline, so the game is postponed.
    fixtures.propose(event, put_off.pk, round_starts(FIRST_NIGHT, CURRENT_ROUND + 1) - THREE_HOURS)
    attendance.answer(event, put_off.home_id, CURRENT_ROUND + 2, present=False)


def _made_up_sheet(round: int, table: int) -> dict[str, Fact]:
    """Legion's score sheet: each side's VP in each of the game's five rounds, and its points defeated."""
    dice = Dice("demo")
    sheet: dict[str, Fact] = {}
    for game_round in range(1, 6):
        outcomes = 1 if game_round == 1 else 4  # no one scores in the first
        for side in (0, 1):
            key = f"round{game_round}"
            sheet[f"{key}_{side}"] = dice.lot(f"{round}/{table}/{key}/{side}", outcomes)
    for side in (0, 1):
        sheet[f"defeated_{side}"] = 15 * dice.lot(f"{round}/{table}/defeated/{side}", 30)
    return sheet


def _play_season(player: Player, team: Roster) -> None:
    settings = Settings(kind="open", requisition=Requisition(play=5, win=5, draw=2))
    with at(club_night(22)):
        rivals = (members.PRIYA, members.TOBIAS, members.WREN)
        season = _open(player, "The Undercity Season", team, settings, rivals)
    _play_openly(season, UNDERCITY)


def _play_ladder() -> None:
    """One that the demo player is not in."""
    host, rivals = members.YUKI, (members.DMITRI, members.KOFI)
    with at(club_night(13)):
        army = members.roster_of(host, "legion-recon")
        ladder = _open(members.account(host), "The Back Room Ladder", army, Settings(kind="open"), rivals)
    _play_openly(ladder, LADDER)


def _play_openly(organiser: Request, games: Sequence[OpenGame]) -> None:
    campaign = organiser.campaign
    seats = list(campaign.seats.select_related("player").order_by("pk"))
    for game in games:
        winner, loser = (Request(campaign, seats[place].player) for place in (game.winner, game.loser))
        with at(club_night(game.nights_ago) + THREE_HOURS):
            match = services.log_game(winner, seats[game.winner].pk, seats[game.loser].pk, game.mission)
            matches.report(winner, match.pk, game.sheet)
            matches.confirm(loser, match.pk)


def _open(
    player: Player, name: str, roster: Roster, settings: Settings, rivals: Sequence[members.Member]
) -> Request:
    settings = settings.but(scoring=new_league_scoring(GAMES[roster.game].play))
    campaign = Campaign(key=key_painted(PALETTES[name]), name=name, visibility=Visibility.PUBLIC, seed=name)
    campaign = services.start(player, campaign, roster.game, settings, plays=True)
    request = Request(campaign, player)
    members.sign_up(request, player, roster)
    for rival in rivals:
        members.sign_up(request, members.account(rival), members.roster_of(rival, roster.game))
    return request
