"""The list of a campaign's people. It is Python, since a template would be slow for so many."""

from collections.abc import Iterable, Mapping
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from campaigns.access import Access
from campaigns.models import Seat
from pictures.albums import Album
from rules.ratings import Record
from ui.addresses import address

register = template.Library()


@register.simple_tag
def people_rows(
    access: Access, seats: Iterable[Seat], albums: Mapping[int, Album], records: Mapping[int, Record]
) -> SafeString:
    rows = ""
    for seat in seats:
        mark = ' aria-current="true"' if seat == access.seat else ""
        badge = albums[seat.pk].badge("medium") if seat.pk in albums else ""  # it may just have left
        rows += (
            f'<li class="{seat.shown_colour.css_class}"{mark}>'
            f'<a href="{address("seat", access.campaign.key, seat.pk)}">{badge}'
            f"<span><b>{escape(seat.name)}</b> <small>{escape(str(seat.enlisted or ''))}</small> {_tags(seat)}</span> "
            f"{_record(records.get(seat.pk))}</a></li>\n"
        )
    return mark_safe(rows)


def _record(record: Record | None) -> str:
    if record is None or not record.games:
        return ""
    return f'<span class="record"><b>{record}</b> <small>W–D–L</small></span>'


def _tags(seat: Seat) -> str:
    applies = {
        "Organiser": seat.organises,
        "Spectator": not (seat.organises or seat.plays),
        "Dropped": seat.dropped,
        "No account": not seat.player_id,
        "No roster": seat.plays and not seat.enlisted,
    }
    tags = [f'<span class="tag quiet">{label}</span>' for label, is_so in applies.items() if is_so]
    if seat.plays and seat.enlisted and not seat.enlisted.accepted:
        tags.append(f'<span class="tag">{seat.enlisted.fault.capitalize()}</span>')
    return " ".join(tags)
