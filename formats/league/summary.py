"""A league's progress and standings, kept ready for its pages.

Working them out means reading every seat and game. An action does that once, in its own transaction, so
that no visit has to. The summary is never a fact: no action reads it, and one that is missing, unreadable
or out of date is made again by the next visit.
"""

import logging
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple, TypeVar

from django.db import DatabaseError, transaction
from django.shortcuts import get_object_or_404
from pydantic import TypeAdapter, ValidationError

from campaigns.models import Campaign, Match
from campaigns.shapes import Change
from formats.league import tables
from formats.league.models import KeptSummary
from formats.league.progress import Progress, progress_of
from formats.league.state import league_of
from formats.league.tables import StandingsRow
from stored.steps import VERSION
from ui.rows import Names, select

REVISION = 5  # raise it on changing what a summary holds, or how any of that is worked out
EDITION = f"{VERSION}.{REVISION}"  # an upgrade step may change the facts, too
STANDINGS = TypeAdapter(list[StandingsRow])
# Of a campaign: no summary depends on them.
HARMLESS_COLUMNS = {"name", "about", "visibility", "story", "banner_id"}
HARMLESS_TABLES = {"campaigns.lineup", "campaigns.turnout"}  # which a first report fills in
log = logging.getLogger(__name__)

Part = TypeVar("Part")  # as much of a summary as a page needs
Parser = Callable[[KeptSummary], Part]


class Summary(NamedTuple):
    progress: Progress
    standings: list[StandingsRow]


# Reading


def summary_of(campaign: Campaign) -> Summary:
    [summary] = _up_to_date([campaign], _parse_whole, without=())
    return summary


def progress_in(campaigns: list[Campaign]) -> list[Progress]:
    """One for each campaign, without the cost of their standings."""
    return _up_to_date(campaigns, _parse_progress, without=("standings",))


def _parse_whole(kept: KeptSummary) -> Summary:
    return Summary(_parse_progress(kept), STANDINGS.validate_json(kept.standings))


def _parse_progress(kept: KeptSummary) -> Progress:
    return Progress.model_validate_json(kept.progress)


def _up_to_date(campaigns: list[Campaign], parse: Parser[Part], without: Names) -> list[Part]:
    usable = _usable(campaigns, parse, without)
    parts = []
    for campaign in campaigns:
        part = usable.get(campaign.pk)
        if part is None:
            part = _make_again(campaign, parse, without)
        parts.append(part)
    return parts


def _usable(campaigns: list[Campaign], parse: Parser[Part], without: Names) -> dict[int, Part]:
    """By the campaign's id. One that is out of date, or cannot be parsed, is left out as if missing."""
    versions = {campaign.pk: campaign.version for campaign in campaigns}
    found = select(
        KeptSummary, "campaign_id IN %s AND edition = %s", list(versions), EDITION, without=without
    )
    usable = {}
    for kept in found:
        if kept.version >= versions[kept.campaign_id]:
            with suppress(ValidationError):
                usable[kept.campaign_id] = parse(kept)
    return usable


def _make_again(campaign: Campaign, parse: Parser[Part], without: Names) -> Part:
    """Under the door's lock, so that it cannot overwrite an action's newer one."""
    with transaction.atomic():
        locked = get_object_or_404(Campaign.objects.select_for_update(), pk=campaign.pk)
        # Another visitor may have made it while this one waited for the lock.
        usable = _usable([locked], parse, without)
        if usable:
            return usable[locked.pk]
        return parse(_make(locked))


# Writing


def after_action(campaign: Campaign, changes: list[Change]) -> None:
    if not any(_may_alter_it(change) for change in changes):
        previous = KeptSummary.objects.filter(campaign=campaign, version=campaign.version - 1)
        if previous.update(version=campaign.version):
            return
    try:
        _make(campaign)
    except DatabaseError:
        raise
    except Exception:  # damaged data can break any rule that reads it, and it takes an action to mend it
        log.exception("League %s cannot be summarised", campaign.pk)


def _may_alter_it(change: Change) -> bool:
    """Two common changes cannot: a new description, and a game's passing between unsettled states."""
    before = change["before"] or {}
    after = change["after"] or {}
    if change["model"] == "campaigns.campaign":
        return not HARMLESS_COLUMNS.issuperset(after)
    if change["model"] == "campaigns.match":
        return not (before.get("status") in Match.UNSETTLED and after.get("status") in Match.UNSETTLED)
    return change["model"] not in HARMLESS_TABLES


def _make(campaign: Campaign) -> KeptSummary:
    league = league_of(campaign)
    kept = KeptSummary(
        campaign=campaign,
        version=campaign.version,
        edition=EDITION,
        progress=progress_of(league).model_dump_json(),
        standings=STANDINGS.dump_json(tables.rows(league)).decode(),
    )
    columns = ["version", "edition", "progress", "standings"]
    KeptSummary.objects.bulk_create(
        [kept], update_conflicts=True, unique_fields=["campaign"], update_fields=columns
    )
    return kept
