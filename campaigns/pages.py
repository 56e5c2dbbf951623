"""Rendering a page that belongs to a campaign."""

from collections.abc import Callable
from functools import wraps
from hashlib import sha256
from http import HTTPStatus
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render

from campaigns.access import Access, Rule, View, campaign_view
from campaigns.formats import Context, format_of
from campaigns.services import preview
from ui.forms import Data, submit
from ui.pages import form_page

NOT_ANSWERS = {"csrfmiddlewaretoken", "version", "apply", "previewed", "overrule"}  # of a previewed form


def shared_view(rule: Rule) -> Callable[[View], View]:
    """`campaign_view`, for a page that only formats with several players have."""

    def decorate(view: View) -> View:
        @campaign_view(rule)
        @wraps(view)
        def guarded(request: HttpRequest, access: Access, **kwargs: Any) -> HttpResponseBase:
            if not format_of(access.campaign).shared:
                raise Http404
            return view(request, access, **kwargs)

        return guarded

    return decorate


def require(allowed: bool) -> None:
    """Keeps a viewer from a form that is not theirs. The service checks again, under the lock."""
    if not allowed:
        raise PermissionDenied("You can follow this campaign, but that is not for you to do.")


def campaign_page(request: HttpRequest, access: Access, template: str, **context: Any) -> HttpResponse:
    return render(request, template, _basics(access) | context)


def unreadable_page(request: HttpRequest, access: Access) -> HttpResponse:
    """For a campaign whose data is damaged. It shows the ways out: the journal, undo, and deleting it."""
    response = campaign_page(request, access, "campaigns/unreadable.html")
    response.status_code = HTTPStatus.INTERNAL_SERVER_ERROR
    return response


def campaign_form(
    request: HttpRequest, access: Access, form: forms.BaseForm | None, title: str, button: str, **context: Any
) -> HttpResponse:
    context = _basics(access) | context
    return form_page(request, form, title, button, **context)


def _basics(access: Access) -> Context:
    campaign = access.campaign
    return {
        "access": access,
        "campaign": campaign,
        "version": campaign.version,
        "kicker": campaign.name,
        "back": campaign.get_absolute_url(),
    }


def previewed(
    request: HttpRequest, access: Access, form: forms.BaseForm, change: Callable[[Data], object]
) -> Context | None:
    """Run a form in two steps: the first submit shows what would change, and "Apply" makes the change.

    Returns the context for the form's page, or None once the change has been made.
    """
    context: Context = {"template": "campaigns/preview.html"}

    def try_out(data: Data) -> None:
        context["changes"] = preview(access.campaign, lambda: change(data))
        context["seen"] = _answers_digest(form)

    if "apply" not in request.POST:
        submit(form, try_out)
    elif request.POST.get("previewed") not in (None, _answers_digest(form)):
        messages.warning(request, "Nothing was saved, as the form changed after its preview. Check it again.")
        submit(form, try_out)
    elif submit(form, change):
        return None
    return context


def _answers_digest(form: forms.BaseForm) -> str:
    """The same for a form as it is drawn and as a browser sends it back untouched."""
    answers = sha256()
    for name in sorted(form.data.keys() - NOT_ANSWERS):
        if lines := str(form.data[name]).strip().splitlines():
            answers.update(repr((name, lines)).encode())
    return answers.hexdigest()
