"""Where a Celery worker looks for this app's tasks."""

from formats.map.clock import keep_time

__all__ = ["keep_time"]
