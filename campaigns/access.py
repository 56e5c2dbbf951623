"""Who may see a campaign, and who may act in it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse

from campaigns.models import Campaign, JournalEntry, Seat, Visibility
from players.auth import viewer
from players.models import Player
from ui.refusals import Stale, posted_version


@dataclass(frozen=True)
class Access:
    campaign: Campaign
    player: Player | None
    seat: Seat | None

    @classmethod
    def of(cls, campaign: Campaign, player: Player | None) -> "Access":
        return cls(campaign, player, campaign.seats.filter(player=player).first() if player else None)

    @property
    def sees(self) -> bool:
        return self.seat is not None or self.campaign.visibility != Visibility.PRIVATE

    @property
    def organises(self) -> bool:
        return bool(self.seat and self.seat.organises)


@dataclass(frozen=True)
class Request:
    """Who asks for an action, and which version of the campaign they were looking at."""

    campaign: Campaign
    player: Player | None
    version: int | None = None  # None: whichever is current


Rule = Callable[[Access], bool]
View = Callable[..., HttpResponse]


def anyone(access: Access) -> bool:
    return access.sees


def organiser(access: Access) -> bool:
    return access.organises


def asked(request: HttpRequest, access: Access) -> Request:
    return Request(access.campaign, access.player, posted_version(request))


def require_fresh(campaign: Campaign, version: int | None) -> None:
    if version is None or version == campaign.version:
        return
    since = campaign.journal.filter(number__gt=version).exclude(kind=JournalEntry.Kind.AUTOMATIC)
    if latest := list(since.order_by("-number").values_list("text", flat=True)[:3]):
        raise Stale(f"Meanwhile: {' '.join(reversed(latest))}", campaign.get_absolute_url())


def campaign_view(rule: Rule, format: str = "") -> Callable[[View], View]:
    """Turn a route's `key` into an `Access`. A campaign that the viewer may not see does not exist."""

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, key: str, **kwargs: Any) -> HttpResponse:
            player, campaign = viewer(request), Campaign.objects.filter(key=key).first()
            access = Access.of(campaign, player) if campaign else None
            if player is None and not (access and rule(access)):
                return redirect_to_login(request.get_full_path())
            if not (access and access.sees) or format not in ("", access.campaign.format):
                raise Http404
            if not rule(access):
                raise PermissionDenied("You can follow this campaign, but that page is not for you.")
            if request.method == "POST":  # before the form is read against a state that it never saw
                require_fresh(access.campaign, posted_version(request))
            return view(request, access, **kwargs)

        return guarded

    return decorate
