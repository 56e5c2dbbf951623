"""Experience on pages. Its lists are Python, since a template for each figure would be slow."""

from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from campaigns.access import Access
from campaigns.formats import Step
from campaigns.models import Seat
from pictures.albums import Album
from rules.experience.careers import Career, Result, condition_of
from rules.experience.tables import Kind, Table
from rules.words import counted
from ui.addresses import address
from ui.templatetags.components import icon, stat_line
from veterans.experience import steps
from veterans.experience.models import Mark
from veterans.experience.teams import Veteran

register = template.Library()


@register.simple_tag
def rolls_step(access: Access) -> Step | None:
    """For `components/step.html`, if the viewer has rolls or choices to make."""
    if not access.campaign.experience or access.seat is None:
        return None
    return steps.step_for(access, steps.owing_in([access.campaign.pk]))


@register.simple_tag
def owed_rolls(access: Access) -> SafeString:
    """The same as a small reminder, for a page that is about something else."""
    step = rolls_step(access)
    if step is None:
        return mark_safe("")
    return mark_safe(
        f'<div class="next vacancy"><div><p><b>{escape(step.title)}.</b> {escape(step.detail)}</p></div>'
        f'<a class="button" href="{step.url}">{icon("die")} {escape(step.button)}</a></div>'
    )


@register.simple_tag
def table_rows(access: Access, kind: Kind, table: Table, edits: bool) -> SafeString:
    html = ""
    for index, row in enumerate(table.rows):
        name = escape(row.name)
        link = ""
        if edits:
            url = address(f"experience-{kind}", access.campaign.key, index)
            link = f'<a class="button plain" href="{url}">Edit<span class="unseen"> {name}</span></a>'
        html += (
            f'<li><span class="span">{row.span}</span>'
            f'<p class="grow"><b>{name}</b><br><small>{escape(row.meaning)}</small></p>{link}</li>'
        )
    return mark_safe(f'<ul class="rows results">{html}</ul>' if html else "")


@register.simple_tag
def careers(access: Access, seat: Seat, veterans: list[Veteran], album: Album) -> SafeString:
    html = ""
    for veteran in veterans:
        figure = veteran.figure
        # Its gear ends with a note of each effect, which its history says anyway.
        if notes := len(set(condition_of(veteran.career.results).effects)):
            figure = figure.but(gear=figure.gear[:-notes])
        history = "".join(_mark(access, mark) for mark in veteran.marks)
        record = address("seat-record", access.campaign.key, seat.pk, figure.key)
        label = escape(f"Service record of {veteran.label}")
        html += (
            f'<div class="figure career{" dead" if figure.is_dead else ""}">'
            f'<a href="{record}" aria-label="{label}">{album.portrait(figure.key)}</a><div>'
            f"{stat_line(figure, '†' if figure.is_dead else veteran.number)}"
            f"{_progress(veteran.career)}"
            f"{f'<ul>{history}</ul>' if history else ''}</div></div>"
        )
    return mark_safe(html)


def _progress(career: Career) -> str:
    totals = career.totals
    deeds = ((totals.games, "game"), (totals.kills, "kill"), (totals.objectives, "objective"))
    earned = ", ".join(counted(count, noun) for count, noun in deeds if count)
    html = f'<p class="xp"><b>{career.xp} XP</b> <small>{earned}</small>'
    goal = career.next_threshold
    if goal is None or career.is_dead:
        return f"{html}</p>"
    return (
        f"{html}<small>Advance at {goal}</small></p>"
        f'<progress value="{career.xp}" max="{goal}" aria-label="XP towards the next advance"></progress>'
    )


def _mark(access: Access, mark: Mark) -> str:
    result = mark.value
    text = f"<b>{escape(result.name)}.</b> {escape(result.meaning)}"
    if result.lapsed:
        text = f'<del class="undone">{text}</del>'
    link = ""
    if access.organises and result.kind != "xp" and not result.lapsed:
        url = address("experience-overrule", access.campaign.key, mark.seat_id, mark.pk)
        about = escape(f"{result.name} for {mark.name}")
        link = f'<a class="button plain" href="{url}">Overrule<span class="unseen"> {about}</span></a>'
    return f"<li><p>{text} <small>{escape(' · '.join(_notes(result)))}</small></p>{link}</li>"


def _notes(result: Result) -> list[str]:
    notes = []
    if result.game:
        notes.append(result.game.label)
    elif result.carried and result.kind != "xp":  # carried XP say so in their name
        notes.append("Last season")
    if result.overruled:
        notes.append("Overruled")
    if result.lapsed:
        notes.append("Lapsed after a correction")
    return notes
