"""A campaign's banner: its organiser's photo, or else scenery that is drawn from its key."""

from typing import Protocol

from campaigns.formats import format_of
from campaigns.models import Campaign
from campaigns.registry import PACKAGES
from pictures.models import SMALL
from rules.scenery.painting import HEIGHT, WIDTH, painting
from stored.edition import EDITION
from ui.addresses import address


class Bannered(Protocol):
    """A campaign, or its card on the front page."""

    @property
    def key(self) -> str: ...

    @property
    def banner_id(self) -> str | None: ...


def scenery_of(campaign: Campaign, light: str) -> str:
    """An SVG."""
    setting = format_of(campaign).scenery(campaign) if campaign.format in PACKAGES else ""
    return painting(campaign.key, light, setting)


def banner_html(campaign: Bannered, *, small: bool = False) -> str:
    """It makes no query, and has no text, so put the campaign's name beside it."""
    attributes = f'alt="" width="{WIDTH}" height="{HEIGHT}"'
    if small:
        attributes += ' loading="lazy"'
    if campaign.banner_id:
        name = campaign.banner_id + SMALL if small else campaign.banner_id
        return f'<img class="photo" src="{address("banner", campaign.key, name)}" {attributes}>'
    day, night = (f"{address('scenery', campaign.key, light)}?v={EDITION}" for light in ("day", "night"))
    return (
        f'<picture><source media="(prefers-color-scheme: dark)" srcset="{night}">'
        f'<img class="scenery" src="{day}" {attributes}></picture>'
    )
