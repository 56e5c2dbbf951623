"""What the API's routes share, a format's own among them: who is asking, and about which campaign."""

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from ninja.security import HttpBearer

from campaigns.access import Access
from campaigns.models import Campaign
from players import tokens
from players.models import Player


class PersonalToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Player | None:
        return tokens.holder(token)


def caller(request: HttpRequest) -> Player | None:
    """Never the browser's session, so no other site can act through a signed-in visitor."""
    authenticated = getattr(request, "auth", None)  # a player if there was a token
    return authenticated if isinstance(authenticated, Player) else None


def access_or_404(request: HttpRequest, key: str, **narrowed: str) -> Access:
    """A format's own route narrows it to its `format`."""
    campaign = get_object_or_404(Campaign, key=key, **narrowed)
    access = Access.of(campaign, caller(request))
    if not access.sees:
        raise Http404
    return access
