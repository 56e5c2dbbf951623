"""What a phone needs to install the site, and to open a game with no signal. See docs/hosting.md."""

import hashlib
import json
import re

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from club.identity import the_club
from config.middleware import POLICY
from ui.templatetags.addresses import static
from ui.templatetags.previews import SITE

# Browsers would otherwise ask for the manifest and the worker again with every page.
RECHECK_SECONDS = 600
PAPER = "#f1e9d8"
MASTHEAD = "#211d18"


@require_safe
@cache_control(max_age=RECHECK_SECONDS)
def manifest(request: HttpRequest) -> JsonResponse:
    home = reverse("home")
    app = {
        "id": home,
        "name": str(the_club()),
        "description": SITE.text,
        "lang": "en-GB",
        "start_url": home,
        "scope": home,
        "display": "standalone",
        "background_color": PAPER,
        "theme_color": MASTHEAD,
        "icons": [
            _icon("icon-192.png", 192, "any"),
            _icon("icon-512.png", 512, "any"),
            _icon("icon-maskable.png", 512, "maskable"),
        ],
    }
    return JsonResponse(app, content_type="application/manifest+json")


def _icon(name: str, size: int, purpose: str) -> dict[str, str]:
    return {"src": static(name), "sizes": f"{size}x{size}", "type": "image/png", "purpose": purpose}


@require_safe
@cache_control(max_age=RECHECK_SECONDS)
def worker(request: HttpRequest) -> HttpResponse:
    """static/offline-worker.js, served from the root since a worker sees only the addresses below its own.

    It carries the offline page, so a release that changes that page or its files is a new worker to browsers.
    """
    page = render_to_string("offline.html")  # with no request, so that it says nothing of anyone
    release = {
        "name": hashlib.sha256(page.encode()).hexdigest(),
        "offlinePage": page,
        "files": sorted(set(re.findall(f'"({settings.STATIC_URL}[^"]+)"', page))),
        "policy": POLICY,
        "debug": settings.DEBUG,
    }
    source = (settings.ASSETS / "static" / "offline-worker.js").read_text(encoding="utf-8")
    script = f"const RELEASE = {json.dumps(release)};\n\n{source}"
    return HttpResponse(script, content_type="text/javascript; charset=utf-8")
