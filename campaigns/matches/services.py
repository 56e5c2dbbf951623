"""Actions on one game. One player reports and the other confirms; an organiser can settle or correct."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime

from django.db.models import Q
from django.shortcuts import get_object_or_404

from campaigns.access import Request, organiser, participant
from campaigns.door import Action, act, journal_time
from campaigns.formats import format_of
from campaigns.matches import checks
from campaigns.matches.occasions import occasion, round_or_league
from campaigns.models import Match, Round, Seat
from rules import results
from rules.direct_results import completed
from rules.doubts import Overrule
from rules.score_sheets import Sheet
from rules.times import require_plausible
from rules.values import RuleError
from rules.words import listed

Status = Match.Status


@contextmanager
def on_match(
    request: Request, pk: int, part: str = "", own_dice: Iterable[int | None] = ()
) -> Iterator[tuple[Action, Match]]:
    """An action by one of the game's players or by an organiser.

    A `part` of the game, such as one side's secret pick, has a scope of its own, and goes stale separately.
    """
    with act(request, participant, scope=f"match:{pk}{part}", own_dice=own_dice) as action:
        matches = action.campaign.matches.select_related("round", "home", "away")
        match = get_object_or_404(matches.filter(round__published=True), pk=pk)
        action.require(action.access.acts_for(*match.seats))
        yield action, match


def new_match(
    action: Action, round: Round, table: int, home: Seat, away: Seat | None, mission: str = ""
) -> Match:
    """An unsaved game, with its mission rolled unless one is named."""
    if home == away:
        raise RuleError("A game takes two different players.", "away")
    match = Match(campaign=action.campaign, round=round, table=table, home=home, away=away)
    if away is None:
        match.status = Status.CONFIRMED
        match.score = results.BYE.plain()
    setup = action.play.prepare(action.dice, dice_purpose(match), mission, attacker=_attacker(action))
    match.setup = setup.plain()
    return match


def _attacker(action: Action) -> int | None:
    return 0 if format_of(action.campaign).home_attacks else None


def mission_of(action: Action, round: Round) -> str:
    """What the round's tables play. Empty if each rolls, as they do once that mission has left the pool."""
    mission = round.common_facts.mission
    return mission if mission in action.play.scenarios else ""


def dice_purpose(match: Match) -> str:
    """Names the game's rolls by its place, not by its id, so that undoing and pairing again rolls the same."""
    return f"round/{match.round.number}/table/{match.table}"


def label(match: Match) -> str:
    """The game, as the journal names it."""
    return f"{occasion(match).lower()}, {match}"


def set_up(
    request: Request,
    pk: int,
    mission: str,
    first: int | None,
    chosen: Mapping[str, str],
    other: str,
    starts: datetime | None,
) -> None:
    with on_match(request, pk) as (action, match):
        if match.status != Status.OPEN:
            raise RuleError("This game has a result, so its set-up stays as it is.")
        play = action.play
        setup = play.prepare(
            action.dice,
            dice_purpose(match),
            mission,
            first=first,
            chosen=chosen,
            kept=match.prepared.kept,
            attacker=_attacker(action),
        )
        setup = setup.but(other=other, terrain=match.prepared.terrain)
        action.update(match, setup=setup.plain())
        action.say(f"Set up {label(match)}: {play.title(setup)}.")
        if starts != match.starts:
            _change_time(action, match, starts)


def _change_time(action: Action, match: Match, starts: datetime | None) -> None:
    require_plausible(starts, "starts")
    if ask_for_time := format_of(action.campaign).ask_for_time:
        ask_for_time(action, match, starts)
    else:
        action.update(match, starts=starts)


def write_result(
    action: Action,
    match: Match,
    sheet: Sheet,
    *,
    confirmed: bool,
    other: str | None = None,
    overrule: Overrule = False,
    armies: checks.Armies | None = None,
) -> None:
    """Score a sheet, check it and save it. Raises `Doubts`, unless an organiser says to `overrule` them.

    `other` names a mission of the players' own; None leaves that as it is. `armies` saves a query for each
    of many games.
    """
    if match.away is None:
        raise RuleError("A bye has no result to report.")
    setup = match.prepared
    if other is not None:
        setup = setup.but(other=other)
    play = action.campaign.rules.play
    sheet = completed(play, setup, sheet, match.result_if_readable)
    is_first = match.status == Status.OPEN or not match.sheet  # a game can be voided unplayed
    action.update(
        match,
        first_result=journal_time() if is_first else match.first_result,
        setup=setup.plain(),
        sheet=dict(sheet),
        score=results.score(play, setup, sheet).plain(),
        status=Status.CONFIRMED if confirmed else Status.REPORTED,
        reporter=match.side_of(action.access.seat),
        reported=None if confirmed else journal_time(),
        confirmed_by=action.access.name if confirmed else "",
        dispute="",
    )
    if armies is None:
        armies = checks.armies_of(action.campaign, (match.home_id, match.away_id))
    action.doubt(checks.result_doubts(match, armies), overrule)


