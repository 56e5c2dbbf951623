"""The editor's script sends its boxes here, and gets the editor back as the site draws it. Nothing is saved."""

import re

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from workshop.map_editor.fields import MapEditor

FIELD_NAME = re.compile(r"[\w-]{1,60}", re.ASCII)


@login_required
@require_POST
def redraw(request: HttpRequest) -> HttpResponse:
    name = request.POST.get("field", "map")
    if not FIELD_NAME.fullmatch(name):
        raise Http404
    editor = MapEditor()
    draft = editor.value_from_datadict(request.POST, request.FILES, name)
    return render(request, "map_editor/editor.html", editor.get_context(name, draft, None))
