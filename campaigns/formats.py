"""What the site needs from each format of campaign."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from django.db.models import Model
from django.http import HttpRequest, HttpResponse

from campaigns.access import Access
from campaigns.models import Campaign, Match, Seat
from rules.briefing import Chronicle
from rules.roster import Roster

PACKAGES = {"solo": "campaigns.solo", "no-rest": "campaigns.no_rest", "league": "campaigns.league"}
SHARED = ("no-rest", "league")


@dataclass(frozen=True)
class Step:
    """What happens next in a campaign, as one viewer sees it."""

    title: str
    detail: str = ""
    button: str = ""
    url: str = ""
    mine: bool = False  # whether the viewer is the one who must take it
    over: bool = False


@dataclass(frozen=True, kw_only=True)
class Format:
    name: str
    drops: bool = False  # play goes on without someone who leaves
    page: Callable[[HttpRequest, Access], HttpResponse]
    steps: Callable[[list[Access]], list[Step]]  # in a fixed number of queries
    chronicle: Callable[[Campaign], Chronicle]
    discard: Callable[[Campaign], None] = lambda campaign: None  # delete what a cascade would miss
    resume: Callable[[Campaign], None] = lambda campaign: None  # queue the work that is owed
    digest: Callable[[Campaign], dict[str, str]] = lambda campaign: {}  # what a preview compares
    admit: Callable[[Campaign, Seat], None] = lambda campaign, seat: None  # place a new player, or refuse
    may_enlist: Callable[[Seat], None] = lambda seat: None  # refuses if the seat's roster must stay
    roster: Callable[[Seat], Roster | None] = lambda seat: seat.enlisted.value if seat.enlisted else None
    match_page: Callable[[Access, Match], dict[str, Any]] = (
        lambda access, match: {}
    )  # a `panel` template and its context
    details: Callable[[Match], dict[str, str]] = lambda match: {}  # for the briefing, so never a secret
    redact: Callable[[list[Model]], None] = lambda rows: None  # take the secrets out of an export's rows
    standings: Callable[[Campaign], list[dict[str, Any]]] = lambda campaign: []  # for the API
    feats: Callable[[Campaign], list[str]] = lambda campaign: []
    seat_page: Callable[[Access, Seat], dict[str, Any]] = lambda access, seat: {}  # `panel` and its context


def format_named(name: str) -> Format:
    found: Format = import_module(f"{PACKAGES[name]}.format").FORMAT
    return found


def format_of(campaign: Campaign) -> Format:
    return format_named(campaign.format)


def with_steps(accesses: list[Access]) -> list[tuple[Campaign, Format, Step]]:
    steps: dict[int, Step] = {}
    for name in PACKAGES:
        if some := [access for access in accesses if access.campaign.format == name]:
            steps |= {
                a.campaign.pk: step for a, step in zip(some, format_named(name).steps(some), strict=True)
            }
    return [(a.campaign, format_of(a.campaign), steps[a.campaign.pk]) for a in accesses]
