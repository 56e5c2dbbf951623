"""The places in a campaign's navigation. A format lists its own in `Format.places`; an app calls `add_place`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from campaigns.access import Access, Rule, anyone

Group = Literal[
    "tabs",  # always in view. A phone has room for five
    "people",  # this and the rest are in the menu, each under its heading
    "reading",
    "more",
    "organising",
]
HEADINGS: dict[Group, str] = {
    "people": "Players and figures",
    "reading": "To read",
    "more": "Playing",
    "organising": "Organising",
}


def _campaign_key(access: Access) -> tuple[object, ...]:
    return (access.campaign.key,)


@dataclass(frozen=True)
class Place:
    """It is the current place on its own page, on any page whose address begins with its own, and on `covers`."""

    name: str  # a word or two
    route: str
    group: Group = "more"
    shown: Rule = anyone  # to whom. It runs on every page, so it must make no query
    icon: str = ""  # for a tab
    covers: tuple[str, ...] = ()  # routes
    arguments: Callable[[Access], tuple[object, ...]] = _campaign_key  # of its route
    hint: str = ""  # a few words under its name in the menu
    spare_tab: int = 0  # from 1, its turn to leave the menu for a tab, where there is room


ADDED: list[Place] = []


def add_place(place: Place) -> None:
    """Give every campaign another place. Call it from the app's `AppConfig.ready`:

    add_place(Place("Memorial", "memorial", "people"))
    add_place(Place("Experience", "experience-tables", "organising", shown=organiser))
    """
    if place not in ADDED:
        ADDED.append(place)
