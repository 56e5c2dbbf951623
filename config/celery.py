"""The Celery app, for `celery -A config worker`."""

import os
from typing import Any

from celery import Celery
from celery.signals import worker_ready

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

# A child that has ever been bigger than this is replaced after its task, which gives the memory back.
LARGEST_CHILD_KB = 200 * 1024
LAST_IN_LINE = 9  # on Redis, priority 0 goes first, and is what other tasks have

app = Celery("outrider")
app.add_defaults(
    {
        "worker_max_memory_per_child": LARGEST_CHILD_KB,
        "task_routes": {"outrider.make_printout": {"priority": LAST_IN_LINE}},
    }
)
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()


@worker_ready.connect  # type: ignore[untyped-decorator]
def start_sweeping(**kwargs: Any) -> None:
    from campaigns import sweep

    sweep.start()
