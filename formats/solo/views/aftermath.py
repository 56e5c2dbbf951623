"""After a mission: the fallen, the penalties, and a new leader."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from campaigns.access import Access, asked
from campaigns.pages import campaign_form, campaign_page
from campaigns.undoing import offer_undo
from formats.solo import services
from formats.solo.forms import FatesForm, MembersForm, PromoteForm
from formats.solo.steps import next_step
from formats.solo.views.common import onward, solo_view
from rules.ien.solo import losses
from rules.ien.solo.debrief import taken_for_good
from rules.ien.solo.state import Debrief, Fate, Member, Solo, Stage
from rules.words import signed
from ui.forms import posted, submit
from ui.refusals import refusal_as_message

FATE_RULES = {
    "roll": "Each makes a Grit roll, and returns on a pass (ruling S4). You can overrule any result.",
    "return": "In this campaign the fallen all return. You can overrule any of them afterwards.",
    "lost": "In this campaign the fallen are all lost. You can overrule any of them afterwards.",
}


class FateRow(NamedTuple):
    fate: Fate
    member: Member
    can_overrule: bool
    taken: str  # how the mission took them for good, if it did


@solo_view(Stage.FATES, Stage.FORFEIT, Stage.PROMOTE, Stage.CAMP, Stage.VICTORY, Stage.DEFEAT)
def fates(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    if solo.stage != Stage.FATES:
        return _settled(request, access, solo)
    debrief = solo.sortie.debrief
    assert debrief
    to_roll_for = []
    if solo.options.fallen == "roll":
        to_roll_for = [solo.sortie.as_fielded(solo.member_with(key)) for key in debrief.casualties]
    form = FatesForm(posted(request), to_roll_for, solo.options.stat_lines)
    if submit(form, lambda data: services.settle_fates(asked(request, access), data.values())):
        return redirect(request.path)
    lead = f"{_outcome(debrief)} Now count the cost. {FATE_RULES[solo.options.fallen]}"
    return campaign_form(request, access, form, "The fate of the fallen", "Settle their fate", lead=lead)


def _settled(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    settled = losses.fates_of(solo) if solo.sorties else []
    if not settled:
        return redirect(access.campaign)
    taken = taken_for_good(solo.sortie)
    rows = []
    for fate in settled:
        member = solo.sortie.as_fielded(solo.member_with(fate.key))
        rows.append(FateRow(fate, member, losses.can_overrule(solo, fate), taken.get(member.number, "")))
    step = next_step(access, solo.progress)
    debrief = solo.sortie.debrief
    lead = _outcome(debrief) if debrief else ""
    return campaign_page(
        request, access, "solo/fates.html", lead=lead, rows=rows, step=step, options=solo.options
    )


def _outcome(debrief: Debrief) -> str:
    score = f"{signed(debrief.vp)} VP" if debrief.vp else "no VP"
    return f"{debrief.text} The mission scored {score}."


@require_POST
@solo_view()
def overrule_fate(request: HttpRequest, access: Access, solo: Solo, number: int) -> HttpResponse:
    back = reverse("solo-fates", args=[access.campaign.key])
    with refusal_as_message(request):
        services.overrule_fate(asked(request, access), number)
        offer_undo(request, access, back)
    return redirect(back)


@solo_view(Stage.FORFEIT)
def forfeit(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    form = MembersForm(posted(request), "Who does not make it back?", solo.retinue, "Lose less than that")
    if submit(form, lambda data: services.forfeit(asked(request, access), **data)):
        return onward(access)
    lead = f"Choose figures worth {losses.forfeit_owed(solo)} points or more (ruling S7)."
    return campaign_form(request, access, form, "The long walk home", "Lose these figures", lead=lead)


@solo_view(Stage.PROMOTE)
def promote(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    form = PromoteForm(posted(request), solo)
    if submit(form, lambda data: services.promote(asked(request, access), data["member"])):
        return onward(access)
    lead = "Every leader is gone. A survivor takes over, with the same stats and cost (ruling S5)."
    return campaign_form(request, access, form, "No one leads", "Promote", lead=lead)
