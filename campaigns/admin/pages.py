"""What the admin's own pages for a campaign share: who may open them, and how they are drawn."""

from collections.abc import Callable
from functools import wraps
from typing import Any, NamedTuple

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from campaigns import pages
from campaigns.access import Access, View
from campaigns.formats import Context, all_formats
from campaigns.models import Campaign
from campaigns.models.journal import as_message
from players.auth import signed_in
from rules.words import cut_at_a_word
from ui.forms import Data, submit
from ui.refusals import Stale

LONGEST_TOLD = 400  # characters of a journal entry, in a message
# The models that staff must be allowed to change, for each kind of page.
NEEDS = {
    "look": (),
    "run": ("campaign",),
    "seat": ("campaign", "seat"),
    "schedule": ("campaign", "round"),
    "score": ("campaign", "match"),
    "undo": ("campaign", "seat", "round", "match"),  # it can take back a change to any of them
}


class Section(NamedTuple):
    """A group of a form's fields."""

    heading: str
    fields: list[forms.BoundField]


def may(request: HttpRequest, need: str) -> bool:
    user = request.user
    sees = user.has_perm("campaigns.view_campaign") or user.has_perm("campaigns.change_campaign")
    return sees and user.has_perms([f"campaigns.change_{model}" for model in NEEDS[need]])


def require(request: HttpRequest, need: str) -> None:
    if not may(request, need):
        raise PermissionDenied("Your staff account does not have the permission for that.")


def staff_access(request: HttpRequest, campaign: Campaign) -> Access:
    return Access.of(campaign, signed_in(request), admin=True)


def shared_formats() -> list[str]:
    return [slug for slug, format in all_formats().items() if format.shared]


def admin_page(need: str, *formats: str) -> Callable[[View], View]:
    """Turn a route's `campaign_id` into an `Access`. Without `formats`, it is for all that are shared."""

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, campaign_id: int, **kwargs: Any) -> HttpResponseBase:
            require(request, need)
            campaign = get_object_or_404(Campaign, pk=campaign_id, format__in=formats or shared_formats())
            try:
                return view(request, staff_access(request, campaign), **kwargs)
            except Stale as error:  # the site's own handler would lead out of the admin
                messages.warning(request, str(error))
                return redirect(page_url(campaign))

        return guarded

    return decorate


def page_url(campaign: Campaign, name: str = "change", *args: int) -> str:
    return reverse(f"admin:campaigns_campaign_{name}", args=[campaign.pk, *args])


def basics(request: HttpRequest, campaign: Campaign) -> Context:
    return {
        "campaign": campaign,
        "version": campaign.version,
        "may": {need: may(request, need) for need in NEEDS},
    }


def show(
    request: HttpRequest, access: Access | None, template: str, title: str, **context: Any
) -> HttpResponse:
    context = admin.site.each_context(request) | {"title": title} | context
    if access:
        context |= basics(request, access.campaign)
    return render(request, f"admin/{template}.html", context)


def sections_of(*shown: forms.BaseForm) -> list[Section]:
    return [Section("", form.visible_fields()) for form in shown]


def show_form(
    request: HttpRequest, access: Access, form: forms.BaseForm, title: str, button: str, **context: Any
) -> HttpResponse:
    context.setdefault("sections", sections_of(form))
    return show(request, access, "running/form", title, form=form, button=button, **context)


def saved(request: HttpRequest, form: forms.BaseForm, change: Callable[[Data], object]) -> bool:
    """`submit`, except that a stale form is shown again with what was typed."""
    try:
        return submit(form, change)
    except Stale as error:
        messages.warning(request, str(error))
        return False


def previewed(
    request: HttpRequest, access: Access, form: forms.BaseForm, change: Callable[[Data], object]
) -> Context | None:
    """The site's two steps. Returns what the form's page needs, or None once the change has been made."""
    context = pages.previewed(request, access, form, change)
    if context is None:
        return None
    return {"changes": context.get("changes"), "seen": context.get("seen")}


def done(request: HttpRequest, access: Access, url: str = "") -> HttpResponse:
    """Say what the journal says was done, and go to `url` or to the campaign's page."""
    campaign = access.campaign
    since = campaign.journal.filter(number__gt=campaign.version, who=access.name)
    for text in since.order_by("number").values_list("text", flat=True):
        messages.success(request, cut_at_a_word(as_message(text), LONGEST_TOLD))
    return redirect(url or page_url(campaign))
