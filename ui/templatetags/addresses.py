"""`{% url %}` and `{% static %}`, as Django's, except that they remember their answers."""

from functools import cache
from html import escape

from django import template
from django.template import defaulttags
from django.template.base import Parser, Token
from django.templatetags.static import static as static_address
from django.urls import NoReverseMatch

from ui.addresses import address

register = template.Library()


class RememberedURL(defaulttags.URLNode):
    """It leaves to Django whatever is unusual: named arguments, a namespace, or a route that is not there."""

    def render(self, context: template.Context) -> str:
        route = self.view_name.resolve(context)
        if self.kwargs or not isinstance(route, str) or ":" in route:
            return super().render(context)
        try:
            found = address(route, *[argument.resolve(context) for argument in self.args])
        except NoReverseMatch:
            return super().render(context)
        if self.asvar:
            context[self.asvar] = found
            return ""
        return escape(found) if context.autoescape else found


@register.tag
def url(parser: Parser, token: Token) -> RememberedURL:
    node = defaulttags.url(parser, token)
    return RememberedURL(node.view_name, node.args, node.kwargs, node.asvar)


@cache
def static(name: str) -> str:
    return static_address(name)


register.simple_tag(static)
