"""Pages that load a very big roster take turns, so that a process holds only one such roster at a time.

Python runs one thread at a time, so they finish no later for it. Pages of usual rosters never wait.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import wraps
from threading import RLock
from typing import Any

from django.http import HttpRequest, HttpResponse

from rosters import store

View = Callable[..., HttpResponse]

_turn = RLock()


@contextmanager
def turn_for(keys: Sequence[str]) -> Iterator[None]:
    """Enter it outside any transaction: whoever has the turn may be waiting for that transaction's lock."""
    if max(store.weights(keys).values(), default=0) <= store.BATCH_WEIGHT:
        yield
        return
    with _turn:
        yield


def takes_turns(view: View) -> View:
    """For a view of the one roster that its `key` names."""

    @wraps(view)
    def in_turn(request: HttpRequest, key: str, **arguments: Any) -> HttpResponse:
        with turn_for([key]):
            return view(request, key, **arguments)

    return in_turn
