from django.contrib import messages
from django.contrib.auth import logout
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from players import services
from players.adapter import SESSION_KEY
from players.auth import signed_in
from players.forms import CloseForm, ProfileForm
from players.models import Invitation, Player
from ui.forms import posted
from ui.pages import form_page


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
        return redirect("site")
    links = [
        (each, request.build_absolute_uri(each.get_absolute_url()))
        for each in Invitation.objects.filter(for_campaign=False)
    ]
    return render(request, "players/site.html", {"is_open": services.signup_is_open(), "links": links})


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
