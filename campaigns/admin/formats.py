"""What a format adds to the admin. Its own `admin` module, which Django finds, calls `register`."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from django.http import HttpRequest

from campaigns.access import Access, Request, View
from campaigns.admin.base import FoundingForm
from campaigns.formats import Context
from campaigns.matches.services import set_round_start


class Page(NamedTuple):
    route: str
    view: View
    name: str  # it follows `admin:campaigns_campaign_`


@dataclass(frozen=True, kw_only=True)
class FormatAdmin:
    # The top of a campaign's page. The context names its template as `panel`.
    panel: Callable[[HttpRequest, Access], Context]
    pages: tuple[Page, ...] = ()  # under a campaign's address. No two formats share a route or a name

    # Its button above the list of campaigns, which leads to a page of its own or else to Django's own form.
    start_label: str = ""
    start_page: Page | None = None
    start_form: type[FoundingForm] | None = None  # only one format can have Django's form

    actions: tuple[Callable[..., Any], ...] = ()  # in the list of campaigns
    schedule: Callable[[Request, int, datetime | None], None] = set_round_start  # by the round's number


FORMAT_ADMINS: dict[str, FormatAdmin] = {}
CAMPAIGN_ACTIONS: list[Callable[..., Any]] = []


def register(slug: str, format_admin: FormatAdmin) -> None:
    FORMAT_ADMINS[slug] = format_admin
    CAMPAIGN_ACTIONS.extend(format_admin.actions)


def start_form() -> type[FoundingForm] | None:
    return next((each.start_form for each in FORMAT_ADMINS.values() if each.start_form), None)
