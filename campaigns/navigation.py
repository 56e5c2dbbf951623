"""Which places a viewer has in a campaign, and which of them a page belongs to."""

from typing import NamedTuple

from campaigns.access import Access, member, organiser
from campaigns.formats import format_of
from campaigns.places import ADDED, Place
from campaigns.registry import PACKAGES
from ui.addresses import address


def _own_seat(access: Access) -> tuple[object, ...]:
    assert access.seat
    return access.campaign.key, access.seat.pk


OVERVIEW = Place("Overview", "campaign", "tabs", icon="flag")
SHARED = (  # for formats with several players
    Place("My page", "seat", "people", member, icon="person", arguments=_own_seat, spare_tab=3),
    Place("People", "people", "people"),
    Place("Reports", "reports", "reading", hint="Battles, by the players"),
)
LAST = (
    Place("Journal", "journal", covers=("undo", "redo"), hint="Every action and roll"),
    Place("Chronicle as PDF", "chronicle", "reading", hint="All of it, to keep"),
    Place("Settings and sharing", "campaign-settings", "organising", organiser, covers=("campaign-delete",)),
)


class Link(NamedTuple):
    place: Place
    address: str


def links_for(access: Access) -> list[Link]:
    """In the order in which they are shown. A format that lists one of the usual routes itself has its way."""
    places = [OVERVIEW]
    if access.campaign.format in PACKAGES:  # a campaign can outlive its format
        format = format_of(access.campaign)
        own_routes = {place.route for place in format.places}
        shared = [place for place in SHARED if format.shared and place.route not in own_routes]
        places += [*shared, *format.places, *ADDED]
        places.sort(key=lambda place: place.route == format.desk_route)  # so all see the same tabs first
    listed = {place.route for place in places}
    places += [place for place in LAST if place.route not in listed]
    shown = [place for place in places if place.shown(access)]
    return [Link(place, address(place.route, *place.arguments(access))) for place in shown]


def tabs_among(links: list[Link], room: int) -> list[Link]:
    """Those that are always tabs, and then as many others as make `room` in all."""
    tabs = [link for link in links if link.place.group == "tabs"]
    spare = sorted((link for link in links if link.place.spare_tab), key=lambda link: link.place.spare_tab)
    return tabs + spare[: max(0, room - len(tabs))]


def current_link(links: list[Link], route: str, path: str) -> Link:
    """The overview's address begins every other, so a page that belongs nowhere else belongs there."""
    for link in links:
        if route in link.place.covers:
            return link
    above = [link for link in links if path.startswith(link.address)]
    return max(above, key=lambda link: len(link.address), default=links[0])
