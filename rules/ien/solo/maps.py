"""The solo missions' maps. Laying one out is slow, so recent ones are cached."""

from functools import cache, lru_cache

from rules.dice import Dice
from rules.maps.layout import Plan, Size, lay_out, settle, smallest_table
from rules.maps.shapes import SMALL, Map, Theme
from rules.values import read_data


@cache
def plans() -> dict[str, Plan]:
    return {slug: Plan.model_validate(data) for slug, data in read_data("rules.ien", "maps").items()}


def mission_map(slug: str, seed: str) -> Map:
    """From today's plan. A campaign draws from the plan that it kept."""
    return map_from(plans()[slug], seed)


@lru_cache(maxsize=128)
def map_from(plan: Plan, seed: str, style: Theme = "") -> Map:
    return lay_out(plan, _table(plan), Dice(seed), style)


def settled(plan: Plan, seed: str) -> Plan:
    """For a campaign to keep, so that no visit has to search for a layout."""
    size, share = _table(plan)
    # A settled plan does not say how big its table is, and so is always drawn on the usual one.
    return settle(plan, (size, share), Dice(seed)) if size == SMALL else plan


@lru_cache(maxsize=128)
def _table(plan: Plan) -> tuple[Size, float]:
    return smallest_table(plan)
