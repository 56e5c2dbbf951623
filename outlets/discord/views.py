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
        help_text="In Discord: Edit Channel, Integrations, Webhooks, Copy Webhook URL.",
    )


@campaign_view(organiser)
def settings(request: HttpRequest, access: Access) -> HttpResponse:
    def connect(url: str) -> None:
        services.connect(asked(request, access), url, request.build_absolute_uri("/"))
        messages.success(request, "Connected. A first message is on its way." if url else "Disconnected.")

    form = WebhookForm(posted(request))
    if "disconnect" in request.POST:
        connect("")
    elif not submit(form, lambda data: connect(data["url"])):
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
    return redirect(request.path)
