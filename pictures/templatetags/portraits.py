"""Drawing an `Album`: `{% portrait album figure.key "medium" %}`, `{% badge album %}`, and lists of figures."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe

from pictures.albums import Album, Size
from pictures.pages import Subject
from rules.roster import Figure
from ui.templatetags.components import group_line

register = template.Library()
register.simple_tag(Album.portrait, name="portrait")
register.simple_tag(Album.badge, name="badge")
register.simple_tag(Album.record_address, name="record_address")
register.simple_tag(Album.form_address, name="portrait_form")


@register.simple_tag
def pictured_line(
    album: Album,
    keys: Mapping[int, str],
    figure: Figure,
    numbers: Sequence[int],
    role: str = "",
    ticks: bool = False,
    size: Size = "small",
) -> SafeString:
    """A `group_line` beside its portrait. `keys` are the figures', by their numbers.

    A group is led by its first photo. If it has more, they all follow, each with its number.
    """
    photographed = [number for number in numbers if keys[number] in album.portraits]
    key = keys[(photographed or numbers)[0]]
    face = str(album.portrait(key, size))
    if album.editable:
        label = escape(f"Photo of {figure.title}")
        face = f'<a class="reshoot" href="{album.form_address(key)}" aria-label="{label}">{face}</a>'
    line = str(group_line(figure, numbers, role, ticks, album.record_address(keys[numbers[0]])))
    if len(photographed) > 1:
        faces = "".join(f"<span>{album.portrait(keys[number])}{number}</span>" for number in photographed)
        line += f'<p class="faces">{faces}</p>'
    return mark_safe(f'<div class="pictured">{face}<div>{line}</div></div>')


@register.simple_tag
def gallery(album: Album, subjects: Iterable[Subject], current: str = "") -> SafeString:
    """A button for each figure, which saves the page's form and leads to the figure's photo."""
    items = ""
    for key, title, number in subjects:
        state = ' aria-current="page"' if key == current else ""
        items += (
            f'<li><button form="page-form" name="then" value="{escape(key)}"{state}>{album.portrait(key, "medium")}'
            f"<span>{number}. {escape(title)}</span></button></li>"
        )
    return mark_safe(f'<ul class="gallery">{items}</ul>')


@register.simple_tag
def roll_call(album: Album, figures: Iterable[Figure]) -> SafeString:
    """Their names, each after its portrait."""
    names = [
        f"<span>{album.portrait(figure.key, 'tiny')} {escape(figure.title)}</span>" for figure in figures
    ]
    return mark_safe(", ".join(names))
