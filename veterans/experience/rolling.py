"""Actions on one seat's figures: rolling, choosing, recruiting, and an organiser's overruling."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from django.http import Http404

from campaigns.access import Request, participant
from campaigns.door import Action, act
from campaigns.formats import format_of
from rules.experience.careers import Result, grant
from rules.experience.figures import open_choices
from rules.experience.tables import Row
from rules.keys import drawn_key
from rules.values import RuleError
from rules.words import listed, signed
from veterans.experience import teams
from veterans.experience.models import LONGEST_NAME, Mark
from veterans.experience.teams import OwedRoll, Team, Veteran


@contextmanager
def _on_team(request: Request, seat: int) -> Iterator[tuple[Action, Team]]:
    with act(request, participant, scope=f"experience:{seat}") as action:
        teams.scheme_in_force(action.campaign)
        team = teams.team_of(action.campaign, seat)
        if team is None:
            raise Http404
        action.require(teams.may_roll_for(action.access, team.seat))
        yield action, team


def roll(
    request: Request, seat: int, own: Mapping[str, int | None] | None = None, *, only_own: bool = False
) -> None:
    """Make the rolls that the seat is owed. `own` has the totals of the player's own dice, by `OwedRoll.name`.

    The site rolls the rest, unless `only_own` leaves them owed.
    """
    own = own or {}
    with _on_team(request, seat) as (action, team):
        dues = teams.dues_of(team.veterans)
        if not dues:
            raise RuleError("No roll is owed.")
        if only_own:
            dues = [due for due in dues if own.get(due.name) is not None]
            if not dues:
                raise RuleError("Type what you rolled in at least one box.")
        throw = 1 + max((mark.value.throw for mark in team.marks), default=0)
        told = []
        for due in dues:
            key = due.veteran.figure.key
            if team.career(key).is_dead:  # by an earlier one of these rolls
                continue
            result = _rolled(action, team, due, own.get(due.name)).but(throw=throw)
            _add(action, team, due.veteran, result)
            told.append(f"{due.veteran.label}: {result.name}.")
        action.say(f"Rolled for {team.seat}'s figures. {' '.join(told)}")


def _rolled(action: Action, team: Team, due: OwedRoll, own: int | None) -> Result:
    owed = due.owed
    table = team.tables.table(owed.kind)
    if own is not None:
        table.require_possible(own, due.name)
    purpose = f"experience/{team.seat.pk}/{due.name}"
    rolls, row = table.roll(action.dice, purpose, f"{due.veteran.label}, {owed.kind}", own)
    result = Result(kind=owed.kind, row=row, rolls=rolls, game=owed.game)
    if owed.kind == "advance":
        needed = team.tables.thresholds[owed.number - 1]
        result = result.but(number=owed.number, needed=needed, rates=team.tables.rates)
    return _with_row(action, team.veteran(due.veteran.figure.key), result, row)


def _with_row(action: Action, veteran: Veteran, result: Result, row: Row) -> Result:
    """Where only one of the row's choices would do anything, it is taken without asking."""
    if format_of(action.campaign).company:
        row = row.survived
    useful = open_choices(action.campaign.game, veteran.figure, row)
    return result.but(row=row.but(choices=useful), chosen=None)


def _add(action: Action, team: Team, veteran: Veteran, result: Result) -> None:
    figure = veteran.figure
    mark = Mark(
        seat=team.seat, figure_key=figure.key, name=figure.title[:LONGEST_NAME], result=result.plain()
    )
    action.create(mark)
    team.marks.append(mark)


def _mark(team: Team, pk: int) -> Mark:
    for mark in team.marks:
        if mark.pk == pk:
            return mark
    raise RuleError("That roll has been undone.")


def choose(request: Request, seat: int, pk: int, choice: int) -> None:
    """Take one of a rolled row's choices, by its index."""
    with _on_team(request, seat) as (action, team):
        mark = _mark(team, pk)
        veteran = team.veteran(mark.figure_key)
        result = mark.value
        if not veteran.career.may_choose(result):
            raise RuleError("That choice is settled. An organiser can overrule it.")
        if not 0 <= choice < len(result.row.choices):
            raise RuleError("Take one of the choices that are shown.")
        if choice != result.chosen:
            action.update(mark, result=result.but(chosen=choice).plain())
            action.say(f"{team.seat} chose {result.row.choices[choice].in_words} for {veteran.label}.")


def recruit(request: Request, seat: int) -> None:
    """Fill the places of the dead."""
    with _on_team(request, seat) as (action, team):
        dead = team.places_to_fill
        if not dead:
            raise RuleError("There is no place that a recruit can take for nothing.")
        for figure in dead:
            own = (mark for mark in team.marks if mark.figure_key == figure.key)
            death = next(mark for mark in own if mark.value.row.dies and not mark.value.lapsed)
            key = drawn_key(action.dice, f"experience/{seat}/{figure.key}/recruit")
            action.update(death, result=death.value.but(recruit=key).plain())
        action.say(f"{team.seat} took on recruits in place of {listed(figure.title for figure in dead)}.")


def overrule(request: Request, seat: int, pk: int, row: int, reason: str = "") -> None:
    """Put another row of today's table, by its index, in place of the one that was rolled."""
    with _on_team(request, seat) as (action, team):
        action.require(action.access.organises)
        mark = _mark(team, pk)
        before = mark.value
        if before.kind == "xp":
            raise RuleError("That is no roll. Give or take XP instead.")
        rows = team.tables.table(before.kind).rows
        if not 0 <= row < len(rows):
            raise RuleError("Choose a row of the table.", "row")
        team.marks.remove(mark)  # so that the choices are judged without what it did
        after = _with_row(action, team.veteran(mark.figure_key), before, rows[row]).but(overruled=True)
        action.update(mark, result=after.plain())
        action.say(
            f"Overruled a roll for {team.seat}'s {mark.name}: {after.name} (was: {before.name}). {reason}"
        )


def give_xp(request: Request, seat: int, key: str, xp: int, reason: str) -> None:
    """For what the site cannot count. It may be negative."""
    with _on_team(request, seat) as (action, team):
        action.require(action.access.organises)
        veteran = team.veteran(key)
        if xp == 0:
            raise RuleError("Give a number above 0, or one below 0 to take XP away.", "xp")
        if veteran.career.xp + xp < 0:
            raise RuleError(f"{veteran.label} has only {veteran.career.xp} XP to lose.", "xp")
        _add(action, team, veteran, grant(xp, reason))
        action.say(f"Gave {team.seat}'s {veteran.label} {signed(xp)} XP: {reason}")
