"""Printing in the background."""

from celery import shared_task

from outlets.printing.making import make


@shared_task(name="outrider.make_printout")  # type: ignore[untyped-decorator]
def make_printout(printout: int) -> None:
    make(printout)
