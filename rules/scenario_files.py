"""Reading a game's `data/scenarios.toml`, whose `common` table gives what its scenarios share."""

from typing import Any

from rules.values import read_data

OWN_ITEMS = "*"  # in a common list, where a scenario's own items go. Without it, they go first


def read_scenarios(package: str) -> dict[str, dict[str, Any]]:
    """Each scenario's fields by its slug, with the common ones filled in."""
    data = read_data(package, "scenarios")
    common = data.get("common", {})
    return {slug: _with_common(own, common) for slug, own in data["scenario"].items()}


def _with_common(own: dict[str, Any], common: dict[str, Any]) -> dict[str, Any]:
    """Tables and lists are joined. Any other value of the scenario's replaces the common one."""
    fields = common | own
    for key, shared in common.items():
        if key not in own:
            continue
        if isinstance(shared, dict):
            fields[key] = own[key] | shared
        elif isinstance(shared, list):
            fields[key] = _joined(own[key], shared)
    return fields


def _joined(own: list[object], shared: list[object]) -> list[object]:
    if OWN_ITEMS not in shared:
        return own + shared
    place = shared.index(OWN_ITEMS)
    return shared[:place] + own + shared[place + 1 :]
