"""What a solo campaign's views share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect

from campaigns.access import Access, Rule, View, campaign_view, participant, require_fresh
from campaigns.pages import campaign_page
from formats.solo import reading, store
from formats.solo.reading import OneMission
from formats.solo.steps import next_step
from formats.solo.views.damage import explains_damage
from rules.ien.solo.state import Solo, Sortie, Stage
from rules.values import RuleError
from ui.refusals import Stale, posted_version

LOOK_EVERY = "1500ms"  # for what the other player has done


def solo_view(*stages: Stage, rule: Rule = participant) -> Callable[[View], View]:
    """Give the view the campaign's state. At any stage but those named, go to the campaign's page."""

    def decorate(view: View) -> View:
        @campaign_view(rule, "solo")
        @explains_damage
        @wraps(view)
        def loaded(request: HttpRequest, access: Access, **kwargs: Any) -> HttpResponseBase:
            if request.method == "POST":  # before the form is read against a state that it never saw
                require_fresh(access.campaign, posted_version(request), asker=access.name)
            solo = store.load(access.campaign)
            if stages and solo.stage not in stages:
                return redirect(access.campaign)
            return view(request, access, solo, **kwargs)

        return loaded

    return decorate


def solo_page(
    request: HttpRequest, access: Access, template: str, with_friend: bool = False, **context: Any
) -> HttpResponse:
    """The template gets `playing`, for the owner and their friend, and `live` if it should follow the other."""
    playing = participant(access)
    live = playing and with_friend
    return campaign_page(request, access, template, playing=playing, live=live, every=LOOK_EVERY, **context)


def is_following(request: HttpRequest) -> bool:
    """Whether an open page is asking what the other player has done.

    If its step has passed, it needs htmx's own kind of redirect, or the next page would keep the old address.
    """
    return "HX-Request" in request.headers and "seen" in request.GET


@contextmanager
def keeping_the_form(advice: str) -> Iterator[None]:
    """For a form that takes long to fill in. If it is stale, it comes back with what was typed."""
    try:
        yield
    except Stale as error:
        raise RuleError(f"{error} {advice}") from error


def notes_to_compare(request: HttpRequest, access: Access, sortie: Sortie) -> str:
    """The mission's saved notes, if the other player may have written them since this form was opened."""
    is_late = request.method == "POST" and posted_version(request) != access.campaign.version
    is_different = request.POST.get("notes", "").strip() != sortie.notes
    return sortie.notes if is_late and is_different else ""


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
