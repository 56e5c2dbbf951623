"""The club's name and emblem, for any page."""

from hashlib import sha256
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from club import identity
from rules.colours import Colour

register = template.Library()
SHIELD = "M8 6h84v52c0 26-22 42-42 52C30 100 8 84 8 58Z"
# What may lie across the shield: a chevron, a band, one half, and a wedge.
DIVISIONS = (
    "M8 58 50 26l42 32c0 7-2 13-4 18L50 48 12 76c-2-5-4-11-4-18Z",
    "M8 36h84v22c0 6-1 11-3 16H11c-2-5-3-10-3-16Z",
    "M50 6h42v52c0 26-22 42-42 52Z",
    "M8 6h84l-42 104Z",
)
TINCTURES = 6  # as many as static/outrider.css has
SMALL_WORDS = {"the", "of", "and", "&"}


@register.simple_tag(takes_context=True)
def the_club(context: template.Context) -> identity.Identity:
    """A page that is drawn for no request, such as the offline one, must be the same in every process."""
    return identity.the_club() if context.get("request") else identity.Identity()


@register.simple_tag
def crest(name: object, livery: Colour | None = None) -> SafeString:
    """A shield with the name's initials. The name picks its division, and its colour if it has no `livery`."""
    text = str(name)
    colour, division = sha256(text.encode()).digest()[:2]
    words = [word for word in text.split() if word.lower() not in SMALL_WORDS and word[0].isalnum()]
    initials = "".join(word[0].upper()[0] for word in words[:2])
    paint = f'fill="{livery.light}"' if livery else 'class="ground"'
    return mark_safe(
        f'<svg class="crest t{colour % TINCTURES}" viewBox="0 0 100 116" aria-hidden="true">'
        f'<path {paint} d="{SHIELD}"/><path class="division" d="{DIVISIONS[division % len(DIVISIONS)]}"/>'
        f'<path class="rim" d="{SHIELD}"/><text x="50" y="68">{escape(initials)}</text></svg>'
    )
