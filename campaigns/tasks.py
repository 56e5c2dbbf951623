from celery import shared_task

from campaigns import sweep
from campaigns.printing.services import make


@shared_task(name="outrider.make_printout")  # type: ignore[untyped-decorator]
def make_printout(printout: int) -> None:
    make(printout)


@shared_task(name="outrider.sweep")  # type: ignore[untyped-decorator]
def sweep_owed() -> None:
    sweep.queue_owed()
