"""The workshop's part of the mission library, which stands in a lower layer, and the editor's quick parts."""

from django import template

from workshop import listing
from workshop.editor.drawing import rows_of
from workshop.map_editor.fields import folded

register = template.Library()
SHOWN_IN_LIBRARY = 6


@register.inclusion_tag("workshop/in_library.html")
def shared_works() -> dict[str, object]:
    latest = listing.latest_in_library(SHOWN_IN_LIBRARY + 1)
    return {"works": latest[:SHOWN_IN_LIBRARY], "has_more": len(latest) > SHOWN_IN_LIBRARY}


register.simple_tag(rows_of, name="editor_rows")
register.inclusion_tag("map_editor/folded.html", name="folded_map")(folded)
