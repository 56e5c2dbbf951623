"""Between missions: reinforcements and the next draw."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from campaigns.access import Access, asked, campaign_view, participant, require_fresh
from campaigns.pages import campaign_form, campaign_page
from campaigns.seats.albums import retinue_album
from campaigns.undoing import offer_undo
from formats.solo import reading, services
from formats.solo.forms import ArmForm, DrawForm
from formats.solo.steps import next_step
from formats.solo.views.common import is_following, onward, solo_page, solo_view
from formats.solo.views.damage import explains_damage
from formats.solo.views.overview import track_context
from rosters.builder import BuildForm
from rules.ien import legality
from rules.ien.solo import camp as camp_rules
from rules.ien.solo.catalogue import missions_of
from rules.ien.solo.state import Member, Solo, Stage
from ui.forms import Data, overrule_field, posted, submit
from ui.refusals import posted_number, posted_version, refusal_as_message
from workshop.in_play import listed_solo_missions


def camp_url(access: Access) -> str:
    return reverse("solo-camp", args=[access.campaign.key])


@campaign_view(participant, "solo")
@explains_damage
def camp(request: HttpRequest, access: Access) -> HttpResponse:
    if request.method == "POST":  # before the form is read against a state that it never saw
        require_fresh(access.campaign, posted_version(request), asker=access.name)
    story = reading.story_of(access.campaign)
    progress = story.progress
    if progress.stage != Stage.CAMP:
        if is_following(request):
            return HttpResponseClientRedirect(next_step(access, progress).url)
        return redirect(access.campaign)
    added = listed_solo_missions(access.campaign) if story.has_own_missions else []
    form = DrawForm(posted(request), progress.phase, added)
    if submit(form, lambda data: services.draw(asked(request, access), form.own_dice, data["mission"])):
        return onward(access)
    return solo_page(
        request,
        access,
        "solo/camp.html",
        form=form,
        groups=story.groups,
        keys=story.figure_keys,
        album=retinue_album(access.campaign, access),
        with_friend=story.with_friend,
        table=[*missions_of(progress.phase), *(own for own in added if own.phase == progress.phase)],
        lead=story.chapters[-1].outcome if story.chapters else None,
        **track_context(progress),
    )


@require_POST
@solo_view(Stage.CAMP)
def trade(request: HttpRequest, access: Access, solo: Solo) -> HttpResponse:
    with refusal_as_message(request):
        services.trade(asked(request, access), posted_number(request, "vp") or 0)
        offer_undo(request, access, back=camp_url(access))
    return redirect(camp_url(access))


@solo_view(Stage.CAMP)
def outfit(request: HttpRequest, access: Access, solo: Solo, number: int | None = None) -> HttpResponse:
    """Recruit a figure, or refit one."""
    member = None if number is None else _member_or_404(solo, number)
    start = legality.build_of(member.figure) if member else None
    if member and start is None:  # a rescued figure, which no list can build
        return _arm(request, access, solo, member)
    form = BuildForm(posted(request), solo.roster, start, points=solo.points, fixed=member is not None)
    form.fields["overrule"] = overrule_field("Allow it despite the points or the list")

    def buy(data: Data) -> None:
        if member:
            services.refit(asked(request, access), member.number, form.build, data["overrule"])
        else:
            services.recruit(asked(request, access), form.build, data["overrule"])

    if "preview" not in request.POST and submit(form, buy):
        return redirect(camp_url(access))
    cost = camp_rules.refit_cost(solo, member, form.build) if member else form.figure.points
    album = retinue_album(access.campaign, access)
    return campaign_page(
        request,
        access,
        "rosters/builder.html",
        form=form,
        album=album,
        figure_key=member.figure.key if member and album.editable else "",
        title=f"Refit {member.figure.title}" if member else "Recruit a figure",
        button="Refit" if member else "Recruit",
        how_to_afford="Each VP that you trade in camp gives 10 more."
        if solo.vp
        else "Missions earn VP to trade for more.",
        cost=cost,
        left=solo.points - cost,
        back=camp_url(access),
    )


def _member_or_404(solo: Solo, number: int) -> Member:
    for member in solo.retinue:
        if member.number == number:
            return member
    raise Http404


def _arm(request: HttpRequest, access: Access, solo: Solo, member: Member) -> HttpResponse:
    form = ArmForm(posted(request), solo, member)
    if submit(form, lambda data: services.arm(asked(request, access), member.number, **data)):
        return redirect(camp_url(access))
    lead = f"A rescued figure can only add weapons (ruling S11). You have {solo.points} points."
    return campaign_form(
        request, access, form, f"Refit {member.figure.title}", "Refit", lead=lead, back=camp_url(access)
    )


@require_POST
@solo_view(Stage.CAMP)
def dismiss(request: HttpRequest, access: Access, solo: Solo, number: int) -> HttpResponse:
    with refusal_as_message(request):
        services.dismiss(asked(request, access), number)
        offer_undo(request, access, back=camp_url(access))
    return onward(access)
