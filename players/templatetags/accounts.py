from django import template
from django.conf import settings

register = template.Library()


@register.simple_tag
def sends_mail() -> bool:
    return ".console." not in settings.EMAIL_BACKEND
