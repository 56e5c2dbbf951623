"""The lists on the front page. They are Python, since a template would be slow for so many rows."""

from collections.abc import Iterable
from datetime import datetime
from html import escape

from django import template
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe

from campaigns.formats import Step, kind_of
from campaigns.listing import UNREADABLE
from club.front.cards import Card
from club.front.latest import Fixture, Story
from club.news.banner import banner_html
from rules.times import is_distant
from rules.words import counted
from ui.addresses import address
from ui.templatetags.components import icon

register = template.Library()


@register.simple_tag
def first_step(card: Card, step: Step) -> SafeString:
    """As components/step.html."""
    button = f'<a class="button primary" href="{escape(step.url)}">{escape(step.button)} {icon("next")}</a>'
    return mark_safe(
        f'<div class="next"><div><p class="kicker">{_link(card)}</p>'
        f"<h2>{escape(step.title)}</h2><p>{escape(step.detail)}</p></div>{button if step.url else ''}</div>\n"
    )


@register.simple_tag
def later_steps(to_do: list[tuple[Card, Step]], invitations: list[Card]) -> SafeString:
    rows = ""
    for card, step in to_do[1:]:
        target = step.url or card.get_absolute_url()
        rows += _step_row(target, banner_html(card, small=True), step.title, card.name)
    for card in invitations:
        rows += _step_row(address("inbox"), icon("bell"), "Answer an invitation", card.name)
    return mark_safe(f'<ul class="link-rows in-columns">{rows}</ul>' if rows else "")


def _step_row(target: str, picture: str, title: str, where: str) -> str:
    return (
        f'<li><a href="{escape(target)}"><span class="thumb">{picture}</span>'
        f"<span><b>{escape(title)}</b> <small>{escape(where)}</small></span>{icon('next')}</a></li>\n"
    )


def _link(card: Card, css_class: str = "") -> str:
    attribute = f' class="{css_class}"' if css_class else ""
    return f'<a{attribute} href="{card.get_absolute_url()}">{escape(card.name)}</a>'


@register.simple_tag
def campaign_cards(cards: Iterable[Card]) -> SafeString:
    items = ""
    for card in cards:
        items += (
            f'<li class="card">{_banner(card)}<p class="kicker">{escape(kind_of(card.format, card.game))}</p>'
            f"<h3>{_link(card, 'cover')}</h3>{_state(card)}</li>\n"
        )
    return mark_safe(f'<ul class="grid campaign-cards">{items}</ul>')


def _banner(card: Card) -> str:
    return f'<div class="pennant">{banner_html(card, small=True)}</div>'


def _state(card: Card) -> str:
    """Who leads, or until someone does, what is next. Its own players also read what they are waiting for."""
    step = card.step
    if not card.standing or step == UNREADABLE:
        return f"<p>{escape(step.title)}</p>"
    is_waiting = card.seat and not step.over and (step.optional or not step.mine)
    waiting = f" <small>{escape(step.title)}</small>" if is_waiting else ""
    return f"<p>{escape(card.standing)}{waiting}</p>"


@register.simple_tag
def fixture_rows(fixtures: Iterable[Fixture]) -> SafeString:
    rows = ""
    for campaign, title, url, starts in fixtures:
        rows += (
            f'<li><a href="{url}">{_leaf(starts)}<span><b>{escape(title)}</b> '
            f"<small>{_hour(starts)} · {escape(campaign.name)}</small></span></a></li>\n"
        )
    return mark_safe(f'<ul class="link-rows in-columns">{rows}</ul>')


def _leaf(time: datetime | None) -> str:
    """As torn from a calendar."""
    if time is None:
        return f'<span class="leaf undated">{icon("swords")}</span> '
    local = timezone.localtime(time)
    return f'<span class="leaf"><small>{local:%b}</small> <b>{local.day}</b></span> '


def _hour(time: datetime | None) -> str:
    if time is None:
        return "To be arranged"
    local = timezone.localtime(time)
    year = f"{local.year}, " if is_distant(time, timezone.now()) else ""
    return f"{year}{local:%a %H:%M}"


@register.simple_tag
def story_cards(stories: Iterable[Story]) -> SafeString:
    return mark_safe(f'<ul class="grid stories">{"".join(map(_story_card, stories))}</ul>')


def _story_card(story: Story) -> str:
    key = story.campaign.key
    target = address("report", key, story.pk)
    photo = _banner(story.campaign)  # so that it is as tall as its neighbours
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
