"""What a solo campaign's views share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect

from campaigns.access import Access, Rule, View, campaign_view, organiser, require_fresh
from formats.solo import reading, store
from formats.solo.reading import OneMission
from formats.solo.steps import next_step
from formats.solo.views.damage import explains_damage
from rules.ien.solo.state import Solo, Sortie, Stage
from ui.refusals import posted_version


def solo_view(*stages: Stage, rule: Rule = organiser) -> Callable[[View], View]:
    """Give the view the campaign's state. At any stage but those named, go to the campaign's page."""

    def decorate(view: View) -> View:
        @campaign_view(rule, "solo")
        @explains_damage
        @wraps(view)
        def loaded(request: HttpRequest, access: Access, **kwargs: Any) -> HttpResponseBase:
            if request.method == "POST":  # before the form is read against a state that it never saw
                require_fresh(access.campaign, posted_version(request))
            solo = store.load(access.campaign)
            if stages and solo.stage not in stages:
                return redirect(access.campaign)
            return view(request, access, solo, **kwargs)

        return loaded

    return decorate


def onward(access: Access) -> HttpResponse:
    """Go to the step that an action has led to."""
    return redirect(next_step(access, store.load(access.campaign).progress).url)


def mission_or_404(access: Access, number: int) -> OneMission:
    mission = reading.one_mission(access.campaign, number)
    if mission is None:
        raise Http404
    return mission


def sortie_or_404(solo: Solo, number: int) -> Sortie:
    if not 1 <= number <= len(solo.sorties):
        raise Http404
    return solo.sorties[number - 1]
