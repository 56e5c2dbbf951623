"""Printing in the background."""

from celery import shared_task

from jobs.queue import enqueue
from outlets.printing.making import make_slice


@shared_task(name="outrider.make_printout")  # type: ignore[untyped-decorator]
def make_printout(printout: int) -> None:
    """One slice, and then to the back of the queue, so that no short job waits for a whole pack."""
    if make_slice(printout):
        enqueue(make_printout, printout, heavy=True)
