"""Pages for invitations, a player's own account, and the owner's running of the site."""

from typing import NamedTuple

from django.contrib import messages
from django.contrib.auth import logout
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from players import services, tokens
from players.adapter import SESSION_KEY
from players.auth import signed_in
from players.forms import CloseForm, ProfileForm, TokenForm
from players.models import Invitation, Player
from ui.forms import posted
from ui.pages import form_page
from ui.refusals import posted_number


class InvitationLink(NamedTuple):
    invitation: Invitation
    url: str


def invitation(request: HttpRequest, token: str) -> HttpResponse:
    """Remembers the invitation for the sign-up form, which is what uses it up."""
    invite = Invitation.objects.filter(token=token, for_campaign=False).first()
    if invite is None:
        return render(request, "players/invitation_gone.html", status=404)
    if request.user.is_authenticated:
        messages.info(request, "That link creates a new account. Sign out first to use it.")
        return redirect("profile")
    request.session[SESSION_KEY] = token
    if invite.makes_owner:
        messages.info(request, "The account that you create now will own this site.")
    return redirect("account_signup")


@login_required
def profile(request: HttpRequest) -> HttpResponse:
    # A copy, since a form changes its instance even when it is refused, and the page shows `request.user`.
    player = Player.objects.get(pk=signed_in(request).pk)
    form = ProfileForm(posted(request), instance=player)
    if form.is_valid():
        form.save()
        messages.success(request, "Profile saved.")
        return redirect("profile")
    return render(request, "players/profile.html", {"form": form})


@login_required
def site(request: HttpRequest) -> HttpResponse:
    owner = signed_in(request)
    services.require_owner(owner)
    if request.method != "POST":
        return _site_page(request)
    if "signup" in request.POST:
        services.set_signup(owner, is_open=request.POST["signup"] == "open")
    elif "withdraw" in request.POST:
        services.withdraw(owner, request.POST["withdraw"])
    elif "invite" in request.POST:
        services.invite(owner)
    elif "reset" in request.POST:
        player = get_object_or_404(Player, pk=posted_number(request, "player"), is_active=True)
        link = request.build_absolute_uri(services.reset_path(owner, player))
        # The link is stored nowhere, so a redirect would lose it.
        return _site_page(request, reset_for=player, reset_link=link)
    return redirect("site")


def _site_page(request: HttpRequest, reset_for: Player | None = None, reset_link: str = "") -> HttpResponse:
    links = [
        InvitationLink(invite, request.build_absolute_uri(invite.get_absolute_url()))
        for invite in Invitation.objects.filter(for_campaign=False)
    ]
    context = {
        "is_open": services.signup_is_open(),
        "links": links,
        "players": Player.objects.filter(is_active=True).order_by("username"),
        "reset_for": reset_for,
        "reset_link": reset_link,
    }
    return render(request, "players/site.html", context)


@never_cache
@login_required
def connections(request: HttpRequest) -> HttpResponse:
    """A player's calendar feed and API tokens."""
    player = signed_in(request)
    if request.method != "POST":
        return _connections_page(request, player, TokenForm())
    if "name" in request.POST:
        return _make_token(request, player)
    if "calendar" in request.POST:
        tokens.set_calendar(player, on=request.POST["calendar"] == "new")
    elif token_id := posted_number(request, "revoke"):
        player.tokens.filter(pk=token_id).delete()
    return redirect("connections")


def _make_token(request: HttpRequest, player: Player) -> HttpResponse:
    """Only a token's hash is kept, so this response is the one chance to show it."""
    form = TokenForm(request.POST)
    if form.is_valid() and player.tokens.filter(name=form.cleaned_data["name"]).exists():
        form.add_error("name", "You have a token of that name already. Revoke it, or choose another name.")
    if not form.is_valid():
        return _connections_page(request, player, form)
    secret = tokens.issue(player, form.cleaned_data["name"])
    return _connections_page(request, player, TokenForm(), secret)


def _connections_page(
    request: HttpRequest, player: Player, form: TokenForm, secret: str = ""
) -> HttpResponse:
    feed = ""
    if player.calendar_key:
        feed = request.build_absolute_uri(reverse("own-calendar", args=[player.calendar_key]))
    context = {"form": form, "secret": secret, "tokens": player.tokens.order_by("pk"), "feed": feed}
    return render(request, "players/connections.html", context)


@login_required
def close_account(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    form = CloseForm(posted(request), player)
    if form.is_valid():
        logout(request)
        player.delete()
        messages.success(request, "Your account has been deleted.")
        return redirect("home")
    lead = (
        "Your rosters and your page go with it, and so does any campaign that no one else has a place in. "
        "In the others, your seat and its results stay, under the name that they have now. "
        "Every photo that you uploaded is removed: portraits, roster photos, banners, and those in battle reports. "
        "The reports' words stay."
    )
    return form_page(
        request,
        form,
        title="Delete your account?",
        button="Delete it",
        back=reverse("profile"),
        lead=lead,
        danger=True,
    )
