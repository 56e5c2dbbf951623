"""Where a Celery worker looks for this app's tasks."""

from campaigns.matches.confirming import confirm_report
from campaigns.sweep import sweep_owed

__all__ = ["confirm_report", "sweep_owed"]
