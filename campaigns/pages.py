"""Rendering a page that belongs to a campaign."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from campaigns.access import Access
from ui.pages import form_page


def campaign_page(request: HttpRequest, access: Access, template: str, **context: Any) -> HttpResponse:
    return render(request, template, _basics(access) | context)


def campaign_form(
    request: HttpRequest, access: Access, form: forms.BaseForm | None, title: str, button: str, **context: Any
) -> HttpResponse:
    return form_page(request, form, title, button, **_basics(access) | context)


def _basics(access: Access) -> dict[str, Any]:
    campaign = access.campaign
    return {
        "access": access,
        "campaign": campaign,
        "version": campaign.version,
        "kicker": campaign.name,
        "back": campaign.get_absolute_url(),
    }
