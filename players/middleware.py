"""Shows times in the viewer's own zone."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

View = Callable[[HttpRequest], HttpResponse]


def time_zone(get_response: View) -> View:
    def middleware(request: HttpRequest) -> HttpResponse:
        zone = getattr(request.user, "time_zone", "")  # a visitor has none
        with timezone.override(zone or None):
            return get_response(request)

    return middleware
