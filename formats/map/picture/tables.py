"""The standings, the waiting challenges and the state of play, as the front page, big screen and poster tell them."""

from typing import NamedTuple

from django.utils import timezone

from campaigns.models import Match, Seat
from formats.map.picture.chart import Chart
from formats.map.state import MapState
from rules.map_campaign.board import Challenge, Holders
from rules.map_campaign.drawing.liveries import Livery
from rules.map_campaign.standings import Standing, is_closing, is_over, standings
from rules.words import counted, listed
from ui.times import day


class Member(NamedTuple):
    seat: Seat
    livery: Livery
    is_away: bool


class SideRow(NamedTuple):
    standing: Standing
    name: str
    livery: Livery
    members: list[Member]
    is_alliance: bool
    land: int  # how many territories it has on the map that is shown, which may be an earlier one

    @property
    def record(self) -> str:
        return f"{self.standing.wins}–{self.standing.draws}–{self.standing.losses}"

    @property
    def each(self) -> str:
        """An alliance's territories for each of its players, by which it is ranked."""
        return f"{float(self.standing.score):.1f} each" if self.is_alliance else ""


def side_rows(chart: Chart, holders: Holders | None = None) -> list[SideRow]:
    """Earlier `holders` change only each row's `land`."""
    state = chart.state
    holders = state.board.holders if holders is None else holders
    land = state.board.land_by_side(holders)
    away = state.board.away
    if is_closing(state.board):  # with no challenges to come, a missed one no longer matters
        away = {pk for pk in away if state.seats[pk].dropped}
    rows = []
    for standing in standings(state.board):
        members = [Member(state.seats[pk], chart.liveries[pk], pk in away) for pk in standing.players]
        is_alliance = state.board.players[standing.players[0]].alliance is not None
        livery = members[0].livery._replace(letters="") if is_alliance else members[0].livery
        name = state.side_name(standing.side)
        rows.append(SideRow(standing, name, livery, members, is_alliance, land[standing.side]))
    return rows


class Waiting(NamedTuple):
    match: Match
    prize: str  # empty for a friendly
    status: str


def waiting(state: MapState) -> list[Waiting]:
    """The most urgent first."""
    rows = []
    for challenge in sorted(state.waiting, key=lambda challenge: challenge.deadline):
        match = challenge.match
        status = match.get_status_display()
        if match.status == Match.Status.OPEN:
            status = f"{'Play' if challenge.accepted else 'Answer'} by {day(challenge.deadline)}"
        rows.append(Waiting(match, challenge.territory.name if challenge.territory else "", status))
    return rows


def latest_first(games: list[Challenge]) -> list[Challenge]:
    return sorted(games, key=lambda game: (game.when is not None, game.when, game.game), reverse=True)


def stage(state: MapState) -> str:
    """Such as `Round 2 of 6`."""
    if state.round is None:
        return "The map"
    if is_closing(state.board):
        return "The final map" if is_over(state.board) else "The last games"
    last = state.settings.rounds
    return f"Round {state.round.number} of {last}" if last else f"Round {state.round.number}"


def round_ending(state: MapState) -> str:
    if state.round is None or is_over(state.board):
        return ""
    if is_closing(state.board):
        return "No more challenges can be made. It ends when those that are waiting are played, or lapse."
    if state.round.deadline is None:
        return ""
    return f"This round ends on {day(state.round.deadline)}, or once every challenge is played."


def campaign_ending(state: MapState) -> str:
    if is_closing(state.board):
        return f"Round {state.board.round} {'was' if is_over(state.board) else 'is'} the campaign's last."
    settings = state.settings
    ways = []
    if settings.rounds:
        ways.append(f"after {counted(settings.rounds, 'round')}")
    if settings.ends:
        ways.append(f"on {day(settings.ends)} {timezone.localtime(settings.ends).year}")
    if settings.goal and settings.alliances:
        ways.append(f"when an alliance holds {settings.goal} territories for each of its players")
    elif settings.goal:
        ways.append(f"when someone holds {settings.goal} territories")
    return f"The campaign ends {listed(ways, 'or')}{', whichever comes first' if len(ways) > 1 else ''}."
