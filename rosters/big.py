"""A request that loads a very big roster is heavy work, so it is handed to a child process."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse

from jobs import heavy
from rosters import store

BIG_WEIGHT = 200_000  # about 400 plain figures
View = Callable[..., HttpResponse]


def hand_over_if_big(keys: Sequence[str]) -> None:
    """Call it before the request has changed anything, since the child starts the request again."""
    # Weighed on any thread, so that query counts and benchmarks see what a real page costs.
    if max(store.weights(keys).values(), default=0) > BIG_WEIGHT and heavy.is_web_thread():
        raise heavy.HandOver


def may_be_big(view: View) -> View:
    """For a view of the one roster that its `key` names."""

    @wraps(view)
    def checked(request: HttpRequest, key: str, **arguments: Any) -> HttpResponse:
        hand_over_if_big([key])
        return view(request, key, **arguments)

    return checked
