"""Where a Celery worker looks for this app's tasks."""

from outlets.printing.tasks import make_printout

__all__ = ["make_printout"]
