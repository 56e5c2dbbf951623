from django import forms
from django.contrib.auth.decorators import login_required
from django.shortcuts import redirect
from django.urls import reverse
from formats.grudge import services

from campaigns.formats import Step
from campaigns.forms import NewCampaignForm
from campaigns.matches.snapshot import fetch
from campaigns.matches.steps import match_step
from campaigns.pages import campaign_page
from ui.forms import posted
from ui.pages import form_page


class GrudgeForm(NewCampaignForm):
    rival = forms.CharField(max_length=100)


@login_required
def new(request):
    form = GrudgeForm(posted(request))
    if form.is_valid():
        return redirect(services.start(request.user, form.campaign(request.user), form.cleaned_data["rival"]))
    return form_page(request, form, "A grudge", "Challenge them", reverse("home"))


def page(request, access):
    return campaign_page(request, access, "grudge/campaign.html", step=steps([access])[0])


def steps(accesses):
    snapshots = fetch([access.campaign for access in accesses])
    return [_step(access, snapshot.matches[0]) for access, snapshot in zip(accesses, snapshots, strict=True)]


def _step(access, match):
    if not match.settled:
        return match_step(access, match)
    options = services.Options.model_validate(access.campaign.options)
    return Step(match.verdict, f"The stake was {options.stake}.", over=True)
