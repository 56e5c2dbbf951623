"""Running a league: its settings, its players and its results."""

from collections.abc import Mapping

from django.shortcuts import get_object_or_404

from campaigns.access import Request, organiser, participant, require_fresh
from campaigns.door import Action, act
from campaigns.matches import sheets, transfer
from campaigns.matches.services import new_match, write_result
from campaigns.models import Campaign, JournalEntry, Match, Round, Seat
from campaigns.seats.services import on_seat, seat_newcomers
from campaigns.services import founding
from campaigns.shapes import RoundFacts
from formats.league.state import league_of, settings_of
from players.models import Player
from rosters.files.tables import Row
from rules.league import Settings
from rules.play import Sheet
from rules.values import RuleError
from rules.words import counted


def start(
    player: Player, campaign: Campaign, game: str, settings: Settings, *, plays: bool = False
) -> Campaign:
    campaign.format, campaign.game, campaign.options = "league", game, settings.plain()
    with founding(player, campaign, plays=plays) as action:
        if action:
            action.say(f"Began a league of {campaign.rules.name}.")
    return campaign


def set_settings(request: Request, settings: Settings) -> None:
    with act(request, organiser, scope="options") as action:
        old = settings_of(action.campaign)
        if (settings.kind == "open") != (old.kind == "open") and action.campaign.matches.exists():
            raise RuleError("With games under way, a league cannot become open or stop being open.", "kind")
        if settings != old:
            action.update(action.campaign, options=settings.plain())
            turned = {(False, True): "Closed the league.", (True, False): "Reopened the league."}
            action.say(turned.get((old.closed, settings.closed), "Changed the league's settings."))


def set_dropped(request: Request, pk: int, dropped: bool) -> None:
    with on_seat(request, pk, JournalEntry.Kind.ACTION) as (action, seat):
        if seat.dropped != dropped:
            action.update(seat, dropped=dropped)
            action.say(f"{seat} {'dropped out' if dropped else 'rejoined'}.")


def _open_round(action: Action) -> Round:
    round = action.campaign.rounds.filter(number=1).first()
    if round is None:
        action.create(round := Round(campaign=action.campaign, number=1, facts=RoundFacts(open=True).plain()))
    return round


def log_game(request: Request, home: int, away: int, mission: str = "") -> Match:
    """In an open league, a member sets up a game of their own."""
    with act(request, participant, scope=f"seat:{home}") as action:
        settings, players = (
            settings_of(action.campaign),
            action.campaign.seats.filter(plays=True, dropped=False),
        )
        if settings.kind != "open" or settings.closed:
            raise RuleError("Games are logged only in an open league that is still running.")
        first, second = (get_object_or_404(players, pk=pk) for pk in (home, away))
        action.require(action.access.acts_for(first))
        round = _open_round(action)
        table = max(round.matches.values_list("table", flat=True), default=0) + 1
        action.create(match := new_match(action, round, table, first, second, mission))
        action.say(f"Set up a game: {match}.")
        return match


def enter_results(request: Request, given: Mapping[int, Sheet]) -> None:
    """An organiser's results for many games, confirmed, as one action."""
    with act(
        Request(request.campaign, request.player, None, request.admin), organiser, scope="desk"
    ) as action:
        matches = action.campaign.matches.filter(pk__in=given, round__published=True).select_related(
            "round", "home", "away"
        )
        for match in matches:
            if match.status != Match.Status.OPEN:  # someone got there first, perhaps since the desk was drawn
                require_fresh(action.campaign, request.version)
            if match.settled:
                raise RuleError(f"{match} is settled already. Amend it instead.")
            try:
                write_result(action, match, given[match.pk], confirmed=True)
            except RuleError as error:
                raise RuleError(f"Table {match.table}: {error}") from error
        if matches:
            told = " ".join(f"{match}: {match.verdict}." for match in matches) if len(matches) < 5 else ""
            action.say(f"Entered {counted(len(matches), 'result')}. {told}")


def import_sheet(request: Request, rows: list[Row]) -> None:
    """A sheet of players or, if it has rounds, of results. All of it or none, and nothing twice."""
    with act(request, organiser, scope="pairing") as action:
        is_open = settings_of(action.campaign).kind == "open"
        has_games = any(row["round"] or row["opponent"] for row in rows)
        games = sheets.read(rows, action.campaign.rules.play, once_a_round=not is_open) if has_games else []
        names = [n for game in games for n in (game.player, game.opponent)] or [row["player"] for row in rows]
        seats = {seat.name.casefold(): seat for seat in action.campaign.seats.filter(plays=True)}
        new = [seats.setdefault(n.casefold(), Seat(name=n)) for n in names if n and n.casefold() not in seats]
        seat_newcomers(action, new)
        if new:
            action.say(f"Imported {counted(len(new), 'player')}.")
        if games and is_open:
            _open_round(action)
            games = [game._replace(round=1) for game in games]
        transfer.record(action, league_of(action.campaign).snapshot, games, seats)
