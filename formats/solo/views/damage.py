"""Telling a player that their campaign's stored data is damaged."""

import logging
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from django.core.exceptions import ObjectDoesNotExist
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase

from campaigns.access import Access
from campaigns.models import Campaign
from campaigns.pages import unreadable_page
from formats.solo import store

log = logging.getLogger(__name__)
Response = TypeVar("Response", bound=HttpResponseBase)
BAD_DATA = (AssertionError, LookupError, ObjectDoesNotExist, TypeError, ValueError)


def explains_damage(view: Callable[..., Response]) -> Callable[..., Response | HttpResponse]:
    """Each page reads its own part of a campaign, so any of them may be the one that meets the damage."""

    @wraps(view)
    def guarded(request: HttpRequest, access: Access, **kwargs: Any) -> Response | HttpResponse:
        try:
            return view(request, access, **kwargs)
        except BAD_DATA:
            if _is_readable(access.campaign):
                raise
        return unreadable_page(request, access)

    return guarded


def _is_readable(campaign: Campaign) -> bool:
    try:
        store.load(campaign)
    except BAD_DATA:
        log.exception("Campaign %s cannot be read", campaign.pk)
        return False
    return True
