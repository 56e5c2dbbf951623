"""Where a Celery worker looks for this app's tasks."""

from campaigns.sweep import sweep_owed

__all__ = ["sweep_owed"]
