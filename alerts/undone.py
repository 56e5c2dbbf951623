"""What an undo or a redo did to confirmed results, read from the rows that it changed."""

from campaigns.models import Match
from campaigns.shapes import Change

CONFIRMED = Match.Status.CONFIRMED
NO_GAME = ""  # in place of a status


def statuses_around(changes: list[Change]) -> dict[int, tuple[str, str]]:
    """Each game's status before and after, by its id, where a confirmed result came, went or changed."""
    found: dict[int, tuple[str, str]] = {}
    for change in _of_games(changes):
        if statuses := _statuses(change):
            first, _ = found.get(change["pk"], statuses)  # one undo can change a game several times
            found[change["pk"]] = (first, statuses[1])
    return {pk: statuses for pk, statuses in found.items() if CONFIRMED in statuses}


def _statuses(change: Change) -> tuple[str, str] | None:
    before, after = change["before"] or {}, change["after"] or {}
    if not (before and after) and not (before | after).get("away_id"):
        return None  # a bye comes and goes with its round
    if "status" in before or "status" in after:
        return before.get("status", NO_GAME), after.get("status", NO_GAME)
    # A score changes under the same status in a correction, or when one report replaces another.
    is_another_report = before.get("reported") and after.get("reported")
    if "score" in before and not is_another_report:
        return CONFIRMED, CONFIRMED
    return None


def deleted_games(changes: list[Change]) -> dict[int, tuple[int, int]]:
    """The ids of each one's home and away seats, by its id."""
    deleted = {change["pk"]: change["before"] or {} for change in _of_games(changes) if not change["after"]}
    return {pk: (game["home_id"], game["away_id"]) for pk, game in deleted.items()}


def _of_games(changes: list[Change]) -> list[Change]:
    return [change for change in changes if change["model"] == Match._meta.label_lower]
