"""The rows of a campaign's long lists. They are Python, since a template would be slow for so many."""

from collections.abc import Iterable
from html import escape

from django import template
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe

from campaigns.matches import occasions
from campaigns.models import Campaign, JournalEntry, Match
from ui.addresses import address
from ui.templatetags.components import OWN_ROW, dice, flashed, shortened

register = template.Library()
register.filter(occasions.occasion)
STATUS_LABELS = dict(Match.Status.choices)
LONGEST_NAME = 18  # in the journal


@register.simple_tag
def game_rows(
    campaign: Campaign, games: Iterable[Match], notes: bool, with_round: bool, marked: int | None
) -> SafeString:
    """`marked` is the id of the viewer's own game."""
    rows = ""
    for match in games:
        mark = OWN_ROW if match.pk == marked else ""
        note = f"<small>{escape(match.note)}</small>" if notes and match.note else ""
        rows += (
            f"<li{mark}>"
            f'<span class="no">{_number(match, with_round)}</span> '
            f'<a class="grow tall" href="{address("match", campaign.key, match.pk)}">'
            f"<span><b>{_sides(match)}</b> {note}</span>"
            "</a> "
            f"{_outcome(match)}"
            "</li>\n"
        )
    return mark_safe(rows)


@register.filter
def occasion_and_table(match: Match) -> str:
    """Such as `Round 2 · Table 3`, or `Game 7`. A bye has no table."""
    return occasions.occasion_and_table(match, " · Table") if match.away_id else occasions.occasion(match)


def _sides(match: Match) -> str:
    home = flashed(match.home.name, match.home.shown_colour)
    return f"{home} v {flashed(match.away.name, match.away.shown_colour)}" if match.away else f"{home} (bye)"


def _number(match: Match, with_round: bool) -> str:
    if with_round and not match.round.common_facts.open:
        return f"R{match.round.number}"
    return str(match.table) if match.away_id else "–"


@register.simple_tag
def pairing_notes(games: Iterable[Match]) -> SafeString:
    """Folded, since only an organiser or a dispute needs them."""
    items = "".join(
        f"<li><b>{escape(str(match))}.</b> {escape(match.note)}</li>" for match in games if match.note
    )
    if not items:
        return mark_safe("")
    return mark_safe(
        f'<details class="aside-fold"><summary>Why these pairings</summary><ul class="fine">{items}</ul></details>'
    )


@register.simple_tag
def game_outcome(match: Match) -> SafeString:
    """Its verdict once that counts, and till then how it stands."""
    return mark_safe(_outcome(match))


def _outcome(match: Match) -> str:
    if match.counts:
        return f"<small>{escape(match.verdict)}</small>"
    if not match.round.published:
        return ""
    classes = "tag" if match.status == Match.Status.DISPUTED else "tag quiet"
    label = STATUS_LABELS.get(match.status, match.status)
    if match.postponed and match.status == Match.Status.OPEN:
        label = "Postponed"
    return f'<span class="{classes}">{escape(label)}</span>'


@register.simple_tag
def journal_rows(entries: Iterable[JournalEntry]) -> SafeString:
    zone = timezone.get_current_timezone()
    rows = ""
    for entry in entries:
        when = entry.when.astimezone(zone)
        who = escape(shortened(entry.who, LONGEST_NAME))
        rows += (
            '<li><div class="grow">'
            f'<p class="pts">{entry.number} · {when.day} {when:%b %Y, %H:%M} · {who}</p>'
            f"<p>{_entry_text(entry)}</p>"
            f"{_entry_rolls(entry)}"
            "</div></li>\n"
        )
    return mark_safe(rows)


def _entry_text(entry: JournalEntry) -> str:
    if entry.undone and entry.kind == JournalEntry.Kind.RECORD:  # an undo, which a redo took back
        return f'<span>{escape(entry.text)}</span> <span class="tag quiet">Since redone</span>'
    if entry.undone:
        return f'<span class="undone">{escape(entry.text)}</span> <span class="tag quiet">Undone</span>'
    return f"<span>{escape(entry.text)}</span>"


def _entry_rolls(entry: JournalEntry) -> str:
    """A run of rolls for one thing is labelled once."""
    if not entry.dice:
        return ""
    rolls = ""
    last_label = None
    for roll in entry.rolls:
        label = f"<small>{escape(roll.label)}</small> " if roll.label != last_label else ""
        rolls += f"<span>{label}{dice(roll)}</span> "
        last_label = roll.label
    return f'<p class="actions">{rolls}</p>'
