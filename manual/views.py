from functools import cache
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.views.decorators.http import require_safe

from manual.files import CONTENTS, RULINGS, address_of, sources
from manual.pages import page
from manual.search import search

LONGEST_QUERY = 100


@require_safe
def contents(request: HttpRequest) -> HttpResponse:
    query = request.GET.get("q", "").strip()[:LONGEST_QUERY]
    if query:
        context = {"query": query, "found": search(query), "menu": _menu(CONTENTS)}
        return render(request, "manual/found.html", context)
    return render(request, "manual/contents.html", _context(CONTENTS))


@require_safe
def manual_page(request: HttpRequest, page_name: str) -> HttpResponse:
    if page_name not in sources():
        raise Http404
    if page_name in (CONTENTS, RULINGS):
        return redirect(address_of(page_name))
    return render(request, "manual/page.html", _context(page_name))


def _context(name: str) -> dict[str, Any]:
    return {"page": page(name), "menu": _menu(name)}


@cache
def _menu(name: str) -> SafeString:
    """The contents page's links, with this page's headings under its own."""
    context = {"readers": page(CONTENTS).outline, "here": address_of(name), "outline": page(name).outline}
    return render_to_string("manual/menu.html", context)
