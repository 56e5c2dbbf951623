"""A page of a big league's standings or games, with a search by name and a way to one's own row."""

from collections.abc import Sequence
from typing import NamedTuple

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

from rules.words import plain

PER_PAGE = 32


class RowFinder(NamedTuple):
    """What it takes to find a row. The rest is read only for those that are shown."""

    id: int  # of a seat, or of a game
    names: str


class Paged(NamedTuple):
    page: "Page[RowFinder]"
    search: str
    total: int  # rows in the whole list
    is_long: bool  # whether the whole list takes more than a page
    own_id: int | None  # of the viewer's row
    own_page: int | None  # where the viewer's row is, with no search

    @property
    def ids(self) -> list[int]:
        return [line.id for line in self.page.object_list]


def paged(request: HttpRequest, lines: Sequence[RowFinder], own_id: int | None) -> Paged:
    """The address gives a `search` and a `page`, or asks for `all` of them at once, to print."""
    search = request.GET.get("search", "").strip()
    wanted = plain(search)
    found = [line for line in lines if wanted in plain(line.names)] if wanted else lines
    size = max(1, len(lines)) if "all" in request.GET else PER_PAGE
    page = Paginator(found, size).get_page(request.GET.get("page"))

    ids = [line.id for line in lines]
    own_page = ids.index(own_id) // size + 1 if own_id in ids else None
    return Paged(page, search, len(lines), len(lines) > PER_PAGE, own_id, own_page)
