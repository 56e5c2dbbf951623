"""Seats' pictures, for a game's pages: `campaigns.matches` stands below `campaigns.seats`, and cannot import it."""

from django import template
from django.utils.safestring import SafeString

from campaigns.matches.after_forms import CasualtiesForm
from campaigns.matches.deeds_form import DeedsForm
from campaigns.models import Campaign, Seat
from campaigns.seats.albums import albums_of_sides, emblems_of
from pictures.albums import Album, Size

register = template.Library()
register.simple_tag(albums_of_sides)


@register.simple_tag
def figure_rows(lost: CasualtiesForm, did: DeedsForm, albums: dict[str, Album], side: int) -> SafeString:
    """One side's list on the screen after a game, with its figures' portraits."""
    return lost.rows(did, albums[str(side)])


@register.simple_tag
def seat_emblem(campaign: Campaign, seat: Seat, size: Size) -> SafeString:
    """For a page that has no query to spare for photos."""
    return emblems_of(campaign, seat).badge(size)
