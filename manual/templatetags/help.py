"""Links from the site's pages to the manual."""

from functools import cache
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from manual.files import CONTENTS, address_of
from manual.help import FORMAT_PAGES, TOPICS
from ui.templatetags.components import icon

register = template.Library()


@register.simple_tag(takes_context=True)
def help_address(context: template.Context) -> str:
    """The part of the manual that explains this page, or its kind of campaign, or else the contents."""
    format_slug = getattr(context.get("campaign"), "format", "")
    return _address(_topic_of_page(context) or FORMAT_PAGES.get(format_slug, CONTENTS))


@register.simple_tag(takes_context=True, name="help")
def help_link(context: template.Context, topic: str = "", words: str = "How this works") -> SafeString:
    """A link to a topic such as `rosters#import-a-list`, or to this page's own if it has one."""
    topic = topic or _topic_of_page(context)
    if not topic:
        return mark_safe("")
    return mark_safe(f'<a class="to-manual" href="{_address(topic)}">{icon("book")} {escape(words)}</a>')


def _topic_of_page(context: template.Context) -> str:
    match = getattr(context.get("request"), "resolver_match", None)  # an error's page may have neither
    return TOPICS.get(match.view_name, "") if match else ""


@cache
def _address(topic: str) -> str:
    name, _, anchor = topic.partition("#")
    return address_of(name, anchor)
