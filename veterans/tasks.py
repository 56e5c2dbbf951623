from celery import shared_task

from veterans import keeping


@shared_task(name="outrider.keep_records")  # type: ignore[untyped-decorator]
def keep_records(campaign: int) -> None:
    """After a big round, an import or an upgrade, so that no visit has to."""
    keeping.catch_up(campaign)
