"""Running a league: its settings, its players and its results."""

from collections.abc import Mapping
from dataclasses import replace

from django.shortcuts import get_object_or_404

from campaigns.access import Request, organiser, participant, require_fresh
from campaigns.door import Action, act
from campaigns.matches import sheets, transfer
from campaigns.matches.checks import armies_of
from campaigns.matches.services import new_match, write_result
from campaigns.models import Campaign, Match, Round, Seat
from campaigns.seats.services import seat_newcomers
from campaigns.seats.services import set_dropped as set_dropped  # a released name
from campaigns.services import founding
from campaigns.shapes import RoundFacts
from formats.league.state import league_of, settings_of
from players.models import Player
from rosters.files.tables import Row
from rules.doubts import Doubts, Overrule
from rules.league import Settings
from rules.score_sheets import Sheet
from rules.values import RuleError
from rules.words import counted

MOST_RESULTS_TOLD = 4  # for more at once, the journal gives only their number


def start(
    player: Player, campaign: Campaign, game: str, settings: Settings, *, plays: bool = False
) -> Campaign:
    campaign.format = "league"
    campaign.game = game
    campaign.options = settings.plain()
    with founding(player, campaign, plays=plays) as action:
        if action:
            action.say(f"Began a league of {campaign.rules.name}.")
    return campaign


def set_settings(request: Request, settings: Settings) -> None:
    with act(request, organiser, scope="options") as action:
        old = settings_of(action.campaign)
        was_open = old.kind == "open"
        is_open = settings.kind == "open"
        if was_open != is_open and action.campaign.matches.exists():
            raise RuleError("With games under way, a league cannot become open or stop being open.", "kind")
        if settings == old:
            return
        action.update(action.campaign, options=settings.plain())
        if settings.closed == old.closed:
            action.say("Changed the league's settings.")
        elif settings.closed:
            action.say("Closed the league.")
        else:
            action.say("Reopened the league.")


def _open_round(action: Action) -> Round:
    """The one round that holds all of an open league's games."""
    round = action.campaign.rounds.filter(number=1).first()
    if round is None:
        round = Round(campaign=action.campaign, number=1, facts=RoundFacts(open=True).plain())
        action.create(round)
    return round


def log_game(request: Request, home: int, away: int, mission: str = "") -> Match:
    """In an open league, a member sets up a game of their own."""
    with act(request, participant, scope=f"seat:{home}") as action:
        settings = settings_of(action.campaign)
        if settings.kind != "open" or settings.closed:
            raise RuleError("Games are logged only in an open league that is still running.")
        players = action.campaign.seats.filter(plays=True, dropped=False)
        home_seat = get_object_or_404(players, pk=home)
        away_seat = get_object_or_404(players, pk=away)
        action.require(action.access.acts_for(home_seat))
        round = _open_round(action)
        match = new_match(action, round, round.next_table(), home_seat, away_seat, mission)
        action.create(match)
        action.say(f"Set up a game: {match}.")
        return match


def enter_results(
    request: Request,
    given: Mapping[int, Sheet],
    *,
    overrule: bool | Mapping[int, Overrule] = False,
    amend: bool = False,
    report_own: bool = False,
) -> list[Match]:
    """An organiser's results for many games, by id, confirmed, as one action: all of them or none.

    `overrule` is for every game, or lists some. `Doubts.by_game` has the doubts about all of the others.
    With `amend`, a settled game is corrected rather than refused. With `report_own`, the organiser's own
    game is only reported, if the opponent has an account to answer with. Returns the games that so wait.
    """
    if isinstance(overrule, bool):
        overrule = dict.fromkeys(given, overrule)
    # Reports from other tables must not make the whole desk stale, so the version is checked game by game.
    with act(replace(request, version=None), organiser, scope="desk") as action:
        published = action.campaign.matches.filter(round__published=True, pk__in=given)
        matches = published.select_related("round", "home", "away").order_by("round__number", "table")
        if any(match.status != Match.Status.OPEN for match in matches):
            # Someone may have got there first.
            require_fresh(action.campaign, request.version, asker=action.access.name)
        armies = armies_of(action.campaign, (seat.pk for match in matches for seat in match.seats))
        amended = {match: match.verdict_if_readable for match in matches if match.settled}

        doubted: dict[int, list[str]] = {}
        lines = []
        for match in matches:
            if match in amended and not amend:
                raise RuleError(f"{match} is settled already. Amend it instead.")
            sheet = given[match.pk]
            waits = report_own and match not in amended and _opponent_can_answer(action, match)
            try:
                write_result(
                    action,
                    match,
                    sheet,
                    confirmed=not waits,
                    overrule=overrule.get(match.pk, False),
                    armies=armies,
                )
            except Doubts as error:
                doubted[match.pk] = error.doubts
                lines += [f"Table {match.table}: {doubt}" for doubt in error.doubts]
            except RuleError as error:
                raise RuleError(f"Table {match.table}: {error}") from error
        if doubted:
            raise Doubts(lines, may_overrule=True, by_game=doubted)

        if matches:
            action.say(f"Entered {counted(len(matches), 'result')}.")
        for match in matches:
            if match in amended:
                action.say(f"{match}: {match.verdict} (was: {amended[match]}).")
            elif not match.counts:
                action.say(f"{match}: {match.verdict}, as a report to be confirmed.")
            elif len(matches) <= MOST_RESULTS_TOLD:
                action.say(f"{match}: {match.verdict}.")
        return [match for match in matches if not match.counts]


def _opponent_can_answer(action: Action, match: Match) -> bool:
    """False for a game that whoever is acting did not play."""
    side = match.side_of(action.access.seat)
    return side is not None and match.away is not None and match.seats[1 - side].player_id is not None


def import_sheet(request: Request, rows: list[Row], *, overrule: Overrule = False) -> None:
    """A sheet of players or, if it has rounds, of results. All of it or none, and nothing twice."""
    with act(request, organiser, scope="pairing") as action:
        settings = settings_of(action.campaign)
        is_open = settings.kind == "open"
        games = []
        if any(row["round"] or row["opponent"] for row in rows):
            games = sheets.read(rows, action.campaign.rules.play, once_a_round=not is_open)
        seats = _seat_everyone(action, _names_in(rows, games))
        if games and is_open:
            _open_round(action)
            games = [game._replace(round=1) for game in games]
        league = league_of(action.campaign)  # with the sheet's players, who count towards its rounds
        planned = None if is_open else league.planned
        transfer.record(action, league.snapshot, games, seats, planned=planned, overrule=overrule)


def _names_in(rows: list[Row], games: list[sheets.Played]) -> list[str]:
    if not games:
        return [row["player"] for row in rows]
    names = []
    for game in games:
        names += [game.player, game.opponent]
    return names


def _seat_everyone(action: Action, names: list[str]) -> dict[str, Seat]:
    """Give each new name a seat. Returns every player's seat, by casefolded name."""
    seats = {seat.name.casefold(): seat for seat in action.campaign.seats.filter(plays=True)}
    newcomers = []
    for name in names:
        if name and name.casefold() not in seats:
            seat = Seat(name=name)
            seats[name.casefold()] = seat
            newcomers.append(seat)
    seat_newcomers(action, newcomers)
    if newcomers:
        action.say(f"Imported {counted(len(newcomers), 'player')}.")
    return seats
