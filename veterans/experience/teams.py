"""A seat's figures with their careers, read in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from campaigns.access import Access
from campaigns.formats import format_of
from campaigns.models import Campaign, Seat
from rules.experience.careers import Career, Owed, Totals, condition_of
from rules.experience.figures import Conditions, on_the_table, vacancies, with_conditions
from rules.experience.tables import Tables
from rules.roster import Figure, Roster
from rules.values import RuleError
from ui.rows import attach, select
from veterans.experience.models import Mark, Scheme, Tally

SEATS_AT_ONCE = 50  # to read, since each brings its roster


class Veteran(NamedTuple):
    number: int
    figure: Figure  # as it is today
    career: Career
    marks: list[Mark]

    @property
    def label(self) -> str:
        """It tells look-alikes apart. One whom a recruit has replaced has given up its number."""
        if self.figure.nickname or condition_of(self.career.results).recruit:
            return self.figure.title
        return f"{self.figure.title} (no. {self.number})"


class OwedRoll(NamedTuple):
    veteran: Veteran
    owed: Owed

    @property
    def name(self) -> str:
        """Of its field in a form, and part of the purpose of its dice."""
        return f"{self.veteran.figure.key}/{self.owed.cause}"


class Fresh(NamedTuple):
    """A roll to show in full."""

    veteran: Veteran
    mark: Mark
    may_choose: bool


@dataclass
class Team:
    seat: Seat
    tables: Tables
    enlisted: Roster | None  # before any experience
    marks: list[Mark]
    totals: dict[str, Totals]  # by figure key
    tally: Tally | None

    def career(self, key: str) -> Career:
        results = [mark.value for mark in self.marks if mark.figure_key == key]
        return Career(self.tables, self.totals.get(key) or Totals(figure=key), results)

    @property
    def veterans(self) -> list[Veteran]:
        """In the roster's order, with the dead among them."""
        if self.enlisted is None:
            return []
        own_marks = _by_figure(self.marks)
        roster = with_conditions(self.enlisted, conditions_from(self.marks))
        return [
            Veteran(number, figure, self.career(figure.key), own_marks[figure.key])
            for number, _, figure in roster.placed()
        ]

    def veteran(self, key: str) -> Veteran:
        for veteran in self.veterans:
            if veteran.figure.key == key:
                return veteran
        raise RuleError("That figure is not in the roster.")

    @property
    def stand_in(self) -> Veteran | None:
        """Who leads while every leader is dead or recovering (ruling V6)."""
        if self.enlisted is None:
            return None
        own_leaders = [self.career(figure.key) for figure in self.enlisted.figures if figure.leader]
        if not any(career.is_absent for career in own_leaders):
            return None
        roster = with_conditions(self.enlisted, conditions_from(self.marks))
        leaders = {figure.key for figure in roster.figures if figure.leader}
        for figure in on_the_table(roster).figures:
            if figure.leader and figure.key not in leaders:
                return self.veteran(figure.key)
        return None

    @property
    def places_to_fill(self) -> list[Figure]:
        """The dead whose places a recruit may take for nothing (ruling V7)."""
        if self.enlisted is None or not any(mark.value.row.dies for mark in self.marks):
            return []
        dead = list(vacancies(self.enlisted, conditions_from(self.marks)).values())
        is_wiped_out = len(dead) == len(self.enlisted.figures)
        return dead if self.tables.free_recruits or is_wiped_out else []


def dues_of(veterans: Iterable[Veteran]) -> list[OwedRoll]:
    return [OwedRoll(veteran, owed) for veteran in veterans for owed in veteran.career.owed]


def fresh_rolls(veterans: list[Veteran], *, may_act: bool) -> list[Fresh]:
    """What stands of the latest throw of the dice, and any earlier roll whose choice is still open.

    Deaths come first.
    """
    latest = max((mark.value.throw for veteran in veterans for mark in veteran.marks), default=0)
    fresh = []
    for veteran in veterans:
        for mark in veteran.marks:
            result = mark.value
            is_open = veteran.career.may_choose(result)
            if is_open or (0 < result.throw == latest and not result.lapsed):
                fresh.append(Fresh(veteran, mark, may_act and is_open))
    return sorted(fresh, key=lambda each: not each.mark.value.row.dies)


def may_roll_for(access: Access, seat: Seat) -> bool:
    """Players who share one side roll for it together."""
    return access.acts_for(seat) or (access.plays and format_of(access.campaign).company is not None)


def scheme_of(campaign: Campaign) -> Scheme | None:
    found = select(Scheme, "campaign_id = %s", campaign.pk)
    return found[0] if found else None


