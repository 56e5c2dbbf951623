"""The last steps of starting a web process."""

import gc
import logging
import os
from importlib import import_module
from threading import Thread

from django.conf import settings
from django.db import DatabaseError, connections

YOUNG_OBJECTS = 5000  # between two collections. Python's own 700 is less than one page makes
log = logging.getLogger(__name__)


def settle() -> None:
    """Load every view, and tell Python's collector that all it has so far is here to stay.

    Otherwise a request that makes thousands of objects often sets off a search of the whole program for garbage,
    which takes longer than the request itself.
    """
    import_module(settings.ROOT_URLCONF)
    gc.collect()
    gc.freeze()
    gc.set_threshold(YOUNG_OBJECTS)


def start_reading_ahead() -> Thread:
    """A server that forks after loading the site waits for it, or a child could inherit a lock that it holds."""
    thread = Thread(target=_read_ahead, name="outrider-read-ahead", daemon=True)
    thread.start()
    if hasattr(os, "register_at_fork"):  # Windows cannot fork
        os.register_at_fork(before=thread.join)
    return thread


def _read_ahead() -> None:
    try:
        import_module("campaigns.rankings.club").read_ahead()
    except DatabaseError as error:  # as when it has not been migrated yet
        log.warning("The rankings are left to their first visit: %s", error)
    finally:
        connections.close_all()
