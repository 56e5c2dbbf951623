"""The site as `outrider serve` runs it. `config.wsgi` is the same site without the front."""

import multiprocessing
import os
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module

import_module("config.wsgi")  # sets Django up, and starts the sweep

from config.serving.front import Front  # noqa: E402
from jobs import queue  # noqa: E402
from jobs.lanes import Full, Lane  # noqa: E402

_tasks = Lane("tasks", room=64, seconds=1800)


def _start_heavy_task(function: Callable[..., object], *args: object) -> None:
    with suppress(Full):  # it stays owed, so the sweep will queue it again
        _tasks.submit(function, *args)


def _end_with_parent() -> None:
    """A web process whose parent was killed would go on serving, and hold the port."""
    parent = multiprocessing.parent_process()
    if parent:
        parent.join()
        os._exit(1)


queue.start_heavy_tasks_with(_start_heavy_task)
threading.Thread(target=_end_with_parent, name="outrider-parent", daemon=True).start()
application = Front()
