"""The big screen's list of tables. It is Python, since a template would be slow for a whole hall."""

from collections.abc import Collection, Iterable

from django import template
from django.utils.safestring import SafeString, mark_safe

from campaigns.models import Match, seat_colour
from formats.league.games import Pairing
from ui.templatetags.components import flashed, icon

register = template.Library()


@register.simple_tag
def table_rows(pairings: Iterable[Pairing], postponed: Collection[int] = ()) -> SafeString:
    tick = icon("tick")
    rows = ""
    for pairing in pairings:
        number = pairing.table if pairing.away_id else "–"
        game = f'<span class="no">{number}</span> {_sides(pairing)}'
        if pairing.id in postponed:
            rows += f'<li class="muted">{game} <span class="tag quiet">Postponed</span></li>\n'
        elif pairing.status in Match.UNSETTLED:
            rows += f"<li>{game}</li>\n"
        else:
            rows += f'<li class="muted">{game} {tick}</li>\n'
    return mark_safe(rows)


def _sides(pairing: Pairing) -> str:
    home = flashed(pairing.home, seat_colour(pairing.home_id, pairing.home_colour))
    if pairing.away_id is None:
        return f"{home} (bye)"
    return f"{home} v {flashed(pairing.away, seat_colour(pairing.away_id, pairing.away_colour))}"
