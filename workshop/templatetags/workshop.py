"""The workshop's part of the mission library, which stands in a lower layer."""

from django import template

from workshop import listing

register = template.Library()
SHOWN_IN_LIBRARY = 6


@register.inclusion_tag("workshop/in_library.html")
def shared_works() -> dict[str, object]:
    latest = listing.latest_in_library(SHOWN_IN_LIBRARY + 1)
    return {"works": latest[:SHOWN_IN_LIBRARY], "has_more": len(latest) > SHOWN_IN_LIBRARY}
