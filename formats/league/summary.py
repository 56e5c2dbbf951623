"""A league's progress and standings, kept ready for its pages.

Working them out means reading every seat and game. An action does that once, in its own transaction, so
that no visit has to. No action decides anything by it.
"""

from typing import NamedTuple

from pydantic import TypeAdapter

from campaigns.kept import Keeper
from campaigns.matches.snapshot import snapshot_of
from campaigns.models import Campaign, Match
from campaigns.shapes import Change, Columns
from formats.league import tables
from formats.league.models import KeptSummary
from formats.league.progress import Progress, progress_of
from formats.league.state import League
from formats.league.tables import StandingsRow

STANDINGS = TypeAdapter(list[StandingsRow])
# Of a campaign: no summary depends on them.
HARMLESS_COLUMNS = {"name", "about", "visibility", "story", "banner_id"}
HARMLESS_TABLES = {"campaigns.lineup", "campaigns.turnout"}  # which a first report fills in


class Summary(NamedTuple):
    progress: Progress
    standings: list[StandingsRow]


def _work_out(campaign: Campaign) -> Columns:
    league = League(snapshot_of(campaign, details=False))
    return {
        "progress": progress_of(league).model_dump_json(),
        "standings": STANDINGS.dump_json(tables.rows(league)).decode(),
    }


KEEPER = Keeper(KeptSummary, _work_out)


def summary_of(campaign: Campaign) -> Summary:
    [summary] = KEEPER.read([campaign], _parse_whole)
    return summary


def progress_in(campaigns: list[Campaign]) -> list[Progress]:
    """One for each campaign, without the cost of their standings."""
    return KEEPER.read(campaigns, _parse_progress, without=("standings",))


def _parse_whole(kept: KeptSummary) -> Summary:
    return Summary(_parse_progress(kept), STANDINGS.validate_json(kept.standings))


def _parse_progress(kept: KeptSummary) -> Progress:
    return Progress.model_validate_json(kept.progress)


def after_action(campaign: Campaign, changes: list[Change]) -> None:
    KEEPER.after_action(campaign, altered=any(_may_alter_it(change) for change in changes))


def _may_alter_it(change: Change) -> bool:
    """Two common changes cannot: a new description, and a game's passing between unsettled states."""
    before = change["before"] or {}
    after = change["after"] or {}
    if change["model"] == "campaigns.campaign":
        return not HARMLESS_COLUMNS.issuperset(after)
    if change["model"] == "campaigns.match":
        return not (before.get("status") in Match.UNSETTLED and after.get("status") in Match.UNSETTLED)
    return change["model"] not in HARMLESS_TABLES
