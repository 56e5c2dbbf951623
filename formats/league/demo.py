"""The demo's leagues: a weekly one in its third round, and an open season."""

from collections.abc import Mapping, Sequence
from datetime import timedelta

from campaigns.access import Request
from campaigns.matches import services as matches
from campaigns.models import Campaign, Match, Visibility
from club.demo import members
from club.demo.clock import at, club_night, evening
from formats.league import attendance, dates, fixtures, rounds, services
from players.models import Player
from rules.dice import Dice
from rules.games import GAMES
from rules.league import Requisition, Settings, new_league_scoring
from rules.roster import Fact, Roster

ROUNDS = 6
CURRENT_ROUND = 3
STILL_PLAYING = 2  # the top tables of that round
THREE_HOURS = timedelta(hours=3)


def play(player: Player, rosters: Mapping[str, Roster]) -> None:
    _play_event(player, rosters["legion-recon"])
    _play_season(player, rosters["kill-team"])


def _play_event(player: Player, army: Roster) -> None:
    first = evening(days_ago=1) - timedelta(weeks=CURRENT_ROUND - 1)
    with at(first - timedelta(weeks=1)):
        event = _open(player, "Midwinter Recon", army, Settings(minutes=120), members.MEMBERS)
        dates.plan(event, first, every=7, rounds=ROUNDS, due_after=6)
    for number in range(1, CURRENT_ROUND + 1):
        starts = first + timedelta(weeks=number - 1)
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
    fixtures.propose(event, put_off.pk, evening(days_ago=-9))  # after the deadline, so it is postponed
    attendance.answer(event, put_off.home_id, CURRENT_ROUND + 1, present=False)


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
    with at(club_night(weeks_ago=22)):
        rivals = (members.PRIYA, members.TOBIAS, members.WREN)
        season = _open(player, "The Undercity Season", team, settings, rivals)
    own, *others = season.campaign.seats.order_by("pk")
    for rival, held, weeks_ago in zip(others, (4, 2, 3), (21, 17, 12), strict=True):
        with at(club_night(weeks_ago) + THREE_HOURS):
            match = services.log_game(season, own.pk, rival.pk, "take-and-hold")
            matches.report(season, match.pk, {"held_0": held, "held_1": 5 - held, "routed": "neither"})
            matches.confirm(Request(season.campaign, rival.player), match.pk)


def _open(
    player: Player, name: str, roster: Roster, settings: Settings, rivals: Sequence[members.Member]
) -> Request:
    settings = settings.but(scoring=new_league_scoring(GAMES[roster.game].play))
    campaign = Campaign(name=name, visibility=Visibility.PUBLIC, seed=name)
    campaign = services.start(player, campaign, roster.game, settings, plays=True)
    request = Request(campaign, player)
    members.sign_up(request, player, roster)
    for rival in rivals:
        members.sign_up(request, members.account(rival), members.roster_of(rival, roster.game))
    return request
