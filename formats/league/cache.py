"""Leagues for pages, which only read. A big one is worked out once for each action, not for each visit."""

from campaigns.matches.snapshot import fetch
from campaigns.models import Campaign, Stamp
from formats.league.state import League

BIG = 32  # a league with more seats than this is worth remembering
KEPT_ROWS = 5000  # how many seats and games a process remembers, unless one league has more


_recent: dict[Stamp, League] = {}  # oldest first


def viewed(campaigns: list[Campaign]) -> list[League]:
    leagues = {}
    unread = []
    for campaign in campaigns:
        remembered = _recent.get(campaign.stamp)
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
    """It takes the place of its own older versions, and then of the oldest of the others."""
    newest = league.snapshot.campaign.stamp
    _recent[newest] = league
    room = KEPT_ROWS - _rows_in(league)
    for stamp, older in reversed(_recent.copy().items()):
        if stamp == newest:
            continue
        if stamp.key == newest.key or _rows_in(older) > room:
            _recent.pop(stamp, None)  # another thread may have removed it
        else:
            room -= _rows_in(older)


def _rows_in(league: League) -> int:
    return len(league.snapshot.seats) + sum(len(games) for games in league.snapshot.games.values())
