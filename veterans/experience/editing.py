"""An organiser's actions on the option and its tables. None of them changes what has been rolled."""

from collections.abc import Iterator
from contextlib import contextmanager

from campaigns.access import Request, organiser
from campaigns.door import Action, act
from campaigns.matches import lineups
from campaigns.models import Campaign
from rules.experience.tables import DiceName, Kind, Rates, Row, Tables, ours
from rules.values import RuleError
from veterans.experience import games, teams
from veterans.experience.models import Scheme
from veterans.outings import outings_of

SCOPE = "experience"
TABLE_NAMES = {"advance": "advances", "injury": "injuries"}


def played(campaign: Campaign) -> set[str]:
    """The keys of the games that count so far."""
    return set(games.keys_of(campaign, outings_of(campaign)).values())


def turn_on(request: Request, *, count_earlier: bool = False) -> None:
    with act(request, organiser, scope=SCOPE) as action:
        campaign = action.campaign
        if campaign.experience:
            return
        lineups.keep_presumed(action)
        scheme = teams.scheme_of(campaign)
        skipped = set() if count_earlier else played(campaign)
        if scheme is None:
            action.create(
                Scheme(campaign=campaign, tables=ours(campaign.rules).plain(), skipped=sorted(skipped))
            )
        else:
            counted_before = set(scheme.played_before_off) - set(scheme.skipped)
            action.update(scheme, skipped=sorted(skipped - counted_before), played_before_off=[])
        action.update(campaign, experience=True)
        action.say("Turned experience and injuries on.")
        if count_earlier:
            action.say("The games that have been played count too.")


def turn_off(request: Request) -> None:
    with act(request, organiser, scope=SCOPE) as action:
        campaign = action.campaign
        if campaign.experience:
            action.update(teams.scheme_in_force(campaign), played_before_off=sorted(played(campaign)))
            action.update(campaign, experience=False)
            action.say("Turned experience and injuries off.")


@contextmanager
def _on_scheme(request: Request) -> Iterator[tuple[Action, Scheme]]:
    with act(request, organiser, scope=SCOPE) as action:
        yield action, teams.scheme_in_force(action.campaign)


def _save(action: Action, scheme: Scheme, tables: Tables, text: str) -> None:
    action.update(scheme, tables=tables.plain())
    if action.changes:
        action.say(text)


def set_rules(
    request: Request,
    rates: Rates,
    thresholds: tuple[int, ...],
    dice: tuple[DiceName, DiceName],
    *,
    free_recruits: bool,
    carries_over: bool | None = None,
) -> None:
    """`dice` are for advances, and then for injuries."""
    with _on_scheme(request) as (action, scheme):
        old = scheme.value
        tables = Tables(
            rates=rates,
            thresholds=thresholds,
            advances=old.advances.but(dice=dice[0]),
            injuries=old.injuries.but(dice=dice[1]),
            free_recruits=free_recruits,
        )
        if carries_over is not None:
            action.update(scheme, carries_over=carries_over)
        _save(action, scheme, tables, f"Changed the rules of experience. A figure earns {rates.in_words}.")


def set_row(request: Request, kind: Kind, index: int | None, row: Row | None) -> None:
    """With no `index` it adds the row, and with no `row` it removes one."""
    with _on_scheme(request) as (action, scheme):
        table = scheme.value.table(kind)
        rows = list(table.rows)
        if index is not None and index >= len(rows):
            raise RuleError("That row has been removed.")
        old = None if index is None else rows.pop(index)
        text = f"Removed {old.name} from the {TABLE_NAMES[kind]}." if old else ""
        if row:
            table.require_possible(row.low, "low")
            table.require_possible(row.high, "high")
            if row.high < row.low:
                raise RuleError(f"The row starts at {row.low}, so it must end there or higher.", "high")
            rows.insert(len(rows) if index is None else index, row)
            text = f"Set {row.span} of the {TABLE_NAMES[kind]} to {row.name}. {row.meaning}"
        _save(action, scheme, scheme.value.with_table(kind, table.with_rows(rows)), text)


def empty(request: Request, kind: Kind) -> None:
    """To type another book's table in its place."""
    with _on_scheme(request) as (action, scheme):
        tables = scheme.value
        emptied = tables.with_table(kind, tables.table(kind).with_rows([]))
        _save(action, scheme, emptied, f"Emptied the table of {TABLE_NAMES[kind]}.")


def reset(request: Request) -> None:
    with _on_scheme(request) as (action, scheme):
        _save(action, scheme, ours(action.campaign.rules), "Went back to Outrider's tables of experience.")
