"""The mission in hand: its briefing, its forces, its rolls and its debrief."""

from typing import NamedTuple

from django.forms import ChoiceField
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from campaigns.access import Access, anyone, asked, campaign_view, moved_on, participant, require_fresh
from campaigns.matches.deeds_form import fold_note
from campaigns.pages import campaign_form, campaign_page
from campaigns.undoing import offer_undo
from formats.solo import deeds, reading, services, store
from formats.solo.drafts import draft_of
from formats.solo.forms import DebriefForm, MembersForm, SwapForm
from formats.solo.late_taps import late_taps
from formats.solo.steps import next_step
from formats.solo.table import briefing_of
from formats.solo.views.common import (
    is_following,
    keeping_the_form,
    mission_or_404,
    notes_to_compare,
    onward,
    solo_page,
    solo_view,
)
from formats.solo.views.damage import explains_damage
from jobs.models import Job
from missions.generator import NumberedElement, choices_with, numbered
from missions.models import EnemyRetinue
from missions.views import briefing_context, briefing_download
from rules.ien.solo.briefing import brief_for_companion
from rules.ien.solo.catalogue import ForceSpec
from rules.ien.solo.debrief import taken_for_good
from rules.ien.solo.parties import BEFORE_DEBRIEF, own_tables
from rules.ien.solo.state import Party, Solo, Sortie, Stage
from rules.ien.solo.table import suggested_answers
from ui.forms import Data, posted, submit
from ui.refusals import posted_number, posted_version, refusal_as_message
from workshop import in_play


class ForceRow(NamedTuple):
    party: Party
    spec: ForceSpec
    elements: list[NumberedElement]  # none while the force is secret


def briefing_url(access: Access, solo: Solo) -> str:
    return reverse("solo-briefing", args=[access.campaign.key, solo.sortie.number])


