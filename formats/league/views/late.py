"""The desk's list of who is late."""

from typing import NamedTuple

from django.http import HttpRequest

from campaigns.formats import Context
from campaigns.models import Campaign, Seat
from formats.league import lateness
from formats.league.games import Pairing
from formats.league.progress import Progress
from rules.words import listed
from ui.addresses import address
from ui.rows import select

LISTED = 4  # lines
NAMED = 6  # of those who have not checked in. Their line leads to the rest


class LateLine(NamedTuple):
    """Those who are late with one game, or with checking in."""

    names: str
    text: str
    url: str
    postpone_url: str = ""


def late_list(
    request: HttpRequest, campaign: Campaign, progress: Progress, unsettled: list[Pairing]
) -> Context:
    """What `league/late.html` needs."""
    overdue = lateness.overdue(progress, unsettled)
    shown = overdue if request.GET.get("late") == "all" else overdue[:LISTED]
    return {
        "late": [_line(campaign, progress, each) for each in shown],
        "more_late": len(overdue) - len(shown),
    }


def _line(campaign: Campaign, progress: Progress, late: lateness.Overdue) -> LateLine:
    text = lateness.in_words(campaign, late)
    game = late.game
    if game is None:
        return LateLine(_names(late.seats), text, address("league-register", campaign.key, late.round))

    names = listed(game.home if seat == game.home_id else game.away for seat in late.seats)
    line = LateLine(names, text, address("match", campaign.key, game.id))
    holds_up_a_round = progress.coming is not None and game.id not in progress.postponed
    if holds_up_a_round and late.reason == "result":
        return line._replace(postpone_url=address("league-arrange", campaign.key, game.id))
    return line


def _names(ids: tuple[int, ...]) -> str:
    names = [seat.name for seat in select(Seat, "id IN %s ORDER BY id", list(ids[:NAMED]))]
    if len(ids) > NAMED:
        names.append(f"{len(ids) - NAMED} more")
    return listed(names)
