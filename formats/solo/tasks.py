"""The worker's one job for solo campaigns: rolling an enemy force."""

from celery import shared_task

from formats.solo.moves import roll_ordered


@shared_task(name="outrider.roll_retinue")  # type: ignore[untyped-decorator]
def roll_retinue(retinue: int) -> None:
    roll_ordered(retinue)