@solo_view(Stage.MUSTER)
def muster(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    spec = solo.sortie.spec
    leader = solo.member(solo.sortie.leader)
    retinue = reading.seasoned(access.campaign, solo.retinue)
    others = [member for member in retinue if member.number != leader.number and member.figure.is_fit]
    form = MembersForm(posted(request), "Who goes too?", others, f"Take more than {spec.muster} points")
    if submit(form, lambda data: services.muster(asked(request, access), **data)):
        return onward(access)
    room = max(0, (spec.muster or 0) - leader.figure.points)
    lead = f"{spec.situation} {leader.figure.title} leads, which leaves {room} of your {spec.muster} points."
    return campaign_form(request, access, form, spec.name, "Take this team", lead=lead)


@campaign_view(anyone, "solo")
@explains_damage
def briefing(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    mission = reading.one_mission(access.campaign, number)
    if mission is None:
        if is_following(request):  # and the draw has been undone
            return HttpResponseClientRedirect(access.campaign.get_absolute_url())
        raise Http404
    sortie = mission.sortie
    under_way = sortie.debrief is None
    rolled = [party for party in sortie.parties if not party.pending]
    sealed = [party for party in rolled if party.secret]
    return solo_page(
        request,
        access,
        "solo/briefing.html",
        with_friend=mission.with_friend,
        sortie=sortie,
        stage=sortie.summary.waiting_for if under_way else "",
        rolled=len(rolled),
        roll_problem=_roll_problem(access) if len(rolled) < len(sortie.parties) else None,
        sealed=sealed if under_way else [],
        **briefing_context(briefing_of(access.campaign, mission)),
    )


def _roll_problem(access: Access) -> str | None:
    pending = EnemyRetinue.objects.filter(mission__sortie__campaign=access.campaign, pending=True)
    failed = Job.objects.filter(kind=Job.Kind.ROLL, subject__in=pending.values("pk")).exclude(problem="")
    return failed.values_list("problem", flat=True).first()


@require_POST
@solo_view(Stage.ROLLING, Stage.MUSTER)
def roll_here(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    services.roll_here(asked(request, access))
    return onward(access)


@campaign_view(anyone, "solo")
@explains_damage
def pdf(request: HttpRequest, access: Access, number: int, paper: str) -> HttpResponse:
    mission = mission_or_404(access, number)
    back = reverse("solo-briefing", args=[access.campaign.key, number])
    return briefing_download(request, briefing_of(access.campaign, mission), paper, back)


@solo_view(*BEFORE_DEBRIEF)
def forces(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    sortie = solo.sortie
    parties = []
    for party in sortie.parties:
        elements = [] if party.secret else numbered(party.retinue)
        parties.append(ForceRow(party, sortie.spec.force(party.key), elements))
    back = briefing_url(access, solo)
    return campaign_page(request, access, "solo/forces.html", sortie=sortie, parties=parties, back=back)


@require_POST
@solo_view(*BEFORE_DEBRIEF)
def change_row(request: HttpRequest, access: Access, solo: Solo, force: str, index: int) -> HttpResponse:
    back = reverse("solo-forces", args=[access.campaign.key], fragment=f"{force}-{index}")
    with refusal_as_message(request):
        services.change_row(asked(request, access), force, index, posted_number(request, "row"))
        offer_undo(request, access, back)
    return redirect(back)


@require_POST
@solo_view(*BEFORE_DEBRIEF)
def unseal(request: HttpRequest, access: Access, solo: Solo, force: str) -> HttpResponse:
    with refusal_as_message(request):
        services.unseal(asked(request, access), force)
        offer_undo(request, access, back=briefing_url(access, solo))
    return redirect(briefing_url(access, solo))


@solo_view(*BEFORE_DEBRIEF)
def swap(request: HttpRequest, access: Access, solo: Solo, force: str) -> HttpResponse:
    if not any(party.key == force for party in solo.sortie.parties):
        raise Http404
    party = solo.sortie.party(force)
    spec = solo.sortie.spec.force(force)
    form = SwapForm(posted(request), initial={"force": party.retinue.force})
    own = own_tables(solo.sortie, in_play.tables_of(access.campaign))
    form.fields["force"] = ChoiceField(
        choices=choices_with({slug: table.name for slug, table in own.items()})
    )
    if spec.arrives == "piecemeal":
        del form.fields["dice"]
    if submit(form, lambda data: services.swap_force(asked(request, access), force, **data)):
        return onward(access)
    lead = "Choose a force that you own the miniatures for, or keep this one to roll it all again."
    back = reverse("solo-forces", args=[access.campaign.key])
    return campaign_form(request, access, form, spec.label, "Roll this force", lead=lead, back=back)


@campaign_view(participant, "solo")
@explains_damage
def debrief(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    solo = store.load(campaign)
    if solo.stage != Stage.BATTLE:
        return _too_late(request, access, solo)
    sortie = solo.sortie
    mission = _mission_id(sortie)
    if request.method == "POST" and request.POST.get("mission") != mission:
        require_fresh(campaign, posted_version(request), asker=access.name)

    log = reading.log_of(campaign, sortie.number)
    brief = brief_for_companion(sortie, solo.options)
    game = log.game(brief)
    late = late_taps(log, posted_number(request, "seen"), sortie, brief)
    typed = late.applied_to(request.POST) if late else posted(request)
    undone = draft_of(campaign, sortie)
    draft = undone.on_top_of(suggested_answers(sortie, game))
    form = DebriefForm(typed, sortie, game, draft)
    fallen = [int(number) for number in form["fallen"].value() or () if str(number).isdecimal()]
    standing = undone.deeds_on_top_of(deeds.logged(game))
    did = deeds.form_for(typed, sortie, standing, fallen, suggested=not undone.deeds)

    def report(data: Data) -> None:
        with keeping_the_form("Check your answers, and file them again."):
            asking = asked(request, access)
            services.report(asking, form.answers, data["fallen"], data["notes"], log.newest, did.deeds)

    if late or did.errors:
        form.full_clean()  # for its warnings
    elif submit(form, report):
        return _after_debrief(access)
    return campaign_form(
        request,
        access,
        form,
        f"Debrief: {sortie.spec.name}",
        "File the debrief",
        lead=" ".join(sortie.spec.scoring),
        back=briefing_url(access, solo),
        template="solo/debrief.html",
        mission=mission,
        seen=log.newest,
        late=late,
        deeds=did,
        deeds_note=fold_note([did]),
        saved_notes=notes_to_compare(request, access, sortie),
        restored=bool(undone.answers) or undone.notes != sortie.notes,
    )


def _mission_id(sortie: Sortie) -> str:
    """After an undo, another mission may have the same number."""
    return f"{sortie.number}/{sortie.slug}"


def _too_late(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    """If the other player filed the debrief first, the notes on this one go on to the mission's notes form."""
    is_same_mission = solo.sorties and request.POST.get("mission") == _mission_id(solo.sortie)
    if is_same_mission and request.POST.get("notes", "").strip() not in ("", solo.sortie.notes):
        return redirect("solo-notes", access.campaign.key, solo.sortie.number, preserve_request=True)
    return moved_on(request, access)


def _after_debrief(access: Access) -> HttpResponse:
    """Figures that the mission took for good are shown first, since that can be overruled."""
    solo = store.load(access.campaign)
    if taken_for_good(solo.sortie):
        return redirect("solo-fates", access.campaign.key)
    return redirect(next_step(access, solo.progress).url)
