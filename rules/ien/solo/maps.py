from functools import cache, lru_cache

from rules.dice import Dice
from rules.maps.layout import Plan, Size, lay_out, smallest_table
from rules.maps.shapes import Map
from rules.values import read_data


@cache
def plans() -> dict[str, Plan]:
    return {slug: Plan.model_validate(data) for slug, data in read_data("rules.ien", "maps").items()}


@cache
def _table(slug: str) -> tuple[Size, float]:
    return smallest_table(plans()[slug])


@lru_cache(maxsize=128)
def mission_map(slug: str, seed: str) -> Map:
    return lay_out(plans()[slug], _table(slug), Dice(seed))
