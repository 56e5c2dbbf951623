"""Responses that many views need: a page with one form, and a file to download."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify

LONGEST_FILE_NAME = 60
CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "ics": "text/calendar; charset=utf-8",
    "pdf": "application/pdf",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def form_page(
    request: HttpRequest, form: forms.BaseForm | None, title: str, button: str, back: str, **context: Any
) -> HttpResponse:
    """`context` may give `kicker`, `lead`, `version`, `danger`, or a `template` that extends the usual."""
    context |= {"form": form, "title": title, "button": button, "back": back}
    template = context.get("template", "form_page.html")
    return render(request, template, context)


def download(content: bytes, name: str, extension: str, *, inline: bool = False) -> HttpResponse:
    """`inline` lets the browser show the file, instead of saving it."""
    stem = slugify(name, allow_unicode=True)[:LONGEST_FILE_NAME] or "outrider"
    disposition = content_disposition_header(as_attachment=not inline, filename=f"{stem}.{extension}")
    return HttpResponse(content, CONTENT_TYPES[extension], headers={"Content-Disposition": disposition})
