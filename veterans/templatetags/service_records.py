"""The parts of a figure's page. They are Python, since a template for each game would be slow."""

from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby

from django import template
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe

from pictures.albums import Album
from rules.service import Engagement, Kind
from rules.words import counted, repeated
from ui.addresses import address
from ui.templatetags.components import NO_BREAK_SPACE
from veterans import telling
from veterans.histories import Tour
from veterans.records import Entry, Totals

register = template.Library()
Game = tuple[Tour, Entry, Engagement | None]

GAMES_IN_THE_RIBBON = 20
MOST_PIPS = 6  # in one game's column
LETTERS = {"win": "W", "minor_win": "W", "draw": "D", "minor_loss": "L", "loss": "L"}


@register.simple_tag
def service_totals(totals: Totals) -> SafeString:
    numbers = {
        "Games": totals.games,
        "Won": totals.wins,
        "Kills": totals.kills,
        "Objectives": totals.objectives,
        "Wounds": totals.wounds,
        "Falls": totals.falls,
    }
    facts = "".join(f"<div><dt>{name}</dt><dd>{number}</dd></div>" for name, number in numbers.items())
    return mark_safe(f'<dl class="facts">{facts}</dl>')


@register.simple_tag
def rosettes(totals: Totals) -> SafeString:
    items = "".join(f"<li>{escape(award)}</li>" for award in telling.awards(totals.awards))
    return mark_safe(f'<ul class="rosettes">{items}</ul>' if items else "")


@register.simple_tag
def ribbon(games: Sequence[Game]) -> SafeString:
    """The latest game first, as in the list: a tile for each result, under a pip for each kill and objective."""
    played = [(entry, game) for _, entry, game in games if game and entry.played][:GAMES_IN_THE_RIBBON]
    if not played:
        return mark_safe("")
    columns = "".join(_column(entry, game) for entry, game in played)
    won = sum(game.won for _, game in played)
    label = f"Won {won} of the last {counted(len(played), 'game')}. Each is listed below."
    return mark_safe(f'<div class="ribbon" role="img" aria-label="{label}">{columns}</div>')


def _column(entry: Entry, game: Engagement) -> str:
    pips = ['<i class="kill"></i>'] * entry.kills + ['<i class="objective"></i>'] * entry.objectives
    more = f"<small>+{len(pips) - MOST_PIPS}</small>" if len(pips) > MOST_PIPS else ""
    letter = LETTERS[game.result]
    fell = ' class="fell"' if entry.fell else ""
    return f'<span{fell}><b class="{letter}">{letter}</b>{"".join(pips[:MOST_PIPS])}{more}</span>'


@register.simple_tag
def service_timeline(games: Iterable[Game]) -> SafeString:
    """Under a heading for each campaign."""
    html = ""
    for _, same_campaign in groupby(games, key=lambda each: each[0].seat):
        own = list(same_campaign)
        tour = own[0][0]
        link = f'<a class="tall" href="{address("campaign", tour.campaign_key)}">{escape(tour.campaign_name)}</a>'
        items = "".join(_item(entry, game) for _, entry, game in own)
        html += f'<h3>{link}</h3><ol class="timeline service">{items}</ol>'
    return mark_safe(html)


def _item(entry: Entry, game: Engagement | None) -> str:
    if game is None:
        return f"<li><p><b>Before its first game</b></p>{_what_it_did(entry)}</li>"
    facts = [game.label, telling.RESULTS[game.result]]
    if game.opponent:
        facts[-1] += f" against {game.opponent}"
    if game.when:
        day = timezone.localtime(game.when)
        facts.append(f"{day.day} {day:%b %Y}".replace(" ", NO_BREAK_SPACE))
    won = ' class="won"' if game.won and entry.played else ""
    return (
        f'<li{won}><a href="{escape(game.url)}"><b>{escape(game.title)}</b> '
        f"<small>{escape(' · '.join(facts))}</small></a>{_what_it_did(entry)}</li>"
    )


def _what_it_did(entry: Entry) -> str:
    html = ""
    if tallies := telling.tallies(entry):
        html += f"<p>{', '.join(tallies)}</p>"
    if entry.fell and entry.said(Kind.DEATH) != [entry.how]:
        html += f'<p class="fall">{escape(entry.how or "Taken out")}</p>'
    for (kind, text), count in Counter(entry.notes).items():
        html += f'<p class="note {kind}">{escape(repeated(text, count))}</p>'
    return html


@register.simple_tag
def alike_links(alike: Iterable[tuple[int, str]], album: Album, current: str) -> SafeString:
    """Lists show identical figures once, so this is the way to the rest of them."""
    links = ""
    for number, key in alike:
        mark = ' aria-current="page"' if key == current else ""
        links += (
            f'<a href="{album.record_address(key)}"{mark}><span class="unseen">Number </span>{number}</a>'
        )
    return mark_safe(links)
