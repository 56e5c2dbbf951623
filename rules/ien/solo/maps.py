"""The solo missions' maps. Laying one out is slow, so recent ones are cached."""

from functools import cache, lru_cache

from rules.dice import Dice
from rules.maps.layout import Plan, Size, lay_out, smallest_table
from rules.maps.shapes import Map
from rules.values import read_data


@cache
def plans() -> dict[str, Plan]:
    return {slug: Plan.model_validate(data) for slug, data in read_data("rules.ien", "maps").items()}


def mission_map(slug: str, seed: str) -> Map:
    """From today's plan. A campaign draws from the plan that it kept."""
    return map_from(plans()[slug], seed)


@lru_cache(maxsize=128)
def map_from(plan: Plan, seed: str) -> Map:
    return lay_out(plan, _table(plan), Dice(seed))


@lru_cache(maxsize=128)
def _table(plan: Plan) -> tuple[Size, float]:
    return smallest_table(plan)
