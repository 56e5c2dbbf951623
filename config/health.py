"""For uptime monitors and load balancers."""

import logging

from django.conf import settings
from django.db import DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from players.models import Site

log = logging.getLogger(__name__)


@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """503 without the database. Play goes on without Redis, so that is only reported."""
    database, queue = _database(), _queue()
    status = "down" if database == "down" else "degraded" if queue == "down" else "ok"
    return JsonResponse(
        {"status": status, "database": database, "queue": queue}, status=503 if status == "down" else 200
    )


def _database() -> str:
    try:
        Site.objects.exists()
    except DatabaseError as error:
        log.error("The database does not answer: %s", error)
        return "down"
    return "ok"


def _queue() -> str:
    if not settings.REDIS_URL:
        return "in-process"
    from redis import Redis, RedisError
    from redis.backoff import NoBackoff
    from redis.retry import Retry

    try:
        with Redis.from_url(
            settings.REDIS_URL, socket_timeout=1, socket_connect_timeout=1, retry=Retry(NoBackoff(), 0)
        ) as client:
            client.ping()
    except RedisError:
        return "down"
    return "ok"
