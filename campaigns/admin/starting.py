"""The page that starts a campaign: its name, a format's own form, and its first players."""

from collections.abc import Callable

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns.access import Request
from campaigns.admin.pages import may, page_url, sections_of, show
from campaigns.forms import NewCampaignForm
from campaigns.models import Campaign
from campaigns.seats import services as seats
from campaigns.seats.views import NamesForm
from players.auth import signed_in
from players.models import Player
from ui.forms import Data, posted, submit


def start_page(
    request: HttpRequest, title: str, options: forms.Form, found: Callable[[Player, Campaign, bool], None]
) -> HttpResponse:
    """Once `options` is valid, `found` gets the founder, the unsaved campaign, and whether they play."""
    if not request.user.has_perm("campaigns.add_campaign"):
        raise PermissionDenied("Your staff account may not add campaigns.")
    founder = signed_in(request)
    form = NewCampaignForm(posted(request), initial={"plays": False})
    names = NamesForm(posted(request), prefix="players")
    names.fields["name"].required = False

    if form.is_valid() and options.is_valid():
        campaign = form.campaign(founder)

        @transaction.atomic
        def start(data: Data) -> None:
            is_repeat = Campaign.objects.filter(key=campaign.key).exists()
            found(founder, campaign, form.cleaned_data["plays"])
            if not is_repeat:
                seats.add_players(Request(campaign, founder), data["name"])

        if submit(names, start):
            messages.success(request, f"Started {campaign}.")
            return redirect(page_url(campaign) if may(request, "look") else "admin:index")
    context = {"form": form, "more": names, "sections": sections_of(form, options, names)}
    return show(request, None, "running/form", title, button="Start it", **context)
