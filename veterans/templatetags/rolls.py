"""The lists of a roll of honour and a memorial. Each needs `albums`, `shared` and `namesakes` in its context."""

from collections.abc import Iterable
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from pictures.albums import Size
from rules.news import company
from rules.words import counted
from ui.addresses import address
from veterans import telling
from veterans.rolls import Leader, Named, Placed

register = template.Library()
ON_THE_PODIUM = 3
FEAT_NOUNS = {"kills": "kill", "objectives": "objective", "recoveries": "fall"}


def _portrait(context: template.Context, named: Named, size: Size) -> str:
    return str(context["albums"][named.seat].portrait(named.key, size))


def _name(context: template.Context, named: Named) -> str:
    """A link that covers its card or row."""
    summary = named.summary
    url = context["albums"][named.seat].record_address(named.key)
    name = summary.name
    if (named.seat, name) in context["namesakes"]:
        name = telling.numbered(name, summary.number)
    whose = company(named.player, named.team) if context["shared"] else ""
    return f'<a href="{url}">{escape(name)}</a><small>{escape(whose)}</small>'


def _deeds(named: Named) -> str:
    totals = named.summary.totals
    dead = ' <span class="tag quiet">Fallen</span>' if named.summary.death else ""
    awards = "".join(f'<p class="note award">{escape(award)}</p>' for award in telling.awards(totals.awards))
    return f"<p>{telling.career(totals)}{dead}</p>{awards}"


@register.simple_tag(takes_context=True)
def roll_of_honour(context: template.Context, places: list[Placed]) -> SafeString:
    podium = "".join(
        f'<li class="place-{place}"><span class="seal">{place}</span>{_portrait(context, named, "large")}'
        f'<div class="named">{_name(context, named)}{_deeds(named)}</div>{_merit(named)}</li>'
        for place, named in places[:ON_THE_PODIUM]
    )
    rest = "".join(
        f'<li><span class="no">{place}</span>{_portrait(context, named, "small")}'
        f'<div class="named">{_name(context, named)}{_deeds(named)}</div>{_merit(named)}</li>'
        for place, named in places[ON_THE_PODIUM:]
    )
    return mark_safe(f'<ol class="podium">{podium}</ol>' + (f'<ol class="roll">{rest}</ol>' if rest else ""))


def _merit(named: Named) -> str:
    return f'<p class="merit"><b>{named.score}</b> <small>merit</small></p>'


@register.simple_tag(takes_context=True)
def feat_holders(context: template.Context, feats: Iterable[Leader]) -> SafeString:
    items = ""
    for title, column, named, shared in feats:
        tally = counted(named.score, FEAT_NOUNS[column]) + (" survived" if column == "recoveries" else "")
        items += (
            f'<li>{_portrait(context, named, "medium")}<div class="named"><p class="kicker">{title}</p>'
            f"{_name(context, named)}<p>{tally}{', a shared record' if shared else ''}</p></div></li>"
        )
    return mark_safe(f'<ul class="holders">{items}</ul>')


@register.simple_tag(takes_context=True)
def stones(context: template.Context, dead: Iterable[Named]) -> SafeString:
    # A stone counts only this campaign's games. The figure's own page has the rest, for those who may see them.
    span = " this season" if context["campaign"].last_season else ""
    items = ""
    for named in dead:
        summary = named.summary
        epitaph = _epitaph(context, named)
        where = f"<small>{escape(telling.occasion(summary.last_game))}</small>" if summary.last_game else ""
        items += (
            f'<li>{_portrait(context, named, "medium")}<div class="named">{_name(context, named)}</div>{epitaph}'
            f'<p class="end">{escape(summary.death)}{where}</p>'
            f'<p class="served">{telling.career(summary.totals)}{span}</p></li>'
        )
    return mark_safe(f'<ul class="stones">{items}</ul>')


def _epitaph(context: template.Context, named: Named) -> str:
    if named.epitaph:
        return f"<blockquote>{escape(named.epitaph)}</blockquote>"
    access = context["access"]
    if not (access.organises or (access.seat and access.seat.pk == named.seat)):
        return ""
    url = address("seat-words", access.campaign.key, named.seat, named.key)
    whose = f'<span class="unseen"> for {escape(named.summary.name)}</span>'
    return f'<a class="button plain" href="{url}">Write an epitaph{whose}</a>'


@register.simple_tag(takes_context=True)
def survivor_list(context: template.Context, survivors: Iterable[Named]) -> SafeString:
    items = "".join(
        f'<li>{_portrait(context, named, "small")}<div class="named">{_name(context, named)}'
        f"<p>{counted(named.score, 'fall')} in {counted(named.summary.totals.games, 'game')}</p></div></li>"
        for named in survivors
    )
    return mark_safe(f'<ul class="holders">{items}</ul>')
