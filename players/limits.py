"""Rate limits by address, counted in the database so that every process shares them."""

import logging
from collections.abc import Callable
from functools import wraps
from time import time
from typing import Concatenate, ParamSpec

from allauth.account.adapter import get_adapter
from django.conf import settings
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.crypto import salted_hmac

from players.models import Allowance

P = ParamSpec("P")
View = Callable[Concatenate[HttpRequest, P], HttpResponse]  # takes a request, then whatever its route gives
log = logging.getLogger(__name__)


def wait_for(request: HttpRequest, kind: str) -> int:
    """Count a request. Returns the seconds until it would be allowed, or 0 if it is.

    `kind` is a key of the setting RATE_LIMITS.
    """
    minute, second = divmod(int(time()), 60)
    address = get_adapter().get_client_ip(request)
    # Hashed, so that the database holds no one's address.
    key = salted_hmac("outrider.limit", f"{kind}/{minute}/{address}").hexdigest()
    _, is_new = Allowance.objects.get_or_create(key=key, minute=minute)
    if is_new:  # often enough to keep the table small
        Allowance.objects.filter(minute__lt=minute - 1).delete()
    # One statement both checks and counts, so two requests cannot share the last place.
    with_room = Allowance.objects.filter(key=key, used__lt=settings.RATE_LIMITS[kind])
    counted = with_room.update(used=F("used") + 1)
    if counted:
        return 0
    log.warning("%s is over the %s limit", address, kind)
    return 60 - second


def limited(kind: str) -> Callable[[View[P]], View[P]]:
    """Decorates a view, to answer 429 to an address that is over the limit."""

    def decorate(view: View[P]) -> View[P]:
        @wraps(view)
        def guarded(request: HttpRequest, /, *args: P.args, **kwargs: P.kwargs) -> HttpResponse:
            if seconds := wait_for(request, kind):
                response = render(request, "429.html", status=429)
                response["Retry-After"] = seconds
                return response
            return view(request, *args, **kwargs)

        return guarded

    return decorate
