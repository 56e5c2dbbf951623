"""Handing a task to Celery or, with no Redis, running it here."""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from celery import Task
from django.conf import settings
from django.db import connections, transaction
from kombu.exceptions import OperationalError

log = logging.getLogger(__name__)

# Two threads, so that a long printout never holds up the sweep or a Discord message.
_slow_thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="outrider-slow")
_heavy_thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="outrider-heavy")
_start_heavy: Callable[..., object] = _heavy_thread.submit


class Held(NamedTuple):
    """A task that a child process queued. The child may end at any time, so its parent sends it."""

    task: Task
    args: tuple[int, ...]
    heavy: bool


_held: list[Held] | None = None


def enqueue(task: Task, *args: int, slow: bool = False, heavy: bool = False) -> None:
    """`send` a task once the transaction commits."""
    transaction.on_commit(partial(send, task, *args, slow=slow, heavy=heavy))


def send(task: Task, *args: int, slow: bool = False, heavy: bool = False, expires: int | None = None) -> None:
    """With no Redis, a task runs at once, unless it is `slow` (it waits on others) or `heavy` (it works hard)."""
    if settings.REDIS_URL:
        _send_to_broker(task, args, expires)
    elif not (slow or heavy):
        task.apply(args)
    elif _held is not None:
        _held.append(Held(task, args, heavy))
    elif heavy:
        _start_heavy(run_and_close, task, args)
    else:
        _slow_thread.submit(run_and_close, task, args)


def start_heavy_tasks_with(submit: Callable[..., object]) -> None:
    """For a server that has somewhere better than a thread to run them."""
    global _start_heavy
    _start_heavy = submit


@contextmanager
def held_back() -> Iterator[list[Held]]:
    global _held
    _held = []
    try:
        yield _held
    finally:
        _held = None


def send_all(held: list[Held]) -> None:
    for task, args, heavy in held:
        send(task, *args, slow=True, heavy=heavy)


def run_and_close(task: Task, args: tuple[int, ...]) -> None:
    try:
        task.apply(args)
    finally:
        connections.close_all()  # Django does this by itself only for a thread that serves a request


def _send_to_broker(task: Task, args: tuple[int, ...], expires: int | None) -> None:
    """A broker that is down costs a log line, not the request."""
    no_retries = {"max_retries": 0}
    try:
        with task.app.connection_for_write(settings.REDIS_URL, transport_options=no_retries) as connection:
            task.apply_async(args, connection=connection, expires=expires)
    except OperationalError as error:
        log.warning("Could not queue %s%s, which stays owed: %s", task.name, args, error)
