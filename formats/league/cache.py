"""Leagues for pages, which only read. A big one is worked out once for each action, not for each visit."""

from datetime import datetime
from typing import NamedTuple

from campaigns.matches.snapshot import fetch
from campaigns.models import Campaign
from formats.league.state import League

BIG = 32  # a league with more seats than this is worth remembering
KEPT = 4  # how many of those a process remembers


class Stamp(NamedTuple):
    """Every action changes a campaign's stamp, so a remembered league is never out of date."""

    key: str
    version: int
    changed: datetime


_recent: dict[Stamp, League] = {}  # oldest first


def viewed(campaigns: list[Campaign]) -> list[League]:
    leagues = {}
    unread = []
    for campaign in campaigns:
        remembered = _recent.get(_stamp(campaign))
        if remembered:
            leagues[campaign.pk] = remembered
        else:
            unread.append(campaign)
    for snapshot in fetch(unread):
        league = League(snapshot)
        leagues[snapshot.campaign.pk] = league
        if len(snapshot.seats) > BIG:
            _remember(league)
    return [leagues[campaign.pk] for campaign in campaigns]


def viewed_league(campaign: Campaign) -> League:
    return viewed([campaign])[0]


def _remember(league: League) -> None:
    _recent[_stamp(league.snapshot.campaign)] = league
    for stamp in list(_recent)[:-KEPT]:
        _recent.pop(stamp, None)  # another thread may have removed it


def _stamp(campaign: Campaign) -> Stamp:
    return Stamp(campaign.key, campaign.version, campaign.changed)
