"""My profiles: listing, correcting, forgetting and sharing them."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from campaigns.models import Seat
from players.auth import signed_in
from players.models import Player
from profiles import remembering, sharing
from profiles.forms import TypedFigureForm, form_for
from profiles.gathering import gather
from profiles.models import Profile, Share
from profiles.searching import search_words, searched_for
from rosters.views.common import game_or_404
from rules.games import GAMES
from ui.forms import posted, submit
from ui.pages import form_page
from ui.refusals import refusal_as_message
from ui.undo import say_with_undo

PAGE_SIZE = 50
LEAD = (
    "Whatever you type into a roster is kept here, to pick again. Changing a profile never changes a roster."
)


@login_required
def index(request: HttpRequest) -> HttpResponse:
    player = signed_in(request)
    game = game_or_404(request.GET.get("game") or _latest_game(player))
    gather(player.pk, game)

    rows = player.profiles.filter(game=game.slug).defer("figure", "item", "words")
    search = searched_for(request, "find")
    for word in search_words(search):
        rows = rows.filter(words__contains=word)
    kept = rows.filter(forgotten=None).order_by("kind", "words", "pk")
    page = Paginator(kept, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "title": "My profiles",
        "kicker": "Your rosters",
        "back": reverse("rosters"),
        "lead": LEAD,
        "games": GAMES.values(),
        "game": game,
        "search": search,
        "page": page,
        "figures": [profile for profile in page if profile.kind == Profile.Kind.FIGURE],
        "items": [profile for profile in page if profile.kind == Profile.Kind.ITEM],
        "forgotten": rows.exclude(forgotten=None).order_by("-forgotten"),
        "seats": player.seats.filter(campaign__game=game.slug).select_related("campaign").order_by("-pk"),
        "shared": set(Share.objects.filter(owner=player).values_list("seat", flat=True)),
    }
    return render(request, "profiles/index.html", context)


def _latest_game(player: Player) -> str:
    """That of the profile which was typed last, or else of the latest roster."""
    typed = player.profiles.filter(game__in=GAMES).order_by("-typed").values_list("game", flat=True)
    built = player.rosters.filter(game__in=GAMES).order_by("-changed").values_list("game", flat=True)
    return typed.first() or built.first() or next(iter(GAMES))


def _own_profile(request: HttpRequest, pk: int) -> Profile:
    return get_object_or_404(Profile, pk=pk, owner=signed_in(request), game__in=GAMES)


def _list_address(request: HttpRequest, game: str) -> str:
    """With the search and the page that a button was pressed on."""
    place = {name: request.POST[name] for name in ("find", "page") if request.POST.get(name)}
    return reverse("my-profiles", query={"game": game, **place})


@login_required
def correct(request: HttpRequest, pk: int) -> HttpResponse:
    profile = _own_profile(request, pk)
    form = form_for(posted(request), profile)
    back = _list_address(request, profile.game)
    if submit(form, lambda data: remembering.correct(profile, form.draft(), private=data["private"])):
        messages.success(request, f"Saved {profile}. Your rosters are as they were.")
        return redirect(back)
    template = "profiles/correct.html" if isinstance(form, TypedFigureForm) else "form_page.html"
    return form_page(
        request, form, f"Correct {profile}", "Save", back, kicker="My profiles", template=template
    )


@login_required
@require_POST
def forget(request: HttpRequest, pk: int) -> HttpResponse:
    profile = _own_profile(request, pk)
    remembering.forget(profile)
    address = reverse("profile-bring-back", args=[profile.pk])
    say_with_undo(request, f"Forgot {profile.name}.", address, form="edit")
    return redirect(_list_address(request, profile.game))


@login_required
@require_POST
def bring_back(request: HttpRequest, pk: int) -> HttpResponse:
    profile = _own_profile(request, pk)
    with refusal_as_message(request):
        remembering.bring_back(profile)
        messages.success(request, f"{profile} is back.")
    return redirect(_list_address(request, profile.game))


@login_required
@require_POST
def share(request: HttpRequest, pk: int) -> HttpResponse:
    """Share with the campaign of this seat, or stop."""
    player = signed_in(request)
    seat = get_object_or_404(Seat.objects.select_related("campaign"), pk=pk, player=player)
    if request.POST.get("shared") == "yes":
        sharing.share(player, seat)
        messages.success(request, f"Everyone in {seat.campaign} can now pick your profiles.")
    else:
        sharing.unshare(seat)
        messages.success(request, f"Your profiles are no longer shared with {seat.campaign}.")
    return redirect(_list_address(request, seat.campaign.game))
