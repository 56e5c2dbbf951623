"""What the account pages need to know about the site."""

from allauth.account.adapter import get_adapter
from django import template
from django.conf import settings

register = template.Library()


@register.simple_tag
def sends_mail() -> bool:
    """A site with no mail server prints its mail to the console instead."""
    return ".console." not in settings.EMAIL_BACKEND


@register.simple_tag(takes_context=True)
def may_sign_up(context: template.Context) -> bool:
    """Whether sign-up is open, or this visitor has come by an invitation."""
    return bool(get_adapter().is_open_for_signup(context["request"]))
