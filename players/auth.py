"""Who is making a request, as a `Player` rather than as Django's user who may be anonymous."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from players.models import Player


def viewer(request: HttpRequest) -> Player | None:
    """For a view that visitors may see too."""
    return request.user if request.user.is_authenticated else None


def signed_in(request: HttpRequest) -> Player:
    """For a view that needs an account. Anyone else is refused."""
    if not request.user.is_authenticated:
        raise PermissionDenied("Sign in first.")
    return request.user
