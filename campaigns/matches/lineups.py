"""Who was fielded in each game. Rosters change between games, so that is kept as a game gets its result."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from typing import Any

from pydantic_core import from_json

from campaigns.door import Action
from campaigns.formats import enlisted_roster, format_of
from campaigns.matches import fielding
from campaigns.models import Campaign, Enlistment, Lineup, Match, Seat, Turnout
from campaigns.models.figures import Figures
from campaigns.shapes import Change
from rules.roster import Roster
from ui.rows import select, tuples

ROSTERS_AT_ONCE = 20


def figures_in(roster: Roster | None) -> Figures:
    placed = list(roster.placed()) if roster else []
    figures = Figures((figure.key, figure.title) for _, _, figure in placed)
    taken = {each.number for each in placed}
    figures.gaps = tuple(number for number in range(1, max(taken, default=0)) if number not in taken)
    return figures


def _lineup(seat: int, figures: Figures) -> Lineup:
    return Lineup(seat_id=seat, figures=list(figures.items()), gaps=list(figures.gaps))


def follow_results(action: Action) -> None:
    """It comes before anything that a result leads to, such as a purchase that dismisses a figure."""
    first_results = [change["pk"] for change in action.changes if is_a_first_result(change)]
    if not first_results:
        return
    games = action.campaign.matches.filter(pk__in=first_results, away__isnull=False, turnouts=None)
    sides = [(pk, seat) for pk, *seats in games.values_list("pk", "home", "away") for seat in seats]
    lineups = _todays_lineups(action, {seat for _, seat in sides})
    action.create(*(Turnout(match_id=pk, seat_id=seat, lineup=lineups[seat]) for pk, seat in sides))


def is_a_first_result(change: Change) -> bool:
    if change["model"] != Match._meta.label_lower:
        return False
    return bool((change["after"] or {}).get("sheet")) and not (change["before"] or {}).get("sheet")


def _todays_lineups(action: Action, seats: Collection[int]) -> dict[int, Lineup]:
    """A seat whose figures are those of its last game shares that game's lineup."""
    latest = {row.seat_id: row for row in select(Lineup, "seat_id IN %s ORDER BY id", list(seats))}
    new = []
    for seat, figures in _enlisted_figures(action.campaign, seats).items():
        if seat not in latest or list(latest[seat].names.numbered()) != list(figures.numbered()):
            latest[seat] = _lineup(seat, figures)
            new.append(latest[seat])
    action.create(*new)
    return latest


def _enlisted_figures(campaign: Campaign, seats: Iterable[int]) -> dict[int, Figures]:
    """By seat. They are read a few at a time, since a roster is a large row."""
    if not campaign.experience and format_of(campaign).roster is enlisted_roster:
        return _as_enlisted(list(seats))
    found = {}
    for seat in campaign.seats.filter(pk__in=seats).select_related("enlistment").iterator(ROSTERS_AT_ONCE):
        try:
            found[seat.pk] = figures_in(fielding.for_next_game(seat))
        except ValueError:  # a damaged roster must not stop a result
            found[seat.pk] = Figures()
    return found


def _as_enlisted(seats: list[int]) -> dict[int, Figures]:
    """Straight from the JSON. Making a `Roster` of each would double the time that a big round takes to save."""
    sql = "SELECT seat_id, CAST(roster AS TEXT) FROM campaigns_enlistment WHERE seat_id IN %s"
    found = {seat: Figures() for seat in seats}
    for start in range(0, len(seats), ROSTERS_AT_ONCE):
        for seat, roster in tuples(sql, seats[start : start + ROSTERS_AT_ONCE]):
            with suppress(LookupError, TypeError):  # a damaged roster must not stop a result
                figures = [figure for unit in from_json(roster)["units"] for figure in unit["figures"]]
                found[seat] = Figures(
                    (str(each["key"]), str(each["nickname"] or each["name"])) for each in figures
                )
    return found


def turnouts_of(match: Match) -> dict[int, Turnout]:
    """By seat. A game has none before its result, or if that is from before they were kept."""
    if match.status == Match.Status.OPEN:
        return {}
    return {row.seat_id: row for row in select(Turnout, "match_id = %s", match.pk, related=("lineup",))}


def fielded(match: Match, seat: Seat, turnout: Turnout | None, roster: Roster | None) -> Figures:
    """Who can be marked in a game. A seat that had no roster on the day is taken to have used today's."""
    if turnout:
        return turnout.lineup.names or figures_in(roster)
    if match.status == Match.Status.OPEN:
        return figures_in(roster)
    return presumed(match.campaign, [seat.pk])[seat.pk] or figures_in(roster)


def turnout_for(action: Action, match: Match, seat: Seat) -> Turnout:
    """For a game that has a result. Its lineup is whoever `fielded` says, which is saved if it was presumed."""
    turnout = turnouts_of(match).get(seat.pk)
    if turnout and turnout.lineup.figures:
        return turnout
    figures = fielded(match, seat, turnout, fielding.fielded(match, seat))
    lineup = _lineup(seat.pk, figures)
    action.create(lineup)
    if turnout:
        action.update(turnout, lineup=lineup)
    else:
        turnout = Turnout(match=match, seat=seat, lineup=lineup)
        action.create(turnout)
    return turnout


def keep_old_rosters(action: Action) -> None:
    """Before a roster changes for the first time, keep who was in it, for games that have no turnouts."""
    for change in action.changes:
        replaced: Any = (change["before"] or {}).get("roster")
        if change["model"] != Enlistment._meta.label_lower or not replaced or not change["after"]:
            continue
        seat = Seat.objects.filter(enlistment=change["pk"], lineups=None).first()
        if seat and _has_results(seat):
            with suppress(ValueError):  # replacing a damaged roster is how it is mended
                figures = figures_in(Roster.model_validate(replaced))
                action.create(_lineup(seat.pk, figures))


def keep_presumed(action: Action) -> None:
    """Before experience can take a figure out of a roster, and so out of the games that have no turnouts."""
    played = action.campaign.matches.exclude(status=Match.Status.OPEN).filter(away__isnull=False)
    seats = {seat for pair in played.filter(turnouts=None).values_list("home", "away") for seat in pair}
    unkept = action.campaign.seats.filter(pk__in=seats, lineups=None).values_list("pk", flat=True)
    figures = _enlisted_figures(action.campaign, list(unkept))
    action.create(*(_lineup(seat, each) for seat, each in figures.items() if each))


def _has_results(seat: Seat) -> bool:
    played = Match.objects.filter(campaign=seat.campaign_id).exclude(status=Match.Status.OPEN)
    return (played.filter(home=seat) | played.filter(away=seat)).exists()


def presumed(campaign: Campaign, seats: Collection[int]) -> dict[int, Figures]:
    """By seat, for a game from before turnouts were kept: the earliest figures that the seat is known to have had."""
    earliest = {
        row.seat_id: row.names for row in select(Lineup, "seat_id IN %s ORDER BY id DESC", list(seats))
    }
    unknown = [seat for seat in seats if seat not in earliest]
    return earliest | (_enlisted_figures(campaign, unknown) if unknown else {})
