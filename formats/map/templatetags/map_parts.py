"""The lists on a map campaign's pages. They are Python, since a template would be slow for so many rows."""

from collections.abc import Iterable
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from campaigns.models import Campaign, Seat
from formats.map.models import Territory
from formats.map.picture.chart import Chart
from formats.map.picture.tables import Member, SideRow, Waiting
from rules.map_campaign.board import Challenge
from rules.map_campaign.drawing import island
from rules.map_campaign.drawing.liveries import Livery
from rules.map_campaign.settings import Kind
from ui.addresses import address
from ui.templatetags.components import OWN_ROW, flashed

register = template.Library()


@register.simple_tag
def sign(name: str) -> SafeString:
    return mark_safe(island.sign(name))


@register.simple_tag
def swatch(livery: Livery) -> SafeString:
    return mark_safe(island.swatch(livery))


@register.simple_tag
def standings_rows(campaign: Campaign, rows: Iterable[SideRow], own: Seat | None = None) -> SafeString:
    html = ""
    for row in rows:
        standing = row.standing
        mark = OWN_ROW if own and own.pk in standing.players else ""
        each = f"<small>{row.each}</small>" if row.each else ""
        html += (
            f"<tr{mark}><td>{standing.rank}</td><td>{_side(campaign, row)}</td>"
            f'<td><span data-side="{standing.side}">{row.land}</span>{each}</td><td>{row.record}</td></tr>\n'
        )
    return mark_safe(html)


def _side(campaign: Campaign, row: SideRow) -> str:
    swatch = island.swatch(row.livery)
    if not row.is_alliance:
        [member] = row.members
        link = address("seat", campaign.key, member.seat.pk)
        return f'<a href="{link}">{swatch}<span><b>{escape(row.name)}</b>{_absence(member)}</span></a>'
    members = "".join(
        f'<a href="{address("seat", campaign.key, member.seat.pk)}"><span class="letters">'
        f"{escape(member.livery.letters)}</span><span>{escape(member.seat.name)}{_absence(member)}</span></a>"
        for member in row.members
    )
    return f'<p class="alliance">{swatch}<b>{escape(row.name)}</b></p><p class="allies">{members}</p>'


def _absence(member: Member) -> str:
    if not member.is_away:
        return ""
    return f' <span class="tag quiet">{"Dropped" if member.seat.dropped else "Away"}</span>'


def _versus(chart: Chart, *seats: int) -> str:
    """In the colours that they have on the map."""
    names = []
    for pk in seats:
        seat = chart.state.seats[pk]
        livery = chart.liveries.get(pk)
        names.append(flashed(seat.name, livery.colour if livery else seat.shown_colour))
    return " v ".join(names)


@register.simple_tag
def waiting_rows(chart: Chart, rows: Iterable[Waiting]) -> SafeString:
    html = ""
    for match, prize, status in rows:
        html += (
            f'<li><a class="grow tall" href="{match.get_absolute_url()}"><span>'
            f"<b>{_versus(chart, *(seat.pk for seat in match.seats))}</b> "
            f"<small>{f'For {escape(prize)}' if prize else 'A friendly'}</small></span></a> "
            f'<span class="tag quiet">{status}</span></li>\n'
        )
    return mark_safe(html)


@register.simple_tag
def played_rows(
    chart: Chart, games: Iterable[Challenge], void_headings: dict[int, str] | None = None
) -> SafeString:
    """For games that are settled. `void_headings` says how the void ones ended."""
    state = chart.state
    html = ""
    for game in games:
        prize = f"For {escape(state.territories[game.territory].name)}" if game.territory else "A friendly"
        outcome = f"{escape(state.seats[game.winner].name)} won" if game.winner else "Drawn"
        if game.state != "played":
            outcome = (void_headings or {}).get(game.game, "Void")
        html += (
            f'<li><span class="no">R{game.round}</span> '
            f'<a class="grow tall" href="{address("match", state.campaign.key, game.game)}"><span>'
            f"<b>{_versus(chart, game.challenger, game.defender)}</b> <small>{prize}</small></span></a> "
            f"<small>{outcome}</small></li>\n"
        )
    return mark_safe(html)


@register.simple_tag
def benefit_rows(kinds: Iterable[Kind]) -> SafeString:
    rows = "".join(
        f"<li>{island.sign(kind.key)}<span><b>{escape(kind.name)}.</b> {escape(kind.benefit)}</span></li>"
        for kind in kinds
    )
    return mark_safe(f'<ul class="kinds">{rows}</ul>')


@register.simple_tag
def territory_links(chart: Chart, territories: Iterable[Territory]) -> SafeString:
    holders = chart.state.board.holders
    html = ""
    for territory in territories:
        whose = chart.whose(holders.get(territory.pk), is_home=chart.is_home(territory)).removesuffix(".")
        html += (
            f'<li><a href="{territory.get_absolute_url()}">{island.sign(territory.kind)}'
            f"<span><b>{escape(territory.name)}</b> <small>{escape(whose)}</small></span></a></li>"
        )
    return mark_safe(f'<ul class="territories">{html}</ul>')
