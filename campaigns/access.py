"""Who may see a campaign, who may act in it, and whether their form is still up to date."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, wraps
from http import HTTPStatus
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect

from campaigns import repeats
from campaigns.models import Campaign, JournalEntry, Seat, Visibility
from campaigns.models.journal import as_message
from players.auth import viewer
from players.models import Player
from ui.refusals import Stale, posted_version
from ui.rows import select

EVERYTHING = "*"  # the scope of an undo, which may have changed any part of the campaign
THE_SITE = "Outrider"  # who acted, when no player did
ENTRIES_TOLD = 3  # how many journal entries a stale form is told about


@dataclass(frozen=True)
class Access:
    """One visitor's place in one campaign. `player` is None if they are not signed in."""

    campaign: Campaign
    player: Player | None
    seat: Seat | None
    staff: bool = False  # acting through the admin, with the right to

    @classmethod
    def of(cls, campaign: Campaign, player: Player | None, admin: bool = False) -> "Access":
        if player is None:
            return cls(campaign, None, None)
        staff = admin and player.is_staff and player.has_perm("campaigns.change_campaign")
        seats = select(Seat, "campaign_id = %s AND player_id = %s", campaign.pk, player.pk)
        if not seats:
            return cls(campaign, player, None, staff)
        seats[0].campaign = campaign
        return cls(campaign, player, seats[0], staff)

    @property
    def name(self) -> str:
        """What the journal and results call them: their seat's name, or the account's for staff with no seat."""
        if self.player is None:
            return THE_SITE
        name = str(self.seat or self.player)
        return f"{name} (a member)" if name == THE_SITE else name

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
        """Whether they hold one of these seats, or organise, and so act for everyone."""
        if self.organises:
            return True
        return self.seat is not None and self.seat in seats

    def speaks_for(self, seat: Seat) -> bool:
        """For what is a player's own choice: an organiser makes it only for a seat that has no account."""
        return seat == self.seat or (self.organises and seat.player_id is None)


@dataclass(frozen=True)
class Request:
    """Who asks for an action, and which version of the campaign they were looking at.

    Services take this, not Django's `HttpRequest`, so that pages, the API, the admin and tasks can all
    call them. A view makes one with `asked`.
    """

    campaign: Campaign
    player: Player | None  # None for the site's own tasks
    version: int | None = None  # None: whichever is current
    admin: bool = False  # it comes through the admin
    submit: str = ""  # a digest of the form, by which `repeats` knows it if it is sent again


Rule = Callable[[Access], bool]  # who may open a page or take an action, such as the four below
View = Callable[..., HttpResponseBase]


def anyone(access: Access) -> bool:
    """Anyone who can see the campaign."""
    return access.sees


def organiser(access: Access) -> bool:
    return access.organises


def participant(access: Access) -> bool:
    return access.organises or access.plays


def member(access: Access) -> bool:
    """Unlike `participant`, this takes in spectators."""
    return access.seat is not None


def asked(request: HttpRequest, access: Access) -> Request:
    """What a view hands to a service."""
    if request.method != "POST":
        return Request(access.campaign, access.player, admin=access.staff)
    submit = repeats.note_asked(request, access.player)
    return Request(access.campaign, access.player, posted_version(request), access.staff, submit)


def require_fresh(campaign: Campaign, version: int | None, scope: str = "", *, asker: str = "") -> None:
    """Refuse a form that was drawn at `version`, if something that matters to it has happened since.

    A scope is a name for the part of a campaign that an action is about, such as "match:7" or "settings".
    A form with a scope goes stale only after another action in that scope, or after an undo, so that a room
    full of players can report at once. A form without one goes stale after anyone's action.
    `asker` is the `Access.name` of whoever will read the refusal.
    """
    if version is None or version == campaign.version:
        return
    since = campaign.journal.filter(number__gt=version).exclude(kind=JournalEntry.Kind.AUTOMATIC)
    if scope:
        since = since.filter(scope__in=[scope, EVERYTHING])
    newest_first = list(since.order_by("-number").values_list("text", "who")[:ENTRIES_TOLD])
    if newest_first:
        told = []
        for text, who in reversed(newest_first):
            by = "That was you." if who == asker else f"By {who}."
            told.append(f"{as_message(text)} ({by})")
        raise Stale(f"Meanwhile: {' '.join(told)}", campaign.get_absolute_url())


def campaign_view(rule: Rule, *formats: str) -> Callable[[View], View]:
    """Turn a route's `key` into an `Access`. A campaign that the viewer may not see does not exist.

    With `formats`, only campaigns of those formats have the page.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, key: str, **kwargs: Any) -> HttpResponseBase:
            player = viewer(request)
            access = _access_by_key(key, player)
            allowed = access is not None and rule(access)

            if player is None and not allowed:  # also for a wrong key, so as not to tell which keys are real
                return redirect_to_login(request.get_full_path())
            if access is None or not access.sees:
                raise Http404
            if formats and access.campaign.format not in formats:
                raise Http404
            if not allowed:
                raise PermissionDenied("You can follow this campaign, but that page is not for you.")
            if _is_up_to_date(request, access.campaign):
                return HttpResponse(status=HTTPStatus.NO_CONTENT)
            if request.method == "POST":
                return _once(request, access.campaign, partial(view, request, access, **kwargs))
            return view(request, access, **kwargs)

        return guarded

    return decorate


def _once(request: HttpRequest, campaign: Campaign, view: Callable[[], HttpResponseBase]) -> HttpResponseBase:
    """A form that has just worked, sent again by the same player, shows its outcome and not a warning."""
    is_old = posted_version(request) < campaign.version
    if is_old and (outcome := outcome_if_repeated(request, campaign)):
        return outcome
    try:
        response = view()
    except Stale:
        if outcome := outcome_if_repeated(request, campaign):  # the first one was still on its way
            return outcome
        raise
    repeats.note_outcome(request, campaign, response)
    return response


def outcome_if_repeated(request: HttpRequest, campaign: Campaign) -> HttpResponse | None:
    """None for a new form, and for one whose work has been overtaken since."""
    entry = repeats.first_time(request, campaign) if "version" in request.POST else None
    if entry is None:
        return None
    try:
        require_fresh(campaign, entry.number, entry.scope)
    except Stale:
        return None
    return repeats.outcome(request, campaign, entry)


def _access_by_key(key: str, player: Player | None) -> Access | None:
    """For a member it takes one query."""
    if player:
        seats = select(Seat, 'campaign."key" = %s AND player_id = %s', key, player.pk, related=("campaign",))
        if seats:
            return Access(seats[0].campaign, player, seats[0])
    campaigns = select(Campaign, '"key" = %s', key)
    return Access(campaigns[0], player, seat=None) if campaigns else None


def _is_up_to_date(request: HttpRequest, campaign: Campaign) -> bool:
    """A page that refreshes itself through htmx sends the version that it shows, as `seen`."""
    return "HX-Request" in request.headers and request.GET.get("seen") == str(campaign.version)


def moved_on(request: HttpRequest, access: Access) -> HttpResponse:
    """For a page whose step has passed. A late submit is told what happened meanwhile."""
    if request.method == "POST":
        require_fresh(access.campaign, posted_version(request), asker=access.name)
    return redirect(access.campaign)
