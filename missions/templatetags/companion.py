"""The companion's tokens, log and choices. They are Python, since the page draws them all again at every tap."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from missions.companion import Entry
from missions.table.fight import Choice
from missions.table.tokens import Token
from pictures.albums import Album
from rules.briefing import without_stats
from rules.companion import GameInProgress
from rules.groups import Group, left, next_to_mark
from rules.ien.fight.aims import Aim
from rules.ien.fight.combatants import POSSESSED, Combatant
from rules.kit import OUT
from ui.templatetags.components import dice, stat_line, tags_of

register = template.Library()
SHORT_MARKS = {"stunned": "Stun"}
WEAPONS_NAMED = 2


@register.simple_tag(takes_context=True)
def tokens(context: template.Context, side_tokens: Sequence[Token]) -> SafeString:
    """The page's `albums` are by the keys of the sides that have one: a rolled enemy has none."""
    game = context["game"]
    aim = context["aim"]
    aimed = f"{aim.query}&" if aim and aim.by else ""
    html = ""
    for token in side_tokens:
        group = token.group
        album = context["albums"].get(group.side.key)
        html += (
            f'<li class="{_classes(game, group, aim)}">'
            f"{_face(game, token, aim, aimed, album)}{_marks(game, token)}"
            f"{_sheet(game, token, context['injury'], context['stat_lines'], album)}"
            "</li>"
        )
    return mark_safe(html)


def _classes(game: GameInProgress, group: Group, aim: Aim | None) -> str:
    classes = "token"
    if not left(game, group):
        classes += " gone"
    if aim and aim.by in group.ids:
        classes += " acting"
    if aim and aim.at in group.ids:
        classes += " targeted"
    return classes


def _face(game: GameInProgress, token: Token, aim: Aim | None, aimed: str, album: Album | None) -> str:
    """It picks the group where the companion resolves attacks, and otherwise opens its sheet."""
    group = token.group
    figure = group.line.figure
    tags = [*tags_of(figure, group.line.role)[:1], *_effects(game, left(game, group))]
    badges = "".join(f'<span class="tag">{escape(tag)}</span>' for tag in tags)
    kit = figure.carried("weapon") or [item for item in figure.gear if item.kind != "armour"]
    weapons = [item.name for item in kit]
    under = token.order.short if token.order else ", ".join(weapons[:WEAPONS_NAMED])
    detail = f"<i>{escape(token.detail)}</i> " if token.detail else ""
    words = _portrait(game, group, album) + (
        f'<span><b>{escape(figure.title)}</b> {detail}<span class="count">{_count(game, group)}</span></span>'
        f"<small>{badges}{escape(under)}</small>"
    )
    id = escape(group.id)
    if aim is None:
        return (
            f'<button type="button" class="face" id="face-{id}" popovertarget="sheet-{id}">{words}</button>'
        )
    return f'<a class="face" id="face-{id}" href="?{escape(aimed)}pick={id}" data-look>{words}</a>'


def _portrait(game: GameInProgress, group: Group, album: Album | None) -> str:
    """A group wears the photo of one who is still in the fight, if any has one."""
    if album is None:
        return ""
    keys = [game.placed[id][1].figure.key for id in left(game, group) or group.ids]
    key = next((key for key in keys if key in album.portraits), group.line.figure.key)
    return str(album.portrait(key))


def _effects(game: GameInProgress, ids: Sequence[str]) -> list[str]:
    return list(dict.fromkeys(name for id in ids for name in game.effects(id)))


def _count(game: GameInProgress, group: Group) -> str:
    """Such as `9/12, 2 down`. companion-waiting.js writes the same while a tap is waiting."""
    if len(group.ids) == 1:
        return ""
    marks = [game.mark_of(id) for id in group.ids]
    parts = [f"{len(marks) - marks.count(OUT)}/{len(marks)}"]
    parts += [f"{marks.count(mark)} {mark}" for mark in game.kit.marks if mark != OUT and mark in marks]
    return escape(", ".join(parts))


def _marks(game: GameInProgress, token: Token) -> str:
    """For a lone figure they are toggles. For a group, each tap marks one more."""
    group = token.group
    if len(group.ids) == 1:
        return _toggles(group.id, token.title, game.kit.marks, game.mark_of(group.id))
    buttons = ""
    for mark in game.kit.marks:
        id = next_to_mark(game, group, mark)
        state = f'value="mark:{escape(id)}:{escape(mark)}"' if id else "disabled"
        buttons += _mark_button(mark, f"{token.title}, one of them", state)
    return buttons


