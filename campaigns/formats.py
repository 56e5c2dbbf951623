"""What the site needs from each format of campaign."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from django.http import HttpRequest, HttpResponse

from campaigns.access import Access
from campaigns.models import Campaign

PACKAGES = {"solo": "campaigns.solo"}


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
    page: Callable[[HttpRequest, Access], HttpResponse]
    steps: Callable[[list[Access]], list[Step]]  # in a fixed number of queries
    discard: Callable[[Campaign], None]  # delete what a cascade would miss
    resume: Callable[[Campaign], None] = lambda campaign: None  # queue the work that is owed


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
