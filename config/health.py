"""The health check, for uptime monitors and load balancers."""

import logging
from typing import Literal

from django.conf import settings
from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from players.models import Site

log = logging.getLogger(__name__)


@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """503 without the database. Play goes on without Redis, so that is only reported."""
    database = _database_state()
    queue = _queue_state()
    if database == "down":
        status = "down"
    elif queue == "down":
        status = "degraded"
    else:
        status = "ok"
    report = {"status": status, "database": database, "queue": queue}
    return JsonResponse(report, status=503 if status == "down" else 200)


def _database_state() -> Literal["ok", "down"]:
    try:
        Site.objects.exists()
    except DatabaseError as error:
        log.error("The database does not answer: %s", error)
        return "down"
    return "ok"


def _queue_state() -> Literal["ok", "down", "in-process"]:
    if not settings.REDIS_URL:
        return "in-process"
    from redis import Redis, RedisError
    from redis.backoff import NoBackoff
    from redis.retry import Retry

    no_retries = Retry(NoBackoff(), retries=0)  # a monitor wants its answer at once
    try:
        with Redis.from_url(
            settings.REDIS_URL, socket_timeout=1, socket_connect_timeout=1, retry=no_retries
        ) as client:
            client.ping()
    except RedisError:
        return "down"
    return "ok"
