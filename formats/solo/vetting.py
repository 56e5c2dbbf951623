"""Checking a solo campaign that came from a file, whose missions anyone could have edited."""

from campaigns.models import Campaign
from formats.solo import store
from missions.models import Mission
from rules.ien.enemy import MAX_POINTS
from rules.ien.solo.briefing import brief
from rules.ien.solo.catalogue import MissionSpec
from rules.ien.solo.maps import plans


def vet(campaign: Campaign) -> None:
    # Laying out a map is a search, which a made-up plan could keep going for hours. No result depends on a map.
    for mission in Mission.objects.filter(sortie__campaign=campaign, kept__isnull=False):
        kept = MissionSpec.model_validate(mission.kept)
        plan = plans().get(kept.origin if kept.plan and kept.origin else kept.slug)
        mission.kept = kept.but(plan=plan).plain()
        mission.save(update_fields=["kept"])

    solo = store.load(campaign)
    for sortie in solo.sorties:
        if any(party.retinue.budget > MAX_POINTS for party in sortie.parties):
            raise ValueError("A force is too big to roll")
    if solo.sorties:
        brief(solo, solo.sortie)
