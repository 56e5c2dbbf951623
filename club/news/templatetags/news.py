"""A campaign's banner and news on a page. They are Python, since a template would be slow for so many items."""

from collections.abc import Iterable
from datetime import datetime
from html import escape

from django import template
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe

from campaigns.access import Access
from campaigns.models import Campaign, Visibility
from club.news import keeping
from club.news.banner import banner_html
from club.news.models import KeptNews
from club.news.previews import preview_of
from rules.news import Item, Kind
from ui.templatetags.components import icon
from ui.templatetags.previews import Preview

register = template.Library()
FLAGS: dict[Kind, str] = {
    "upset": "Upset",
    "leader": "New leader",
    "ending": "The end",
    "award": "Honours",
    "injury": "Wounded",
    "death": "In memoriam",
    "report": "Battle report",
}
ICONS: dict[Kind, str] = {"leader": "podium", "ending": "cup", "report": "quill"}


@register.simple_tag
def banner_picture(campaign: Campaign, small: bool = False) -> SafeString:
    return mark_safe(banner_html(campaign, small=small))


@register.simple_tag(takes_context=True)
def campaign_news(context: template.Context) -> KeptNews:
    """Read once for a page, however many of its parts ask."""
    request = context["request"]
    if not hasattr(request, "campaign_news"):
        request.campaign_news = context.get("news") or keeping.news_of(context["campaign"])
    kept: KeptNews = request.campaign_news
    return kept


@register.simple_tag(takes_context=True)
def campaign_preview(context: template.Context) -> Preview | None:
    """For a page of a campaign that is not private, and otherwise the page's own `link_preview`.

    A chat app is never signed in, so only the pages that read the news anyway tell a member's browser who leads.
    """
    access = context.get("access")
    if not isinstance(access, Access):
        own: Preview | None = context.get("link_preview")
        return own
    if access.campaign.visibility == Visibility.PRIVATE:
        return None
    reads_news = context["request"].resolver_match.url_name in ("campaign", "news")
    standing = campaign_news(context).standing if reads_news or access.player is None else ""
    return preview_of(access.campaign, standing)


@register.simple_tag
def latest_news(kept: KeptNews) -> SafeString:
    return news_items(keeping.parsed(keeping.lines_in(kept.latest)))


@register.simple_tag
def news_items(items: Iterable[Item], heading: str = "h3") -> SafeString:
    now = timezone.localtime()
    html = ""
    for item in items:
        colour = f" colour-{item.colour}" if item.colour else ""
        detail = f"<p>{escape(item.detail)}</p>" if item.detail else ""
        html += (
            f'<li class="is-{item.kind}{colour}">{_mark(item)}<div>{_kicker(item, now)}'
            f'<{heading}><a href="{escape(item.url)}">{escape(item.headline)}</a></{heading}>'
            f"{detail}{_pictures(item)}</div></li>\n"
        )
    return mark_safe(f'<ol class="news">{html}</ol>' if html else "")


def _kicker(item: Item, now: datetime) -> str:
    parts = [f"<b>{FLAGS[item.kind]}</b>"] if item.kind in FLAGS else []
    if item.label:
        parts.append(escape(item.label))
    if item.when:
        when = item.when.astimezone(now.tzinfo)
        year = "" if when.year == now.year else f" {when.year}"
        parts.append(f"{when.day}\u00a0{when:%b}{year}")
    return f'<p class="kicker">{" · ".join(parts)}</p>'


def _mark(item: Item) -> str:
    if item.faces:
        return _face(item.faces[0])
    return f'<span class="mark">{icon(ICONS.get(item.kind, "swords"))}</span>'


def _face(source: str) -> str:
    return f'<img class="face" src="{escape(source)}" alt="" width="48" height="48" loading="lazy">'


def _pictures(item: Item) -> str:
    if item.photo:
        return f'<img class="snap" src="{escape(item.photo)}" alt="" width="600" height="338" loading="lazy">'
    others = "".join(_face(source) for source in item.faces[1:])
    return f'<p class="faces">{others}</p>' if others else ""
