"""Who may see a campaign, and who may act in it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect

from campaigns.models import Campaign, JournalEntry, Seat, Visibility
from players.auth import viewer
from players.models import Player
from ui.refusals import Stale, posted_version


@dataclass(frozen=True)
class Access:
    campaign: Campaign
    player: Player | None
    seat: Seat | None
    staff: bool = False  # acting through the admin, with the right to

    @classmethod
    def of(cls, campaign: Campaign, player: Player | None, admin: bool = False) -> "Access":
        if player is None:
            return cls(campaign, None, None)
        staff = admin and player.is_staff and player.has_perm("campaigns.change_campaign")
        return cls(campaign, player, campaign.seats.filter(player=player).order_by("pk").first(), staff)

    @property
    def sees(self) -> bool:
        return self.seat is not None or self.campaign.visibility != Visibility.PRIVATE

    @property
    def organises(self) -> bool:
        return self.staff or bool(self.seat and self.seat.organises)

    @property
    def plays(self) -> bool:
        return bool(self.seat and self.seat.plays)

    def acts_for(self, *seats: Seat | None) -> bool:
        return self.organises or (self.seat is not None and self.seat in seats)


@dataclass(frozen=True)
class Request:
    """Who asks for an action, and which version of the campaign they were looking at."""

    campaign: Campaign
    player: Player | None
    version: int | None = None  # None: whichever is current
    admin: bool = False


EVERYTHING = "*"
Rule = Callable[[Access], bool]
View = Callable[..., HttpResponseBase]


def anyone(access: Access) -> bool:
    return access.sees


def organiser(access: Access) -> bool:
    return access.organises


def participant(access: Access) -> bool:
    return access.organises or access.plays


def member(access: Access) -> bool:
    return access.seat is not None


def asked(request: HttpRequest, access: Access) -> Request:
    return Request(
        access.campaign, access.player, posted_version(request) if request.method == "POST" else None
    )


def require_fresh(campaign: Campaign, version: int | None, scope: str = "") -> None:
    """Refuse a form drawn before a later action.

    An action with a scope, such as one game, is overtaken only by another in that scope or by an undo,
    so that a room full of players can report at once.
    """
    if version is None or version == campaign.version:
        return
    since = campaign.journal.filter(number__gt=version).exclude(kind=JournalEntry.Kind.AUTOMATIC)
    if scope:
        since = since.filter(scope__in=[scope, EVERYTHING])
    if latest := list(since.order_by("-number").values_list("text", flat=True)[:3]):
        raise Stale(f"Meanwhile: {' '.join(reversed(latest))}", campaign.get_absolute_url())


def campaign_view(rule: Rule, *formats: str) -> Callable[[View], View]:
    """Turn a route's `key` into an `Access`. A campaign that the viewer may not see does not exist."""

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, key: str, **kwargs: Any) -> HttpResponseBase:
            player, campaign = viewer(request), Campaign.objects.filter(key=key).first()
            access = Access.of(campaign, player) if campaign else None
            if player is None and not (access and rule(access)):
                return redirect_to_login(request.get_full_path())
            if not (access and access.sees) or (formats and access.campaign.format not in formats):
                raise Http404
            if not rule(access):
                raise PermissionDenied("You can follow this campaign, but that page is not for you.")
            if request.GET.get("seen") == str(access.campaign.version) and "HX-Request" in request.headers:
                return HttpResponse(status=204)  # a page that keeps itself up to date, and already is
            return view(request, access, **kwargs)

        return guarded

    return decorate


def moved_on(request: HttpRequest, access: Access) -> HttpResponse:
    """For a page whose step has passed. A late submit is told what happened meanwhile."""
    if request.method == "POST":
        require_fresh(access.campaign, posted_version(request))
    return redirect(access.campaign)
