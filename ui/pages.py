"""The page that most actions need: one form and one button."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render


def form_page(
    request: HttpRequest, form: forms.BaseForm | None, title: str, button: str, back: str, **context: Any
) -> HttpResponse:
    """`context` may give `kicker`, `lead`, `version`, `danger`, or a `template` that extends the usual."""
    context |= {"form": form, "title": title, "button": button, "back": back}
    return render(request, context.get("template", "form_page.html"), context)
