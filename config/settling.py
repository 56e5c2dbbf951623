"""The last steps of starting a web process."""

import logging
import os
from importlib import import_module
from threading import Thread

from django.conf import settings
from django.db import DatabaseError, connections

from config import collector

log = logging.getLogger(__name__)


def settle() -> None:
    """Load every view first, so that the collector passes over them too."""
    import_module(settings.ROOT_URLCONF)
    collector.keep_what_is_loaded()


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
