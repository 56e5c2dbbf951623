"""Handing work to Celery."""

import logging
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from django.conf import settings
from django.db import connections, transaction
from kombu.exceptions import OperationalError

log = logging.getLogger(__name__)
_background = ThreadPoolExecutor(1, "outrider-task")


def _run_and_close(task: Any, args: tuple[int, ...]) -> None:
    try:
        task.apply(args)
    finally:
        connections.close_all()


def enqueue(task: Any, *args: int, slow: bool = False) -> None:
    """`send` a task once the transaction commits."""
    transaction.on_commit(lambda: send(task, *args, slow=slow))


def send(task: Any, *args: int, slow: bool = False, expires: int | None = None) -> None:
    """Queue a task; with no Redis, run it here, in a thread if it is `slow`.

    A broker that is down costs a log line, not the request.
    """
    if settings.REDIS_URL:
        try:
            with task.app.connection_for_write(
                settings.REDIS_URL, transport_options={"max_retries": 0}
            ) as connection:
                task.apply_async(args, connection=connection, expires=expires)
        except OperationalError as error:
            log.warning("Could not queue %s%s, which stays owed: %s", task.name, args, error)
    elif slow:
        _background.submit(_run_and_close, task, args)
    else:
        task.apply(args)
