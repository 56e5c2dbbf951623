"""The inbox, the choice of email, and the pages of a personal invitation."""

import logging

from allauth.account.models import EmailAddress
from allauth.core import ratelimit
from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST

from alerts import inbox, refreshing, services, subscriptions
from alerts.models import Alert, PersonalInvite, Subscription
from campaigns.access import Access, asked, organiser
from campaigns.models import Campaign
from campaigns.pages import campaign_form, shared_view
from players.auth import signed_in
from players.models import Player
from players.templatetags.accounts import sends_mail
from rules.values import RuleError
from ui.forms import Data, posted, submit
from ui.refusals import posted_number
from ui.rows import select, select_page

log = logging.getLogger(__name__)
PER_PAGE = 15


@never_cache  # so that Back does not show what has just been done as still to do
@login_required
def show_inbox(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    was_behind = refreshing.catch_up(player)
    page = select_page(
        Alert,
        "player_id = %s AND NOT silent",
        player.pk,
        order="live DESC, alerts_alert.id DESC",
        size=PER_PAGE,
        number=request.GET.get("page"),
        related=("campaign",),
        without=("campaign__options", "campaign__about"),
    )
    current = [alert for alert in page if alert.live]
    past = [alert for alert in page if not alert.live]
    if player.unread_alerts or any(not alert.read for alert in current):
        inbox.mark_read(player, current)
    elif was_behind:
        inbox.read_count(player)
    context = {"page": page, "current": current, "past": past}
    return render(
        request, "alerts/inbox.html", context | {"declined": _declined(player) if page.number == 1 else []}
    )


def _declined(player: Player) -> list[PersonalInvite]:
    """Those that they can still accept."""
    return select(
        PersonalInvite,
        "player_id = %s AND declined AND NOT withdrawn ORDER BY alerts_personalinvite.id DESC",
        player.pk,
        related=("campaign",),
        without=("campaign__options", "campaign__about"),
    )


@require_POST
@login_required
def answer(request: HttpRequest, key: str) -> HttpResponse:
    """A wrong key gets the same answer as a withdrawn invitation, so as not to tell which keys are real."""
    player = signed_in(request)
    campaign = Campaign.objects.filter(key=key).first()
    if "accept" not in request.POST:
        if campaign and "decline" in request.POST:
            services.decline(player, campaign)
        return redirect("inbox")
    try:
        if campaign is None:
            raise RuleError(services.NOT_OPEN)
        services.accept(player, campaign)
    except RuleError as error:
        messages.error(request, str(error))
        return redirect("inbox")
    return redirect(campaign)


@login_required
def by_email(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    address = subscriptions.best_address(player)
    if request.method != "POST":
        wanted = Subscription.objects.filter(player=player, wanted=True).exists()
        return render(request, "alerts/by_email.html", {"address": address, "wanted": wanted})

    if "stop" in request.POST:
        subscriptions.unsubscribe(player)
    elif "start" in request.POST and address and sends_mail():
        subscriptions.subscribe(player, site=f"{request.scheme}://{request.get_host()}")
        if not address.verified:
            _ask_to_verify(request, address)
    return redirect("alerts-by-email")


def _ask_to_verify(request: HttpRequest, address: EmailAddress) -> None:
    if not ratelimit.consume(request, action="confirm_email", key=address.email):
        messages.info(
            request, "A link was asked for a moment ago. If none comes, try again in a few minutes."
        )
        return
    try:
        address.send_confirmation(request)
    except OSError as error:
        log.warning("Could not send a link to verify an address: %r", error)
        messages.error(request, "The mail server did not take the link. Try again in a few minutes.")
    else:
        messages.success(request, f"Sent a link to {address.email}.")


@csrf_exempt  # a mail reader's own Unsubscribe button posts here, and the token is its proof
@never_cache
def unsubscribe(request: HttpRequest, token: str) -> HttpResponse:
    """Only a POST changes anything, since mail scanners follow every link."""
    subscription = Subscription.objects.filter(token=token).first()
    if subscription is None:
        return render(request, "alerts/unsubscribe.html", {"unknown": True}, status=404)
    if request.method == "POST":
        subscriptions.unsubscribe(subscription.player)
        subscription.refresh_from_db()
    return render(request, "alerts/unsubscribe.html", {"wanted": subscription.wanted})


class InviteForm(forms.Form):
    player = forms.CharField(
        label="A player of this site",
        max_length=150,
        help_text="The name that they sign in with, or the one that others see.",
        widget=forms.TextInput({"autocomplete": "off"}),
    )


@shared_view(organiser)
def invite_by_name(request: HttpRequest, access: Access) -> HttpResponse:
    campaign = access.campaign
    if to_withdraw := posted_number(request, "withdraw"):
        services.withdraw(asked(request, access), to_withdraw)
        return redirect("invite-by-name", campaign.key)

    def send(data: Data) -> None:
        player = services.invite_named(asked(request, access), data["player"])
        messages.success(request, f"Invited {player}.")

    form = InviteForm(posted(request))
    if submit(form, send):
        return redirect("invite-by-name", campaign.key)
    return campaign_form(
        request,
        access,
        form,
        "Invite by name",
        "Send the invitation",
        lead="It goes to their inbox, and they join only if they accept.",
        back=reverse("people", args=[campaign.key]),
        template="alerts/invite.html",
        invites=campaign.personal_invites.select_related("player").order_by("declined", "-pk"),
    )
