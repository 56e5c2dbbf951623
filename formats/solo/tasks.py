"""The worker's one job for solo campaigns: rolling an enemy force."""

from celery import shared_task

from campaigns.models import Campaign
from formats.solo.moves import roll_ordered
from jobs.attempts import Order, attempt
from jobs.models import Job


@shared_task(name="outrider.roll_retinue")  # type: ignore[untyped-decorator]
def roll_retinue(retinue: int) -> None:
    waiting = Campaign.objects.filter(
        sortie__mission__retinues=retinue, sortie__mission__retinues__pending=True
    )
    campaign = waiting.only("name", "version").first()
    if campaign:
        attempt(Order(Job.Kind.ROLL, retinue, campaign.name, campaign.version), _roll)


def _roll(job: Job) -> Job.State:
    roll_ordered(job.subject)
    return Job.State.DONE
