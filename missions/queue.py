"""Handing work to Celery."""

import logging
from typing import Any

from django.conf import settings
from django.db import transaction
from kombu.exceptions import OperationalError

log = logging.getLogger(__name__)


def enqueue(task: Any, *args: int) -> None:
    """Queue a task once the transaction commits; with no Redis, run it here.

    A broker that is down costs a log line, not the request.
    """

    def send() -> None:
        if not settings.REDIS_URL:
            task.apply(args)
            return
        try:
            with task.app.connection_for_write(
                settings.REDIS_URL, transport_options={"max_retries": 0}
            ) as connection:
                task.apply_async(args, connection=connection)
        except OperationalError as error:
            log.warning("Could not queue %s%s, which stays owed: %s", task.name, args, error)

    transaction.on_commit(send)
