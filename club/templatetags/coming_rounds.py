"""`{% coming_rounds cards as rounds %}`, for the front page."""

from django import template

from club.front.latest import coming_rounds

register = template.Library()
register.simple_tag(coming_rounds)
