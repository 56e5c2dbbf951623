"""Pages that every format has."""

import logging

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import DatabaseError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns import services
from campaigns.access import Access, anyone, asked, campaign_view, organiser
from campaigns.formats import format_of
from campaigns.forms import DescribeForm
from campaigns.pages import campaign_form, campaign_page, unreadable_page
from ui.forms import Data, posted, submit

ENTRIES_PER_PAGE = 40
log = logging.getLogger(__name__)


@campaign_view(anyone)
def detail(request: HttpRequest, access: Access) -> HttpResponse:
    try:
        return format_of(access.campaign).page(request, access)
    except (DatabaseError, Http404):
        raise
    except Exception:  # damaged data can break any rule that reads it
        log.exception("Campaign %s cannot be read", access.campaign.pk)
        return unreadable_page(request, access)


@campaign_view(anyone)
def journal(request: HttpRequest, access: Access) -> HttpResponse:
    entries = access.campaign.journal.defer("changes").order_by("-number")
    page = Paginator(entries, ENTRIES_PER_PAGE).get_page(request.GET.get("page"))
    return campaign_page(request, access, "campaigns/journal.html", page=page)


@campaign_view(organiser)
def settings(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    initial = {"name": campaign.name, "visibility": campaign.visibility, "about": campaign.about}
    form = DescribeForm(posted(request), initial=initial)

    def save(data: Data) -> None:
        services.describe(asked(request, access), data["name"], data["visibility"], data["about"])

    if submit(form, save):
        return redirect(campaign)
    return campaign_form(request, access, form, "Settings", "Save", template="campaigns/settings.html")


@campaign_view(organiser)
def delete(request: HttpRequest, access: Access) -> HttpResponse:
    if request.method == "POST":
        services.delete(asked(request, access))
        messages.success(request, f"Deleted {access.campaign}.")
        return redirect("home")
    title = f"Delete {access.campaign}?"
    lead = "Its results, reports and journal go with it. This cannot be undone."
    return campaign_form(request, access, None, title, "Delete", lead=lead, danger=True)
