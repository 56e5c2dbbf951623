"""A campaign's navigation. It is Python, since every page of a campaign draws it."""

from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from campaigns.access import Access
from campaigns.navigation import Link, current_link, links_for
from ui.templatetags.components import icon

register = template.Library()


@register.simple_tag(takes_context=True)
def campaign_navigation(context: template.Context) -> SafeString:
    """A row of tabs, and a menu of the rest. Nothing on a page that belongs to no campaign."""
    access = context.get("access")
    if not isinstance(access, Access):
        return mark_safe("")
    request = context["request"]
    links = links_for(access)
    current = current_link(links, request.resolver_match.url_name, request.path)

    def anchors(group: str) -> str:
        in_group = [link for link in links if link.place.group == group]
        return "".join(_anchor(link, link is current, request.path) for link in in_group)

    menu = anchors("more")
    if organising := anchors("organising"):
        menu += f'<p class="kicker">Organising</p>{organising}'
    return mark_safe(
        '<nav class="places" aria-label="Campaign"><div class="wrap">'
        f'<b class="whose">{escape(access.campaign.name)}</b>'
        f"{anchors('tabs')}"
        f'<details>{_menu_button(current)}<div class="rest">{menu}</div></details>'
        "</div></nav>"
    )


def _anchor(link: Link, is_current: bool, path: str) -> str:
    mark = ""
    if is_current:
        mark = ' aria-current="page"' if path == link.address else ' aria-current="true"'
    picture = icon(link.place.icon) if link.place.icon else ""
    return f'<a href="{link.address}"{mark}>{picture}<span>{escape(link.place.name)}</span></a> '


def _menu_button(current: Link) -> str:
    """While the current place is folded away in the menu, the button bears its name."""
    if current.place.group == "tabs":
        return f"<summary>{icon('menu')}<span>More</span></summary>"
    label = f'<i class="unseen">More: </i>{escape(current.place.name)}'
    return f'<summary class="here">{icon("menu")}<span>{label}</span></summary>'
