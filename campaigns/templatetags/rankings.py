"""The lists on the rankings page. They are Python, since a template would be slow for so many rows."""

from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from campaigns.rankings.club import Place
from players.pages import pages_of
from rules.ratings import GAMES_TO_BE_RANKED, Record
from rules.win_rates import MissionRates, Rate, folded
from rules.words import counted
from ui.templatetags.components import OWN_ROW

register = template.Library()
PODIUM = 3
UNFOLDED = 10  # rows of a list, before the rest are folded away
FEW_GAMES = 5  # a rate that rests on fewer is drawn faintly
PROVISIONAL = (
    '<tr class="divider"><th colspan="4" scope="colgroup">'
    f"Provisional: fewer than {GAMES_TO_BE_RANKED} games</th></tr>\n"
)


@register.simple_tag
def ranking_body(places: list[Place], own: Place | None) -> SafeString:
    pages = pages_of(place.player for place in places)
    ranked = provisional = ""
    for place in places:
        row = _place_row(place, place is own, pages.get(place.player, ""))
        if place.rank:
            ranked += row
        else:
            provisional += row
    return mark_safe(ranked + (PROVISIONAL if provisional else "") + provisional)


def _place_row(place: Place, is_own: bool, page: str) -> str:
    rank = f"{place.rank or '–'}"
    if place.rank and place.rank <= PODIUM:
        rank = f'<span class="medal">{rank}</span>'
    name = f'<a href="{escape(page)}">{escape(place.name)}</a>' if page else escape(place.name)
    you = ' <span class="tag">You</span>' if is_own else ""
    guest = "" if place.player else " · no account"
    return (
        f"<tr{OWN_ROW if is_own else ''}><td>{rank}</td>"
        f'<th scope="row">{name}{you}<small>{counted(place.record.games, "game")}{guest}</small></th>'
        f"<td>{place.record}</td><td>{place.points}</td></tr>\n"
    )


@register.simple_tag
def rate_list(rates: list[Rate]) -> SafeString:
    return mark_safe(_folded_list([_rate_item(rate) for rate in rates], "rates"))


@register.simple_tag
def mission_list(missions: list[MissionRates], own: dict[str, Record]) -> SafeString:
    """`own` is the viewer's record in each."""
    items = [_mission_item(mission, own.get(folded(mission.name))) for mission in missions]
    return mark_safe(_folded_list(items, "mission-rates"))


def _mission_item(mission: MissionRates, own: Record | None) -> str:
    rates = mission.roles + ([Rate("You", own)] if own else [])
    body = _list([_rate_item(rate) for rate in rates], "rates")
    if mission.factions:
        factions = _list([_rate_item(rate) for rate in mission.factions], "rates")
        body += f"<details><summary>Factions in this mission</summary>{factions}</details>"
    return (
        f'<li class="card"><h3>{escape(mission.name)}</h3>'
        f'<p class="muted">{counted(mission.games, "game")}, {mission.draws or "none"} drawn</p>{body}</li>\n'
    )


def _rate_item(rate: Rate) -> str:
    record = rate.record
    games = record.games
    few = ' class="few"' if games < FEW_GAMES else ""
    return (
        f"<li{few}><span>{escape(rate.name)}</span><small>{counted(games, 'game')}</small><b>{record.win_rate}%</b>"
        f'<progress max="{games}" value="{record.wins}" aria-hidden="true"></progress></li>\n'
    )


def _folded_list(items: list[str], css_class: str) -> str:
    shown = _list(items[:UNFOLDED], css_class)
    if rest := items[UNFOLDED:]:
        shown += (
            f"<details><summary>{len(rest)} more, played less</summary>{_list(rest, css_class)}</details>"
        )
    return shown


def _list(items: list[str], css_class: str) -> str:
    return f'<ul class="{css_class}">{"".join(items)}</ul>' if items else ""
