"""The page on which an organiser connects a Discord channel."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from campaigns.access import Access, asked, campaign_view, organiser
from campaigns.pages import campaign_form
from outlets.discord import services
from outlets.discord.models import Webhook
from ui.forms import posted, submit


class WebhookForm(forms.Form):
    url = forms.CharField(
        label="Webhook address",
        max_length=300,
        help_text=(
            "In Discord: Edit Channel, Integrations, Webhooks, Copy Webhook URL. "
            "To post in a thread, add ?thread_id= and the thread's ID."
        ),
    )


@campaign_view(organiser)
def settings(request: HttpRequest, access: Access) -> HttpResponse:
    site = request.build_absolute_uri("/")
    if "disconnect" in request.POST:
        services.connect(asked(request, access), url="", site=site)
        messages.success(request, "Disconnected.")
        return redirect(request.path)

    form = WebhookForm(posted(request))
    if submit(form, lambda data: services.connect(asked(request, access), data["url"], site)):
        messages.success(request, "Connected. A first message is on its way.")
        return redirect(request.path)
    return campaign_form(
        request,
        access,
        form,
        "Post to Discord",
        "Connect",
        lead="Everyone in the channel will see pairings, results and whose move it is.",
        hook=Webhook.objects.filter(campaign=access.campaign).first(),
        template="outlets/discord.html",
    )
