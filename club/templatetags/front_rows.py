"""The lists on the front page. They are Python, since a template would be slow for so many rows."""

from collections.abc import Iterable
from datetime import datetime
from html import escape

from django import template
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe

from campaigns.listing import UNREADABLE
from club.front.cards import Card, kind_of
from club.front.latest import ComingGame, Story
from club.news.banner import banner_html
from rules.times import is_distant
from rules.words import counted
from ui.addresses import address
from ui.templatetags.components import icon

register = template.Library()


@register.simple_tag
def step_rows(cards: list[Card]) -> SafeString:
    """As components/step.html."""
    rows = ""
    for card in cards:
        step = card.step
        button = (
            f'<a class="button primary" href="{escape(step.url)}">{escape(step.button)} {icon("next")}</a>'
        )
        rows += (
            f'<div class="next"><div><p class="kicker">{_link(card)}</p>'
            f"<h2>{escape(step.title)}</h2><p>{escape(step.detail)}</p></div>{button if step.url else ''}</div>\n"
        )
    return mark_safe(rows)


def _link(card: Card, css_class: str = "") -> str:
    attribute = f' class="{css_class}"' if css_class else ""
    return f'<a{attribute} href="{card.get_absolute_url()}">{escape(card.name)}</a>'


@register.simple_tag
def campaign_cards(cards: Iterable[Card]) -> SafeString:
    items = ""
    for card in cards:
        items += (
            f'<li class="card">{_banner(card)}<p class="kicker">{escape(kind_of(card.format, card.game))}</p>'
            f"<h3>{_link(card, 'cover')}</h3><p>{_state(card)} {escape(card.step.title)}</p></li>\n"
        )
    return mark_safe(f'<ul class="grid campaign-cards">{items}</ul>')


def _banner(card: Card) -> str:
    return f'<div class="pennant">{banner_html(card, small=True)}</div>'


def _state(card: Card) -> str:
    if card.step is UNREADABLE:
        return ""
    return '<span class="tag">Ended</span>' if card.step.over else '<span class="tag quiet">Next</span>'


@register.simple_tag
def coming_rows(games: Iterable[ComingGame]) -> SafeString:
    rows = ""
    for game in games:
        rows += (
            f'<li><a href="{address("match", game.campaign.key, game.pk)}">{_leaf(game)}'
            f"<span><b>{escape(game.home)} v {escape(game.away)}</b> "
            f"<small>{_hour(game.starts)}{escape(game.campaign.name)}</small></span></a></li>\n"
        )
    return mark_safe(f'<ul class="link-rows">{rows}</ul>')


def _leaf(game: ComingGame) -> str:
    """As torn from a calendar."""
    if game.starts is None:
        return f'<span class="leaf undated"><small>Round</small> <b>{game.round}</b></span> '
    local = timezone.localtime(game.starts)
    return f'<span class="leaf"><small>{local:%b}</small> <b>{local.day}</b></span> '


def _hour(time: datetime | None) -> str:
    if time is None:
        return ""
    local = timezone.localtime(time)
    year = f"{local.year}, " if is_distant(time, timezone.now()) else ""
    return f"{year}{local:%a %H:%M %Z} · "


@register.simple_tag
def story_cards(stories: Iterable[Story]) -> SafeString:
    return mark_safe(f'<ul class="grid stories">{"".join(map(_story_card, stories))}</ul>')


def _story_card(story: Story) -> str:
    key = story.campaign.key
    target = address("match", key, story.game) if story.game else address("reports", key)
    photo = ""
    if story.photo:
        source = address("small-photo", key, story.photo)
        photo = f'<img src="{source}" width="600" height="400" alt="" loading="lazy">'
    written = timezone.localtime(story.written)
    photos = f" · {counted(story.photos, 'photo')}" if story.photos > 1 else ""
    return (
        f'<li class="card">{photo}<p class="kicker">{escape(story.campaign.name)}</p>'
        f'<h3><a class="cover" href="{target}">{escape(story.title)}</a></h3>'
        f'<p class="prose">{escape(story.opening)}</p>'
        f"<small>{escape(story.author)} · {written.day} {written:%b %Y}{photos}</small></li>\n"
    )
