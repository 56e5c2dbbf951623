"""Every upgrade step, oldest first. Once a step is released, it never changes."""

from stored.step import Step
from stored.steps import (
    v2_keys_and_kept_missions,
    v3_at_the_table,
    v4_catalogues_and_seasons,
    v5_veterans_and_own_missions,
    v6_map_campaigns,
)

STEPS: list[Step] = [
    v2_keys_and_kept_missions.STEP,
    v3_at_the_table.STEP,
    v4_catalogues_and_seasons.STEP,
    v5_veterans_and_own_missions.STEP,
    v6_map_campaigns.STEP,
]
VERSION = STEPS[-1].version  # of the database, backups, campaign files and roster files alike


def steps_after(version: int) -> list[Step]:
    return [step for step in STEPS if step.version > version]
