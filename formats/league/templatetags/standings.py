"""The standings table. It is Python, since a template would be slow for so many cells."""

from collections.abc import Iterable, Mapping
from html import escape
from urllib.parse import urlencode

from django import template
from django.http import HttpRequest
from django.utils.safestring import SafeString, mark_safe

from campaigns.models import Campaign
from formats.league.sorting import Column, columns_of
from formats.league.tables import StandingsRow, tiebreaker_text
from pictures.albums import Album
from rules.colours import COLOURS
from rules.league import Settings
from ui.addresses import address
from ui.templatetags.components import OWN_ROW, flashed

register = template.Library()
KEPT_BY_SORTING = ("search", "all")  # of the address


@register.simple_tag
def standings_headings(request: HttpRequest, settings: Settings) -> SafeString:
    sort = request.GET.get("sort", "")
    kept = {name: request.GET[name] for name in KEPT_BY_SORTING if name in request.GET}
    headings = ""
    for column in columns_of(settings):
        attributes = "" if column.name == "name" else ' class="num"'
        if sort == column.name:
            attributes += ' aria-sort="ascending"'
        elif sort == f"-{column.name}":
            attributes += ' aria-sort="descending"'
        query = escape(urlencode(kept | {"sort": _next_sort(column, sort)}))
        headings += f'<th scope="col"{attributes}><a href="?{query}#standings">{column.heading}</a></th>'
    return mark_safe(headings)


def _next_sort(column: Column, sort: str) -> str:
    """A second tap on a heading turns its order round."""
    first_tap = f"-{column.name}" if column.highest_first else column.name
    second_tap = column.name if column.highest_first else f"-{column.name}"
    return second_tap if sort == first_tap else first_tap


@register.simple_tag
def standings_body(
    campaign: Campaign,
    rows: Iterable[StandingsRow],
    marked: int | None,
    settings: Settings | None = None,
    albums: Mapping[int, Album] | None = None,
) -> SafeString:
    """`marked` is the id of the viewer's own seat. `settings` has the tie-breakers to show, if not all."""
    body = ""
    for row in rows:
        mark = OWN_ROW if row.seat == marked else ""
        names = settings.scoring.tiebreakers if settings else row.tiebreakers
        tiebreakers = "".join(f"<td>{tiebreaker_text(row.tiebreakers.get(name, 0))}</td>" for name in names)
        body += (
            f"<tr{mark}>"
            f"<td>{row.rank}</td>"
            f"<td>{_player(campaign, row, albums.get(row.seat) if albums else None)}</td>"
            f"<td>{row.points}</td>"
            f"<td>{row.record}</td>"
            f"{tiebreakers}"
            "</tr>\n"
        )
    return mark_safe(body)


def _player(campaign: Campaign, row: StandingsRow, album: Album | None) -> str:
    name = escape(row.name) if album else flashed(row.name, COLOURS[row.colour])
    about = " · ".join(filter(None, [row.stage, "Dropped" if row.dropped else "", row.team]))
    return (
        f'<a href="{address("seat", campaign.key, row.seat)}">{album.badge() if album else ""}'
        f"<span><b>{name}</b> <small>{escape(about)}</small></span></a>"
    )


@register.simple_tag
def split_ties(rows: Iterable[StandingsRow]) -> SafeString:
    items = "".join(f"<li><b>{escape(row.name)}:</b> {escape(row.why)}</li>" for row in rows if row.why)
    if not items:
        return mark_safe("")
    return mark_safe(
        f'<p class="fine">What keeps each above the next in rank:</p><ul class="fine">{items}</ul>'
    )