@lru_cache(maxsize=2048)
def _toggles(id: str, name: str, marks: tuple[str, ...], marked: str) -> str:
    buttons = ""
    for mark in marks:
        if mark == marked:
            state = f'value="mark:{escape(id)}:" aria-pressed="true"'
        else:
            state = f'value="mark:{escape(id)}:{escape(mark)}" aria-pressed="false"'
        buttons += _mark_button(mark, name, state)
    return buttons


def _mark_button(mark: str, name: str, state: str) -> str:
    label = escape(SHORT_MARKS.get(mark, mark.title()))
    return f'<button name="tap" data-mark="{escape(mark)}" {state} aria-label="{escape(name)}: {label}">{label}</button>'


def _sheet(
    game: GameInProgress, token: Token, injury: str | None, stat_lines: bool, album: Album | None
) -> str:
    group = token.group
    figure = group.line.figure
    if POSSESSED in game.effects(group.id):
        figure = figure.but(stats=Combatant(game, group.id).stats.written())
    if not stat_lines:
        figure = without_stats(figure)
    id = escape(group.id)
    order = f'<p class="order">{escape(token.order.text)}</p>' if token.order else ""
    # Among several, a photo tells which miniature has which number.
    shown = album.portraits if album and len(group.ids) > 1 else {}
    members = ""
    for member in group.ids:
        key = game.placed[member][1].figure.key
        members += _member(game, member, injury, album.portrait(key) if album and key in shown else "")
    return (
        f'<div class="sheet" popover id="sheet-{id}">{close(f"sheet-{id}")}'
        f'<div class="figure no-number">{stat_line(figure, "", group.line.role)}</div>'
        f"{order}{members}</div>"
    )


def _member(game: GameInProgress, id: str, injury: str | None, portrait: str) -> str:
    side, line = game.placed[id]
    marked = game.mark_of(id)
    buttons = _toggles(id, f"{line.figure.title}, no. {line.number}", game.kit.marks, marked)
    if line.uses:
        used = game.used(side, line)
        after = (used + 1) % (line.uses + 1)  # a tap after the last grenade gives them all back
        buttons += (
            f'<button name="tap" value="use:{escape(id)}:{after}">Grenades: {line.uses - used}</button>'
        )
    if injury:
        buttons += f'<button name="tap" value="roll:{escape(injury)}:{escape(id)}">Injury</button>'
    for effect in game.effects(id):
        buttons += f'<span class="tag">{escape(effect)}</span>'
    return (
        f'<div class="member" data-figure="{escape(id)}" data-marked="{escape(marked)}">'
        f'<span class="no">{line.number}</span>{portrait}{buttons}</div>'
    )


@register.simple_tag
def close(sheet: str) -> SafeString:
    return mark_safe(
        f'<button type="button" class="close" popovertarget="{escape(sheet)}" popovertargetaction="hide">Close</button>'
    )


@register.simple_tag
def told(entry: Entry) -> SafeString:
    """What a tap did, with each roll's dice before the words that they led to."""
    parts = []
    for event in entry.events:
        if event.text:
            words = f"<b>{escape(event.text)}</b>" if event.kind in ("mark", "end") else escape(event.text)
            parts.append("".join(dice(roll) + "&nbsp;" for roll in event.rolls) + words)
    return mark_safe(" ".join(parts))


@register.simple_tag
def log_lines(entries: Sequence[Entry]) -> SafeString:
    lines = [told(entry) for entry in entries]
    return mark_safe("".join(f"<li>{line}</li>" for line in lines if line))


@register.simple_tag
def choices(*rows: Sequence[Choice]) -> SafeString:
    return mark_safe("".join(f'<p class="chips">{"".join(map(_chip, row))}</p>' for row in rows if row))


def _chip(choice: Choice) -> str:
    query = choice.aim.query if choice.aim else ""
    state = ' aria-current="true"' if choice.is_on else ""
    return f'<a class="button" id="{escape(choice.id)}" href="?{escape(query)}" data-look{state}>{escape(choice.label)}</a>'
