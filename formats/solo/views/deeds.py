"""Adding or correcting a mission's kills and honours, after its debrief."""

from contextlib import suppress

from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from campaigns.access import Access, asked, campaign_view, participant
from campaigns.matches.lapses import Lapses, Unwarned
from campaigns.pages import campaign_form
from campaigns.undoing import offer_undo
from formats.solo import deeds, reading
from formats.solo.models import Sortie
from formats.solo.views.damage import explains_damage
from missions.companion import Log
from rules.deeds import by_key
from rules.ien.solo.briefing import brief_for_companion
from ui.forms import Data, posted, submit


@campaign_view(participant, "solo")
@explains_damage
def correct(request: HttpRequest, access: Access, number: int) -> HttpResponse:
    campaign = access.campaign
    mission = reading.one_mission(campaign, number)
    if mission is None:
        raise Http404
    sortie = mission.sortie
    back = reverse("solo-briefing", args=[campaign.key, number])
    if sortie.debrief is None:
        return redirect(back)

    told = Sortie.objects.values_list("deeds", flat=True).get(mission=mission.pk)
    if told is None:
        standing = deeds.logged(Log(mission.pk).game(brief_for_companion(sortie, mission.options)))
    else:
        standing = by_key(told)
    form = deeds.form_for(posted(request), sortie, standing, sortie.debrief.fallen, suggested=told is None)
    if form.is_bound and not form.is_changed:
        return redirect(back)
    seats = list(campaign.seats.values_list("pk", flat=True)) if form.is_bound else []
    lapses = Lapses(request, campaign, seats)

    def save(data: Data) -> None:
        with transaction.atomic(), lapses.agreed():
            deeds.correct(asked(request, access), number, form.deeds)

    with suppress(Unwarned):
        if submit(form, save):
            offer_undo(request, access, back)
            return redirect(back)
    kicker = f"Mission {number}: {sortie.spec.name}"
    return campaign_form(
        request,
        access,
        form,
        "Kills and honours",
        "Save",
        kicker=kicker,
        back=back,
        template="solo/deeds.html",
        lapses=lapses,
    )
