"""What one season hands on to the next: its tables, and its veterans (ruling V7)."""

from campaigns.door import Action
from campaigns.models import Campaign, Seat
from rules.experience.figures import with_conditions
from rules.words import counted, listed
from veterans.experience import teams
from veterans.experience.models import LONGEST_NAME, Mark, Scheme
from veterans.experience.teams import Team


def _last_season(campaign: Campaign) -> Campaign | None:
    """Only if it has the option on."""
    if not campaign.last_season:
        return None
    return Campaign.objects.filter(key=campaign.last_season, experience=True).first()


def inherit_tables(action: Action) -> None:
    """In the action that founds a next season."""
    label = Campaign._meta.label_lower
    if not any(each["model"] == label and "last_season" in (each["after"] or {}) for each in action.changes):
        return
    last = _last_season(action.campaign)
    if last and (scheme := teams.scheme_of(last)):
        action.create(Scheme(campaign=action.campaign, tables=scheme.tables))
        action.update(action.campaign, experience=True)
        action.say("Experience and injuries are on, with last season's tables.")


def carry_over(action: Action, team: Team) -> None:
    """For each enlisted figure that served the same player last season, and has brought nothing yet."""
    last = _last_season(action.campaign)
    old_seat = _seat_in(last, team.seat) if last else None
    old = teams.team_of(last, old_seat.pk) if last and old_seat else None
    if old is None or team.enlisted is None:
        return
    has_marks = {mark.figure_key for mark in team.marks}
    # With last season's recruits, who are in no roster of the player's own.
    figures = with_conditions(team.enlisted, teams.conditions_from(old.marks)).figures
    marks = [
        Mark(seat=team.seat, figure_key=figure.key, name=figure.title[:LONGEST_NAME], result=result.plain())
        for figure in figures
        if figure.key not in has_marks
        for result in old.career(figure.key).carried_over()
    ]
    if not marks:
        return
    action.create(*marks)
    team.marks += marks
    action.say(f"{team.seat} brought {counted(len({mark.figure_key for mark in marks}), 'veteran')} along.")
    if dead := [mark.name for mark in marks if mark.value.row.dies and not mark.value.recruit]:
        action.say(f"Dead since last season: {listed(dead)}.")


def _seat_in(campaign: Campaign, seat: Seat) -> Seat | None:
    """The same account's or, for a guest, the guest's of that name. No one inherits another player's figures."""
    if seat.player_id:
        return campaign.seats.filter(player=seat.player_id).first()
    return campaign.seats.filter(player=None, name__iexact=seat.name).first()
