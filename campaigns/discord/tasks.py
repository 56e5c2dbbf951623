from celery import shared_task

from campaigns.discord.services import tell


@shared_task(name="outrider.tell_discord")  # type: ignore[untyped-decorator]
def tell_discord(webhook: int) -> None:
    tell(webhook)
