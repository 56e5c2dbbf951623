"""How service records hear of the core's doings, since the core does not know them."""

from typing import Any

from django.dispatch import receiver

from campaigns.door import Action, ended
from campaigns.sweep import sweeping
from jobs.queue import enqueue
from veterans import keeping
from veterans.tasks import keep_records
from veterans.touched import seats_touched


@receiver(ended)
def renew_records(action: Action, **kwargs: Any) -> None:
    keeping.after_action(action.campaign, seats_touched(action.campaign, action.changes))


@receiver(sweeping)
def queue_missing_records(**kwargs: Any) -> None:
    for campaign in keeping.behind():
        enqueue(keep_records, campaign, slow=True)
