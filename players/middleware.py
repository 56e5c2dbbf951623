"""Shows times in the viewer's own zone."""

from collections.abc import Callable

from django import db
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

View = Callable[[HttpRequest], HttpResponse]


def time_zone(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        with timezone.override(_zone_of(request) or None):
            return get_response(request)

    return middleware


def _zone_of(request: HttpRequest) -> str:
    try:
        return getattr(request.user, "time_zone", "")  # a visitor has none
    except db.Error:  # `/health/` must still answer; a page that needs the database fails by itself
        return ""
