"""A roster that is too big for any table is shown a page of figures at a time."""

from math import ceil

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

from rules.roster import Roster
from rules.roster_size import AT_THE_TABLE

FIGURES_PER_PAGE = AT_THE_TABLE.figures


def page_of_numbers(request: HttpRequest, roster: Roster) -> "Page[int]":
    """The numbers of the figures that the address asks for."""
    numbers = range(1, len(roster.figures) + 1)
    return Paginator(numbers, FIGURES_PER_PAGE).get_page(request.GET.get("page"))


def page_of(number: int) -> int:
    return max(1, ceil(number / FIGURES_PER_PAGE))


def link_to_figure(number: int, from_page: int = 1) -> str:
    """What to put after a roster's address."""
    page = page_of(number)
    query = "" if page == from_page else f"?page={page}"
    return f"{query}#figure-{number}"
