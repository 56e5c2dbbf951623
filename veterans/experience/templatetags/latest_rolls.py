"""The cards of a team's latest rolls: what each came to, and any choice that it leaves."""

from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from campaigns.access import Access
from pictures.albums import Album
from rules.experience.careers import Result
from rules.experience.stats import scales, stepped
from rules.experience.tables import Effect
from rules.roster import Figure
from rules.words import counted
from ui.addresses import address
from ui.templatetags.components import NO_BREAK_SPACE, dice, guard, icon, in_place
from veterans.experience.teams import Fresh

register = template.Library()


@register.simple_tag(takes_context=True)
def latest_rolls(context: template.Context, access: Access, fresh: list[Fresh], album: Album) -> SafeString:
    hidden = guard(context)
    html = ""
    for each in fresh:
        if each.mark.value.row.dies:
            html += _death(access, each, album, mourns=context["own"])
        else:
            html += _card(access, each, album, hidden)
    return mark_safe(html)


def _dice(result: Result) -> str:
    """A d66 is two rolls, so neither has its total."""
    total = ""
    if len(result.rolls) == 2:
        tens, units = result.rolls
        total = f"<b>{tens.total}{units.total}</b>"
    return f'<span class="rolled">{"".join(map(dice, result.rolls))}{total}</span>'


def _death(access: Access, fresh: Fresh, album: Album, *, mourns: bool) -> str:
    veteran, mark, _ = fresh
    key = access.campaign.key
    result = mark.value
    cause = f"{result.row.name}, by an organiser's ruling" if result.overruled else result.row.name
    if result.game:
        cause += f" · {result.game.label}"
    links = f'<a class="button" href="{address("memorial", key)}">The memorial</a>'
    if mourns:
        words = address("seat-words", key, mark.seat_id, mark.figure_key)
        links = f'<a class="button" href="{words}">{icon("quill")} Write an epitaph</a>{links}'
    return (
        f'<div class="card outcome fatal" id="roll-{mark.pk}">{album.portrait(mark.figure_key, "large")}'
        f"<h3>{escape(veteran.label)} is dead</h3><p>{_dice(result)}</p><p>{escape(cause)}</p>"
        f'<div class="actions">{links}</div></div>'
    )


def _card(access: Access, fresh: Fresh, album: Album, hidden: str) -> str:
    veteran, mark, may_choose = fresh
    result = mark.value
    kind = f"{result.kind} roll, overruled" if result.overruled else f"{result.kind} roll"
    if may_choose and result.awaits_choice:
        body = f"<h3>{escape(result.row.name)}: choose one</h3>{_choices(access, fresh, hidden)}"
    else:
        body = _outcome(access.campaign.game, veteran.figure, result)
    if may_choose and not result.awaits_choice:
        # It has the id of the button that was just pressed, so htmx gives it the focus.
        summary = f'<summary id="choice-{mark.pk}-{result.chosen}">Change it, until its next game</summary>'
        body += f"<details>{summary}{_choices(access, fresh, hidden)}</details>"
    return (
        f'<div class="card outcome" id="roll-{mark.pk}"><header>{album.portrait(mark.figure_key)}'
        f'<div><p class="kicker">{kind}</p><b>{escape(veteran.label)}</b></div>{_dice(result)}</header>'
        f"{body}</div>"
    )


def _outcome(game: str, figure: Figure, result: Result) -> str:
    """`figure` has had the effect already."""
    sentences = [result.meaning]
    for change in result.effect.changes if result.effect else ():
        if written := figure.stats.get(change.stat):
            scale = scales(game).get(change.stat)
            sentences += [
                f"Its card now says {change.stat}{NO_BREAK_SPACE}{written}.",
                scale.note if scale else "",
            ]
    return f"<p><b>{escape(result.name)}.</b> {escape(' '.join(sentences))}</p>"


def _choices(access: Access, fresh: Fresh, hidden: str) -> str:
    veteran, mark, _ = fresh
    result = mark.value
    html = f'<input type="hidden" name="mark" value="{mark.pk}">'
    if result.row.misses and result.awaits_choice:
        html += f'<p class="help">It also misses {counted(result.row.misses, "game")}.</p>'
    for index, effect in enumerate(result.row.choices):
        state = f'id="choice-{mark.pk}-{index}" aria-pressed="false"'
        if index == result.chosen:
            state = 'aria-pressed="true"'
        meaning = effect.meaning
        if result.awaits_choice:
            meaning += _would_do(access.campaign.game, veteran.figure, effect)
        html += (
            f'<button name="choice" value="{index}" {state}>'
            f"{escape(effect.name)} <span>{escape(meaning)}</span></button>"
        )
    url = address("experience-choose", access.campaign.key, mark.seat_id)
    return f'<form method="post" action="{url}" {in_place()}>{hidden}{html}</form>'


def _would_do(game: str, figure: Figure, effect: Effect) -> str:
    """Such as `: 3 to 4`, for an effect that is one change to one stat."""
    if effect.text or len(effect.changes) != 1:
        return ""
    [change] = effect.changes
    before = figure.stats.get(change.stat, "")
    after = stepped(game, change.stat, before, change.steps)
    return f": {before} to {after}" if after != before else ""
