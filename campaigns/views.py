"""Pages that every format has."""

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from campaigns import services
from campaigns.access import Access, anyone, asked, campaign_view, organiser
from campaigns.formats import format_of, with_steps
from campaigns.models import Campaign, Visibility
from campaigns.pages import campaign_form, campaign_page
from players.auth import viewer
from ui.forms import notes_field, posted, submit
from ui.refusals import refusal_as_message


def home(request: HttpRequest) -> HttpResponse:
    player = viewer(request)
    seats = player.seats.select_related("campaign").order_by("-campaign__changed") if player else []
    own = [Access(seat.campaign, player, seat) for seat in seats]
    others = Campaign.objects.filter(visibility=Visibility.PUBLIC).exclude(
        pk__in=[a.campaign.pk for a in own]
    )
    page = Paginator(others.order_by("-changed"), 12).get_page(request.GET.get("page"))
    rows = with_steps([*own, *(Access(campaign, player, None) for campaign in page)])
    mine = rows[: len(own)]
    context = {
        "steps": [row for row in mine if row[2].mine],
        "resting": [row for row in mine if not row[2].mine],
        "public": rows[len(own) :],
        "page": page,
    }
    return render(request, "campaigns/home.html", context)


@campaign_view(anyone)
def detail(request: HttpRequest, access: Access) -> HttpResponse:
    return format_of(access.campaign).page(request, access)


@campaign_view(anyone)
def journal(request: HttpRequest, access: Access) -> HttpResponse:
    entries = access.campaign.journal.defer("changes").order_by("-number")
    page = Paginator(entries, 40).get_page(request.GET.get("page"))
    return campaign_page(request, access, "campaigns/journal.html", page=page)


class DescribeForm(forms.Form):
    name = forms.CharField(max_length=100)
    visibility = forms.ChoiceField(label="Who can see it", choices=Visibility, widget=forms.RadioSelect)
    about = notes_field("Description", help_text="Shown on the campaign's page.")


@campaign_view(organiser)
def settings(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    form = DescribeForm(
        posted(request), initial={name: getattr(campaign, name) for name in DescribeForm.base_fields}
    )
    if submit(form, lambda data: services.describe(asked(request, access), **data)):
        return redirect(campaign)
    return campaign_form(request, access, form, "Settings", "Save", template="campaigns/settings.html")


@require_POST
@campaign_view(organiser)
def undo(request: HttpRequest, access: Access) -> HttpResponse:
    with refusal_as_message(request):
        messages.success(request, f"Undone: {services.undo(asked(request, access))}")
    return redirect(access.campaign)


@campaign_view(organiser)
def delete(request: HttpRequest, access: Access) -> HttpResponse:
    if request.method == "POST":
        services.delete(asked(request, access))
        messages.success(request, f"Deleted {access.campaign}.")
        return redirect("home")
    lead = "Its results, reports and journal go with it. This cannot be undone."
    return campaign_form(
        request, access, None, f"Delete {access.campaign}?", "Delete", lead=lead, danger=True
    )
