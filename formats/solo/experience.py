"""How a solo campaign takes part in experience and injuries (ruling V8)."""

from collections.abc import Collection

from campaigns.formats import Company
from campaigns.models import Campaign
from formats.solo import records
from formats.solo.models import Member, Sortie
from formats.solo.moves import Move
from rules.briefing import without_stats
from rules.experience.figures import UNTOUCHED, changed, turned_out
from rules.ien.legality import as_unit
from rules.ien.solo import state
from rules.roster import Figure, Remnant
from rules.values import RuleError
from rules.words import listed
from ui.rows import tuples
from veterans.experience import absences, following, games, teams

SERVING = f"""
    SELECT number, CAST(figure AS TEXT), CAST(options AS TEXT) FROM {Member._meta.db_table} member
    JOIN solo_investigation opened ON opened.campaign_id = member.campaign_id
    WHERE member.campaign_id = %s AND lost_in IS NULL ORDER BY number
"""


def _retinue(campaign: Campaign) -> Remnant:
    rows = tuples(SERVING, campaign.pk)
    figures = {number: Figure.model_validate_json(figure) for number, figure, _ in rows}
    if rows and not state.Options.model_validate_json(rows[0][2]).stat_lines:
        figures = {number: without_stats(figure) for number, figure in figures.items()}
    return Remnant(
        game=campaign.game,
        name=campaign.name,
        units=tuple(as_unit(figure) for figure in figures.values()),
        numbers={figure.key: number for number, figure in figures.items()},
    )


def _returned(campaign: Campaign) -> set[tuple[int, str]]:
    fates = Sortie.objects.filter(campaign=campaign).values_list("number", "fates")
    return {(number, fate["key"]) for number, settled in fates for fate in settled if fate["returns"]}


COMPANY = Company(seat=records.keeper_of, roster=_retinue, returned=_returned)


def take_the_field(move: Move, picked: Collection[int] = ()) -> None:
    """Once it is known who goes: they go as experience has left them, and those who are recovering stay."""
    campaign = move.action.campaign
    sortie = move.solo.sortie
    if not campaign.experience or sortie.fielded is None:
        return
    conditions = teams.conditions_of_company(campaign)
    going = []
    staying = []
    for member in sortie.fielded:
        condition = conditions.get(member.figure.key, UNTOUCHED)
        if condition.recovering and member.number != sortie.leader:
            staying.append(member)
        else:
            going.append(member.but(figure=turned_out(changed(campaign.game, member.figure, condition))))
    names = listed(f"{member.number}. {member.figure.title}" for member in staying)
    if staying and picked:
        raise RuleError(f"Still recovering: {names}. Pick others.", "members")
    if staying:
        move.say(f"Left behind to recover: {names}.")
    move.solo = move.solo.with_sortie(sortie.but(fielded=tuple(going)))
    absences.sit_out(move.action, teams.seats_with_figures(campaign), games.key_of_own_game(sortie.number))


def leave_the_field(move: Move, number: int) -> None:
    """For a mission that is set aside unplayed, which no one has then sat out."""
    campaign = move.action.campaign
    if campaign.experience:
        absences.give_back(move.action, teams.seats_with_figures(campaign), games.key_of_own_game(number))
        following.follow(move.action)  # at once, since the action goes on to ask who is fit
