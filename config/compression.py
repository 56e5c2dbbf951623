"""Compressing text for phones on poor wifi."""

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.middleware.gzip import GZipMiddleware

TEXT = ("text/", "application/json", "application/javascript", "image/svg+xml")


class Compression(GZipMiddleware):
    """The size of a compressed page can give away a secret in it, to someone who can also put words on it (BREACH).

    Django masks the CSRF token and pads the size. Beyond that, a page that shows any other secret is marked
    `never_cache` and is left as it is, and so is whatever another site made the browser ask for.
    """

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        is_text = response.get("Content-Type", "").startswith(TEXT)
        holds_a_secret = "no-store" in response.get("Cache-Control", "")
        asked_by_another_site = request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site")
        is_a_part = response.status_code == 206  # its range counts uncompressed bytes
        if not is_text or holds_a_secret or asked_by_another_site or is_a_part:
            return response
        return super().process_response(request, response)
