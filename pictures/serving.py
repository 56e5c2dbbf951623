"""Answering for a picture's address. Each route checks who is asking before it comes here."""

from django.core.files.storage import default_storage
from django.http import Http404, HttpResponse

from pictures.models import SMALL, Picture, path_of

PRIVATE = "private, max-age=31536000, immutable"  # in the viewer's own browser, and nowhere on the way
PUBLIC = "public, max-age=86400"  # for a day, so that one that is removed soon leaves shared caches too


def key_in(name: str) -> str:
    """The key of the picture that an address names, in either size."""
    return name.removesuffix(SMALL)


def serve(picture: Picture | None, name: str, *, public: bool = False) -> HttpResponse:
    """`name` is from the address. One that names an earlier picture finds nothing."""
    content = read(name) if picture and picture.key == key_in(name) else None
    if content is None:
        raise Http404
    headers = {"Cache-Control": PUBLIC if public else PRIVATE}
    return HttpResponse(content, content_type="image/jpeg", headers=headers)


def read(name: str) -> bytes | None:
    """One size of a picture, or None if its file is lost."""
    try:
        with default_storage.open(path_of(name)) as file:
            return bytes(file.read())
    except FileNotFoundError:
        return None