def scheme_in_force(campaign: Campaign) -> Scheme:
    scheme = scheme_of(campaign) if campaign.experience else None
    if scheme is None:
        raise RuleError("Experience and injuries are off in this campaign.")
    return scheme


def marks_of(seats: list[int]) -> dict[int, list[Mark]]:
    """By seat id, oldest first."""
    marks: dict[int, list[Mark]] = {seat: [] for seat in seats}
    for mark in select(Mark, "seat_id IN %s ORDER BY id", seats):
        marks[mark.seat_id].append(mark)
    return marks


def _by_figure(marks: Iterable[Mark]) -> dict[str, list[Mark]]:
    by_figure = defaultdict(list)
    for mark in marks:
        by_figure[mark.figure_key].append(mark)
    return by_figure


def conditions_from(marks: Iterable[Mark]) -> Conditions:
    return {key: condition_of(mark.value for mark in own) for key, own in _by_figure(marks).items()}


def kept_conditions(seats: list[int]) -> dict[int, Conditions]:
    """By seat id, as the last action left them. It is far less to read than the marks."""
    conditions: dict[int, Conditions] = {seat: {} for seat in seats}
    for tally in select(Tally, "seat_id IN %s", seats, without=("totals",)):
        conditions[tally.seat_id] = tally.by_figure
    return conditions


def conditions_of_company(campaign: Campaign) -> Conditions:
    """For a format with a `Company`, whose marks are all one seat's. It is one query, or none if the option is off."""
    if not campaign.experience:
        return {}
    where = "seat_id IN (SELECT id FROM campaigns_seat WHERE campaign_id = %s)"
    tallies = select(Tally, where, campaign.pk, without=("totals",))
    return {key: condition for tally in tallies for key, condition in tally.by_figure.items()}


def seats_with_figures(campaign: Campaign) -> list[int]:
    """Their ids."""
    company = format_of(campaign).company
    if company is None:
        return list(campaign.seats.filter(plays=True).order_by("pk").values_list("pk", flat=True))
    keeper = company.seat(campaign)
    return [] if keeper is None else [keeper]


def teams_of(campaign: Campaign, tables: Tables, seats: list[int]) -> list[Team]:
    where = "campaign_id = %s AND campaigns_seat.id IN %s ORDER BY campaigns_seat.id"
    return _teams_from(campaign, tables, select(Seat, where, campaign.pk, seats, related=("enlistment",)))


def _teams_from(campaign: Campaign, tables: Tables, rows: list[Seat]) -> list[Team]:
    ids = [seat.pk for seat in rows]
    marks = marks_of(ids)
    tallies = {tally.seat_id: tally for tally in select(Tally, "seat_id IN %s", ids)}
    teams = []
    for seat in rows:
        attach(seat, campaign=campaign)
        tally = tallies.get(seat.pk)
        totals = {each["figure"]: Totals.model_validate(each) for each in tally.totals} if tally else {}
        teams.append(Team(seat, tables, _enlisted(seat), marks[seat.pk], totals, tally))
    return teams


def _enlisted(seat: Seat) -> Roster | None:
    if company := format_of(seat.campaign).company:
        return company.roster(seat.campaign)
    try:
        return seat.enlisted.value if seat.enlisted else None
    except ValueError:  # a damaged roster must not stop a result
        return None


def _scheme_for(campaign: Campaign, seat: int) -> Scheme | None:
    """None if the option is off, or another seat keeps the company's figures."""
    scheme = scheme_of(campaign) if campaign.experience else None
    company = format_of(campaign).company
    if scheme is None or (company and company.seat(campaign) != seat):
        return None
    return scheme


def team_of(campaign: Campaign, seat: int) -> Team | None:
    """None unless the option is on and the seat has a place for figures."""
    scheme = _scheme_for(campaign, seat)
    if scheme is None:
        return None
    return next((team for team in teams_of(campaign, scheme.value, [seat]) if team.seat.plays), None)


def team_and_organisers(campaign: Campaign, seat: int) -> tuple[Team, list[str]] | None:
    """`team_of`, and in the same queries the names of those who can overrule its rolls."""
    scheme = _scheme_for(campaign, seat)
    if scheme is None:
        return None
    where = "campaign_id = %s AND (campaigns_seat.id = %s OR organises) ORDER BY campaigns_seat.id"
    rows = select(Seat, where, campaign.pk, seat, related=("enlistment",))
    wanted = [row for row in rows if row.pk == seat and row.plays]
    if not wanted:
        return None
    [team] = _teams_from(campaign, scheme.value, wanted)
    return team, [row.name for row in rows if row.organises and row.player_id]
