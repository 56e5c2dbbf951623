from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from players.models import Player


def viewer(request: HttpRequest) -> Player | None:
    return request.user if request.user.is_authenticated else None


def signed_in(request: HttpRequest) -> Player:
    if not request.user.is_authenticated:
        raise PermissionDenied("Sign in first.")
    return request.user
