"""A request that loads a very big roster is heavy work, so it is handed to a child process."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse

from rosters import store

View = Callable[..., HttpResponse]


def may_be_big(view: View) -> View:
    """For a view of the one roster that its `key` names."""

    @wraps(view)
    def checked(request: HttpRequest, key: str, **arguments: Any) -> HttpResponse:
        store.hand_over_if_big(store.weights([key]))
        return view(request, key, **arguments)

    return checked
