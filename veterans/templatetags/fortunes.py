"""A roster's page is below campaigns in the layers, so it asks through tags what they have done to it."""

from collections.abc import Mapping, Sequence
from html import escape

from django import template
from django.http import HttpRequest
from django.utils.safestring import SafeString, mark_safe

from players.auth import viewer
from rosters.models import Roster
from veterans import histories
from veterans.histories import Fortunes, Posting

register = template.Library()


@register.simple_tag
def fortunes_of(request: HttpRequest, roster: Roster) -> Fortunes:
    return histories.fortunes_of(roster.owner_id, roster.game, roster.key, viewer(request))


@register.simple_tag
def where_they_died(
    deaths: Mapping[str, Posting], keys: Mapping[int, str], numbers: Sequence[int]
) -> SafeString:
    """For one line of a roster, which has the identical figures with these numbers."""
    dead = {number: deaths[keys[number]] for number in numbers if keys[number] in deaths}
    sentences = [
        f"{'Died' if len(numbers) == 1 else f'No. {number} died'} in {escape(posting.campaign_name)}."
        for number, posting in dead.items()
    ]
    classes = "died all" if len(dead) == len(numbers) else "died"
    return mark_safe(f'<p class="{classes}">† {" ".join(sentences)}</p>' if dead else "")
