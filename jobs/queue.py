"""Handing work to Celery."""

import logging
from concurrent.futures import ThreadPoolExecutor

from celery import Task
from django.conf import settings
from django.db import connections, transaction
from kombu.exceptions import OperationalError

log = logging.getLogger(__name__)
_background = ThreadPoolExecutor(max_workers=1, thread_name_prefix="outrider-task")


def enqueue(task: Task, *args: int, slow: bool = False, heavy: bool = False) -> None:
    """`send` a task once the transaction commits."""
    transaction.on_commit(lambda: send(task, *args, slow=slow, heavy=heavy))


def send(task: Task, *args: int, slow: bool = False, heavy: bool = False, expires: int | None = None) -> None:
    """Queue a task; with no Redis, run it here, in a thread if it is `slow`."""
    if settings.REDIS_URL:
        _send_to_broker(task, args, expires)
    elif slow or heavy:
        _background.submit(_run_in_thread, task, args)
    else:
        task.apply(args)


def _send_to_broker(task: Task, args: tuple[int, ...], expires: int | None) -> None:
    """A broker that is down costs a log line, not the request."""
    no_retries = {"max_retries": 0}
    try:
        with task.app.connection_for_write(settings.REDIS_URL, transport_options=no_retries) as connection:
            task.apply_async(args, connection=connection, expires=expires)
    except OperationalError as error:
        log.warning("Could not queue %s%s, which stays owed: %s", task.name, args, error)


def _run_in_thread(task: Task, args: tuple[int, ...]) -> None:
    try:
        task.apply(args)
    finally:
        connections.close_all()  # Django does this by itself only for a thread that serves a request
