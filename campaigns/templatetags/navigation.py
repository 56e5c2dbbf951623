"""A campaign's navigation. It is Python, since every page of a campaign draws it."""

from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from campaigns.access import Access
from campaigns.navigation import Link, current_link, links_for, tabs_among
from campaigns.places import HEADINGS
from ui.templatetags.components import icon

register = template.Library()
PHONE_TABS = 5
DESKTOP_TABS = 7


@register.simple_tag(takes_context=True)
def campaign_navigation(context: template.Context) -> SafeString:
    """A row of tabs, and a menu of the rest. Nothing on a page that belongs to no campaign."""
    access = context.get("access")
    if not isinstance(access, Access):
        return mark_safe("")
    request = context["request"]
    links = links_for(access)
    current = current_link(links, request.resolver_match.url_name, request.path)
    on_phone = {link.address for link in tabs_among(links, PHONE_TABS)}
    on_desktop = tabs_among(links, DESKTOP_TABS)
    # Such a place is drawn as a tab and in the menu. The stylesheet shows the one that suits the window.
    twice = {link.address for link in on_desktop} - on_phone

    def anchor(link: Link, inside: str, width: str) -> str:
        attributes = f' class="{width}"' if link.address in twice else ""
        if link is current:
            attributes += ' aria-current="page"' if request.path == link.address else ' aria-current="true"'
        return f'<a href="{link.address}"{attributes}>{inside}</a> '

    tabs = "".join(anchor(link, _as_tab(link), "if-wide") for link in on_desktop)
    menu = ""
    for group, heading in HEADINGS.items():
        in_group = [link for link in links if link.place.group == group and link.address not in on_phone]
        if in_group:
            menu += f'<p class="kicker">{heading}</p>'
            menu += "".join(anchor(link, _as_menu_item(link), "if-narrow") for link in in_group)
    return mark_safe(
        '<nav class="places" aria-label="Campaign"><div class="wrap">'
        f'<b class="whose">{escape(access.campaign.name)}</b>{tabs}'
        f"<details>{_menu_button(None if current.address in on_phone else current)}"
        f'<div class="rest">{menu}</div></details>'
        "</div></nav>"
    )


def _as_tab(link: Link) -> str:
    picture = icon(link.place.icon) if link.place.icon else ""
    return f"{picture}<span>{escape(link.place.name)}</span>"


def _as_menu_item(link: Link) -> str:
    hint = f" <small>{escape(link.place.hint)}</small>" if link.place.hint else ""
    return f"<span>{escape(link.place.name)}</span>{hint}"


def _menu_button(folded: Link | None) -> str:
    """It is marked while the current place is `folded` away in it. Its label never changes, or the tabs would shift."""
    if folded is None:
        return f"<summary>{icon('menu')}<span>More</span></summary>"
    name = f'<i class="unseen">: {escape(folded.place.name)}</i>'
    return f'<summary class="here">{icon("menu")}<span>More{name}</span></summary>'
