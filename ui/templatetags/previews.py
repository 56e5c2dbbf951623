"""What a chat app shows for a pasted link."""

from contextlib import suppress
from html import escape
from typing import NamedTuple

from django import template
from django.core.exceptions import DisallowedHost
from django.utils.safestring import mark_safe

from ui.templatetags.addresses import static
from ui.templatetags.components import shortened

register = template.Library()
LONGEST_DESCRIPTION = 200
PICTURE_SIZE = (1200, 630)
TEXT_CONSIDERED = 300  # shortening examines every character that it is given


class Preview(NamedTuple):
    """A public page puts one in its context, as `link_preview`."""

    title: str
    text: str
    picture: str = ""  # its address on this site, if it is not the usual one
    is_wide: bool = True  # or else it is square, and shown small
    size: tuple[int, int] | None = None  # of the picture, if that is known


SITE = Preview("Outrider", "Campaigns, leagues and mission briefings for tabletop skirmish games.")


@register.simple_tag(takes_context=True)
def link_preview(context: template.Context) -> str:
    """The page's Open Graph tags."""
    site_name = str(context.get("club", SITE.title))
    preview = context.get("link_preview") or SITE._replace(title=site_name)
    text = " ".join(preview.text.split())
    tags = {
        "site_name": site_name,
        "type": "website",
        "title": preview.title,
        "description": shortened(text[:TEXT_CONSIDERED], LONGEST_DESCRIPTION),
    }
    if request := context.get("request"):
        with suppress(DisallowedHost):  # the page that refuses a wrong host name has these tags too
            tags["image"] = request.build_absolute_uri(preview.picture or static("preview.png"))
    metas = [f'<meta property="og:{name}" content="{escape(content)}">' for name, content in tags.items()]
    if preview.size:
        for side, pixels in zip(("width", "height"), preview.size, strict=True):
            metas.append(f'<meta property="og:image:{side}" content="{pixels}">')
    if preview.picture and preview.is_wide:  # without this, some apps show only a thumbnail
        metas.append('<meta name="twitter:card" content="summary_large_image">')
    return mark_safe("".join(metas))
