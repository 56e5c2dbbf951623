from campaigns.access import Access
from campaigns.formats import Format, Step
from campaigns.models import Campaign
from campaigns.solo import services, store
from campaigns.solo.chronicle import chronicle
from campaigns.solo.steps import next_step
from campaigns.solo.views import overview
from missions.models import Mission


def _steps(accesses: list[Access]) -> list[Step]:
    found = store.fetch([access.campaign for access in accesses])
    return [next_step(access, rows.solo) for access, rows in zip(accesses, found, strict=True)]


def _discard(campaign: Campaign) -> None:
    Mission.objects.filter(sortie__campaign=campaign).delete()


FORMAT = Format(
    name="Solo campaign",
    page=overview.page,
    steps=_steps,
    chronicle=chronicle,
    discard=_discard,
    resume=services.queue_rolls,
)
