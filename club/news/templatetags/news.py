"""A campaign's banner and news on a page. They are Python, since a template would be slow for so many items."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from html import escape

from django import template
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe

from campaigns.access import Access
from campaigns.models import Campaign, Visibility
from club.news import famous, keeping
from club.news.banner import banner_html
from club.news.models import KeptNews
from club.news.previews import club_preview, preview_of
from rules.news import Item, Kind
from ui.templatetags.components import icon
from ui.templatetags.previews import Preview
from veterans import telling

register = template.Library()
FLAGS: dict[Kind, str] = {
    "upset": "Upset",
    "leader": "New leader",
    "ending": "The end",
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
    """The page's own `link_preview`. What that lacks comes from its campaign, or else from the club."""
    own: Preview | None = context.get("link_preview")
    usual = club_preview(context["club"])
    access = context.get("access")
    if isinstance(access, Access):
        if access.campaign.visibility == Visibility.PRIVATE:
            return usual
        usual = preview_of(access.campaign, _standing(context, access))
    if own and usual and not own.picture:
        return usual._replace(title=own.title, text=own.text)
    return own or usual


def _standing(context: template.Context, access: Access) -> str:
    """A chat app is never signed in, so only the pages that read the news anyway tell a member's browser who leads."""
    reads_news = context["request"].resolver_match.url_name in ("campaign", "news")
    return campaign_news(context).standing if reads_news or access.player is None else ""


register.filter("best_veterans", famous.parsed)


@register.simple_tag
def veterans_strip(best: Sequence[famous.Famous]) -> SafeString:
    names = [each.name for each in best]
    items = ""
    for each in best:
        name = telling.numbered(each.name, each.number) if names.count(each.name) > 1 else each.name
        award = f"<small>★ {escape(each.awards[-1])}</small>" if each.awards else ""
        fallen = ' <span class="tag quiet">Fallen</span>' if each.dead else ""
        items += (
            f'<li class="colour-{each.colour}{" dead" if each.dead else ""}">{_face(each.face, 96)}'
            f'<div><a href="{each.url}">{escape(name)}</a> <small>{escape(each.whose)}</small> '
            f"<p>{each.career}{fallen}</p>{award}</div></li>\n"
        )
    return mark_safe(f'<ol class="famous">{items}</ol>')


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
            f"{detail}{_photo(item)}{_lines(item)}</div></li>\n"
        )
    return mark_safe(f'<ol class="news">{html}</ol>' if html else "")


def _kicker(item: Item, now: datetime) -> str:
    parts = [f"<b>{FLAGS[item.kind]}</b>"] if item.kind in FLAGS else []
    parts += [escape(words) for words in (item.label, item.mission) if words]
    if item.when:
        when = item.when.astimezone(now.tzinfo)
        year = "" if when.year == now.year else f" {when.year}"
        parts.append(f"{when.day}\u00a0{when:%b}{year}")
    return f'<p class="kicker">{" · ".join(parts)}</p>'


def _mark(item: Item) -> str:
    if item.face:
        return _face(item.face, 48)
    return f'<span class="mark">{icon(ICONS.get(item.kind, "swords"))}</span>'


def _face(source: str, side: int) -> str:
    """It may turn out to be an emblem, which has other colours for a dark page."""
    return (
        f'<picture><source media="(prefers-color-scheme: dark)" srcset="{source}?dark">'
        f'<img class="face" src="{source}" alt="" width="{side}" height="{side}" loading="lazy"></picture>'
    )


def _photo(item: Item) -> str:
    if not item.photo:
        return ""
    return f'<img class="snap" src="{escape(item.photo)}" alt="" width="600" height="400" loading="lazy">'


def _lines(item: Item) -> str:
    rows = "".join(
        f'<li class="colour-{line.colour}"><a href="{line.url}">{_face(line.face, 32)}'
        f"<span><b>{escape(line.name)}:</b> {escape(line.text)}</span></a></li>"
        for line in item.lines
    )
    more = f"<p>And {item.unlisted} more.</p>" if item.unlisted else ""
    return f'<ul class="fates">{rows}</ul>{more}' if rows else ""
