"""What the account pages need to know about the site."""

from django import template
from django.conf import settings

register = template.Library()


@register.simple_tag
def sends_mail() -> bool:
    """A site with no mail server prints its mail to the console instead."""
    return ".console." not in settings.EMAIL_BACKEND
