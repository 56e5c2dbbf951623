from celery import shared_task

from campaigns.printing.services import make


@shared_task(name="outrider.make_printout")  # type: ignore[untyped-decorator]
def make_printout(printout: int) -> None:
    make(printout)
