"""Seats' pictures, for a game's pages: `campaigns.matches` stands below `campaigns.seats`, and cannot import it."""

from django import template

from campaigns.seats.albums import albums_of_sides

register = template.Library()
register.simple_tag(albums_of_sides)
