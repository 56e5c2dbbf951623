"""What must follow any action, however it was made: figures are kept, XP added up, and rolls lapse or return.

It is all written in the action's own journal entry, so undo and redo need no code here.
"""

from collections import defaultdict
from contextlib import suppress

from campaigns.door import Action
from campaigns.formats import format_of
from campaigns.matches.fielding import for_next_game
from campaigns.matches.lineups import is_a_first_result
from campaigns.models import Campaign, Casualty, Enlistment, Turnout
from rules.experience.careers import Occasion, Totals
from rules.values import RuleError
from veterans.experience import absences, games, seasons, teams
from veterans.experience.models import Fielding, Mark, Scheme, Tally
from veterans.experience.teams import SEATS_AT_ONCE, Team
from veterans.outings import outings_of
from veterans.touched import seats_touched

MOST_TOLD = 8  # lapses, in one journal entry


def follow(action: Action) -> None:
    campaign = action.campaign
    scheme = teams.scheme_of(campaign)
    if scheme is None:
        return
    absences.follow_corrections(action)
    _keep_figures(action)
    seats = sorted(_touched_seats(action))
    may_carry_over = scheme.carries_over and _may_have_newcomers(action)
    news: list[str] = []
    for start in range(0, len(seats), SEATS_AT_ONCE):
        some = seats[start : start + SEATS_AT_ONCE]
        totals = _totals(campaign, scheme, some)
        for team in teams.teams_of(campaign, scheme.value, some):
            team.totals = totals[team.seat.pk]
            if may_carry_over:
                seasons.carry_over(action, team)
            news += _review(action, team)
            _keep_tally(action, team)
    action.say(" ".join(news[:MOST_TOLD]))
    if len(news) > MOST_TOLD:
        action.say(f"Likewise {len(news) - MOST_TOLD} more.")


def _touched_seats(action: Action) -> set[int]:
    """By id. A company has one seat, which any move of its format may bear on."""
    campaign = action.campaign
    if format_of(campaign).company:
        return set(teams.seats_with_figures(campaign))
    return seats_touched(campaign, action.changes)


def _may_have_newcomers(action: Action) -> bool:
    """A roster was enlisted, or the option or its settings changed."""
    tables = {model._meta.label_lower for model in (Enlistment, Scheme, Campaign)}
    return any(change["model"] in tables for change in action.changes)


def _keep_figures(action: Action) -> None:
    """For each game that has just got its first result (ruling V6)."""
    played = [change["pk"] for change in action.changes if is_a_first_result(change)]
    matches = action.campaign.matches.filter(pk__in=played, away__isnull=False)
    matches = matches.select_related("round", "home__enlistment", "away__enlistment")
    for match in matches.order_by("round__number", "pk").iterator(SEATS_AT_ONCE):
        for seat in match.seats:
            seat.campaign = action.campaign
            with suppress(ValueError):  # a damaged roster must not stop a result
                if roster := for_next_game(seat):
                    action.create(Fielding(match=match, seat=seat, roster=roster.plain()))
        if not match.result.walkover:
            game = games.key_of_match(match.round.number, match.table)
            absences.sit_out(action, [seat.pk for seat in match.seats], game)


def _totals(campaign: Campaign, scheme: Scheme, seats: list[int]) -> dict[int, dict[str, Totals]]:
    """By seat id, and then by figure key."""
    outings = outings_of(campaign, seats)
    keys = games.keys_of(campaign, outings)
    skipped = set(scheme.skipped)
    company = format_of(campaign).company
    returned = company.returned(campaign) if company else None

    totals: dict[int, dict[str, Totals]] = defaultdict(dict)
    for outing in outings:
        game = Occasion(key=keys[outing.game.id], label=outing.game.label)
        if game.key in skipped:
            continue
        fell = outing.fell and (returned is None or (outing.game.id, outing.key) in returned)
        so_far = totals[outing.seat].get(outing.key) or Totals(figure=outing.key)
        now = so_far.after(game, outing.kills, outing.objectives, won=outing.game.won, fell=fell)
        totals[outing.seat][outing.key] = now
    return totals


def _review(action: Action, team: Team) -> list[str]:
    """Let lapse what is no longer earned, and bring back what is earned again. Returns it in words."""
    news = []
    for mark in team.marks:
        result = mark.value
        is_earned = team.career(mark.figure_key).is_earned(result)
        if result.lapsed == is_earned:
            if result.kind == "injury" and not is_earned:
                _require_leave_to_unmark(action, mark)
            action.update(mark, result=result.but(lapsed=not is_earned).plain())
            outcome = "stands again" if is_earned else "lapses"
            news.append(f"“{result.name}” {outcome} for {team.seat}'s {mark.name}.")
    return news


def _require_leave_to_unmark(action: Action, mark: Mark) -> None:
    """Or a player could wait for the dice, and then take back the falls that went badly (ruling V4)."""
    if _changes_who_fell(action) and not action.access.organises:
        raise RuleError(
            f"{mark.name} has rolled for its injury, so only an organiser can say that it did not fall."
        )


def _changes_who_fell(action: Action) -> bool:
    """Saving a side's deeds can too, since it silences the companion's log, and any falls in that."""
    for change in action.changes:
        saves_deeds = change["model"] == Turnout._meta.label_lower and change["before"] is not None
        if saves_deeds or change["model"] == Casualty._meta.label_lower:
            return True
    return False


def _keep_tally(action: Action, team: Team) -> None:
    veterans = team.veterans
    living = [veteran for veteran in veterans if not veteran.figure.is_dead]
    columns = {
        "totals": [totals.plain() for totals in team.totals.values()],
        "conditions": [
            each.but(figure=key).plain() for key, each in teams.conditions_from(team.marks).items()
        ],
        "rolls": len(teams.dues_of(veterans)),
        "choices": sum(mark.value.awaits_choice for veteran in living for mark in veteran.marks),
    }
    if team.tally:
        action.update(team.tally, **columns)
    elif any(columns.values()):
        action.create(Tally(seat=team.seat, **columns))