def may_report(match: Match) -> bool:
    if match.status == Status.VOID:
        return format_of(match.campaign).takes_late_result(match)
    return not match.settled


def report(
    request: Request, pk: int, sheet: Sheet, other: str | None = None, *, overrule: Overrule = False
) -> None:
    """It counts at once only if it comes from an organiser who did not play in it."""
    with on_match(request, pk) as (action, match):
        if not may_report(match):
            raise RuleError("This result is settled. An organiser can amend it.")
        is_neutral = match.side_of(action.access.seat) is None
        write_result(action, match, sheet, confirmed=is_neutral, other=other, overrule=overrule)
        verb = "Entered" if is_neutral else "Reported"
        action.say(f"{verb} {label(match)}. {match.verdict}.")


def may_answer(access_side: int | None, match: Match) -> bool:
    """Whether this side is the one that a report waits for."""
    if match.status != Status.REPORTED or access_side is None:
        return False
    return access_side != match.reporter


def confirm(request: Request, pk: int) -> None:
    with on_match(request, pk) as (action, match):
        if match.status not in (Status.REPORTED, Status.DISPUTED):
            raise RuleError("There is no report to confirm.")
        as_player = may_answer(match.side_of(action.access.seat), match)
        action.require(as_player or action.access.organises)
        action.update(match, status=Status.CONFIRMED, confirmed_by=action.access.name)
        verb = "Confirmed" if as_player else "Settled, as organiser,"
        action.say(f"{verb} {label(match)}. {match.verdict}.")


def dispute(request: Request, pk: int, reason: str) -> None:
    with on_match(request, pk) as (action, match):
        if not may_answer(match.side_of(action.access.seat), match):
            raise RuleError("Only the other player can dispute a report, and only until it is confirmed.")
        action.update(match, status=Status.DISPUTED, dispute=reason)
        action.say(f"Disputed {label(match)}: {reason}")


def amend(
    request: Request, pk: int, sheet: Sheet, other: str | None = None, *, overrule: Overrule = False
) -> None:
    with on_match(request, pk) as (action, match):
        action.require(action.access.organises)
        is_first = match.status == Status.OPEN
        was = match.verdict_if_readable
        write_result(action, match, sheet, confirmed=True, other=other, overrule=overrule)
        if is_first:
            action.say(f"Entered {label(match)}. {match.verdict}.")
        else:
            action.say(f"Amended {label(match)}. {match.verdict} (was: {was}).")


def void(request: Request, pk: int) -> None:
    with on_match(request, pk) as (action, match):
        action.require(action.access.organises)
        if match.status != Status.VOID:
            action.update(match, status=Status.VOID)
            action.say(f"Voided {label(match)}.")


def add(
    request: Request, round_number: int, home: int, away: int | None, *, overrule: Overrule = False
) -> Match:
    """One more game in a round, for a late entry or a spare player. It replaces a player's bye."""
    with act(request, organiser, scope="pairing") as action:
        if not format_of(action.campaign).adds_games:
            raise RuleError("Games cannot be added by hand here. Start one from the campaign's own page.")
        round = get_object_or_404(action.campaign.rounds, number=round_number)
        players = action.campaign.seats.filter(plays=True)
        home_seat = get_object_or_404(players, pk=home)
        away_seat = get_object_or_404(players, pk=away) if away else None
        if home_seat.side is not None:
            if away_seat is None or away_seat.side == home_seat.side:
                raise RuleError("Choose one player from each side.", "away")
            if home_seat.side == 1:  # the first side is always at home
                home_seat, away_seat = away_seat, home_seat

        byes = _lone_byes(round, [home_seat, away_seat]) if away_seat else []
        action.delete(*byes)
        match = new_match(action, round, round.next_table(), home_seat, away_seat, mission_of(action, round))
        if byes:
            match.note = f"It replaces the bye of {listed(bye.home.name for bye in byes)}."
        action.doubt(checks.second_game_doubts(round, match.seats), overrule)
        action.create(match)
        if round.published:
            action.say(f"Added a game to {round_or_league(round)}: {match}. {match.note}")
        else:  # everyone reads the journal, and a draft is for organisers only
            action.say(f"Added a game to round {round.number}.")
        return match


def set_round_start(request: Request, number: int, starts: datetime | None) -> None:
    with act(request, organiser, scope=f"round:{number}") as action:
        round = get_object_or_404(action.campaign.rounds, number=number)
        require_plausible(starts, "starts")
        action.update(round, starts=starts)
        if action.changes:
            action.say(f"{'Set' if starts else 'Cleared'} the start of round {number}.")


def _lone_byes(round: Round, seats: list[Seat]) -> list[Match]:
    """Those that are all that their player has in the round. A bye in a cut holds a place in its bracket."""
    if round.cut or round.common_facts.open:
        return []
    byes = []
    for seat in seats:
        games = list(round.matches.exclude(status=Status.VOID).filter(Q(home=seat) | Q(away=seat)))
        if len(games) == 1 and games[0].away_id is None:
            byes += games
    return byes
