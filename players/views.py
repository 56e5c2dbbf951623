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


def invitation(request: HttpRequest, token: str) -> HttpResponse:
    found = Invitation.objects.filter(token=token, for_campaign=False).first()
    if found is None:
        return render(request, "players/invitation_gone.html", status=404)
    if request.user.is_authenticated:
        messages.info(request, "That link creates a new account. Sign out first to use it.")
        return redirect("profile")
    request.session[SESSION_KEY] = token
    if found.makes_owner:
        messages.info(request, "The account that you create now will own this site.")
    return redirect("account_signup")


@login_required
def profile(request: HttpRequest) -> HttpResponse:
    form = ProfileForm(posted(request), instance=Player.objects.get(pk=signed_in(request).pk))
    if form.is_valid():
        form.save()
        messages.success(request, "Profile saved.")
        return redirect("profile")
    return render(request, "players/profile.html", {"form": form})


@login_required
def site(request: HttpRequest) -> HttpResponse:
    owner = signed_in(request)
    services.require_owner(owner)
    if request.method == "POST":
        if "signup" in request.POST:
            services.set_signup(owner, is_open=request.POST["signup"] == "open")
        elif "withdraw" in request.POST:
            services.withdraw(owner, request.POST["withdraw"])
        elif "invite" in request.POST:
            services.invite(owner)
        elif "reset" in request.POST:
            player = get_object_or_404(Player, pk=posted_number(request, "player"), is_active=True)
            link = request.build_absolute_uri(services.reset_path(owner, player))
            return _site_page(request, reset_for=player, reset_link=link)
        return redirect("site")
    return _site_page(request)


def _site_page(request: HttpRequest, **context: object) -> HttpResponse:
    context["links"] = [
        (each, request.build_absolute_uri(each.get_absolute_url()))
        for each in Invitation.objects.filter(for_campaign=False)
    ]
    context["players"] = Player.objects.filter(is_active=True).order_by("username")
    return render(request, "players/site.html", context | {"is_open": services.signup_is_open()})


@never_cache
@login_required
def connections(request: HttpRequest) -> HttpResponse:
    player, secret = signed_in(request), ""
    form = TokenForm(request.POST if "name" in request.POST else None)
    if form.is_valid():
        secret, form = tokens.issue(player, form.cleaned_data["name"]), TokenForm()
    elif request.method == "POST" and not form.is_bound:
        if "calendar" in request.POST:
            tokens.set_calendar(player, on=request.POST["calendar"] == "new")
        else:
            player.tokens.filter(pk=posted_number(request, "revoke") or 0).delete()
        return redirect("connections")
    feed = player.calendar_key and request.build_absolute_uri(
        reverse("own-calendar", args=[player.calendar_key])
    )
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
        "Your rosters go with it, and so does any campaign that no one else has a place in. "
        "In the others, your seat and its results stay, under the name that they have now."
    )
    return form_page(
        request, form, "Delete your account?", "Delete it", reverse("profile"), lead=lead, danger=True
    )
