"""The core's own parts of the screen after a game: casualties, and a note or photos."""

from html import escape

from django import forms
from django.http import HttpRequest, QueryDict
from django.utils.safestring import SafeString, mark_safe

from campaigns.matches.deeds_form import DeedsForm, Fighter
from campaigns.matches.lineups import figures_in
from campaigns.models import Casualty
from campaigns.models.figures import Figures
from campaigns.reports.views import ReportForm
from pictures.albums import Album
from rules.identical import grouped
from rules.roster import Figure, Roster
from ui.forms import posted, ticks_field


class CasualtiesForm(forms.Form):
    """One side's. `stored` is what is on record, and `suggested` what to tick if nothing is.

    `fielded` is who played, if the roster may have changed since.
    """

    def __init__(
        self,
        data: QueryDict | None,
        prefix: str,
        roster: Roster,
        stored: list[Casualty],
        suggested: set[str],
        fielded: Figures | None = None,
    ) -> None:
        super().__init__(data, prefix=prefix)
        self.roster = roster
        self.on_record = len(stored)
        self.suggested = 0 if stored else len(suggested)
        self.fighters = {
            key: Fighter(key, number, name)
            for number, key, name in (fielded or figures_in(roster)).numbered()
        }
        for row in stored:
            self.fighters.setdefault(row.figure_key, Fighter(row.figure_key, row.number, row.name))

        on_record = [row.figure_key for row in stored]
        choices = [(key, key) for key in self.fighters]
        self.fields["fallen"] = ticks_field("Casualties", choices, initial=on_record or sorted(suggested))
        self.fields["fallen"].error_messages["invalid_choice"] = "The roster has changed. Mark them again."
        # What was on record when the page was drawn, so that a form left alone overwrites no one's marks.
        self.fields["was"] = forms.CharField(
            widget=forms.HiddenInput, required=False, initial=" ".join(on_record)
        )

    @property
    def ticked(self) -> set[str]:
        return set(self["fallen"].value() or ())

    @property
    def is_changed(self) -> bool:
        return set(self.cleaned_data["fallen"]) != set(self.cleaned_data["was"].split())

    def rows(self, deeds: DeedsForm, album: Album) -> SafeString:
        """Each figure once, with its tick and its boxes. Drawn here, since a template is slow for so many."""
        kits = self._kits()
        ticked = self.ticked
        played = set(deeds.fighters)
        rows = ""
        for fighter in self.fighters.values():
            key, number, name = fighter
            kit = kits.get(key, "No longer in the roster")
            tick = (
                f'<input type="checkbox" name="{self.prefix}-fallen" value="{escape(key)}" '
                f'aria-label="{escape(name)} {number} fell"{" checked" if key in ticked else ""}>'
            )
            boxes = deeds.boxes_of(fighter) if fighter in played else ""
            label = f"<span>{number}. {escape(name)} <small>{escape(kit)}</small></span>"
            rows += f"<li>{album.portrait(key)}{label}{tick}{boxes}</li>"
        return mark_safe(rows)

    def _kits(self) -> dict[str, str]:
        """By the keys of the figures that are still in the roster."""
        keys = {number: figure.key for number, _, figure in self.roster.placed()}
        alike = list(grouped(each for each in self.roster.placed() if each.figure.key in self.fighters))
        kits: dict[str, str] = {}
        for numbers, _, first in alike:
            kit = _what_tells_apart(first, [other for _, _, other in alike if other.title == first.title])
            kits |= {keys[number]: kit for number in numbers}
        return kits


def _what_tells_apart(figure: Figure, namesakes: list[Figure]) -> str:
    """Its kit and traits, less those that all of its name have. `namesakes` has the figure among them."""

    def carried(each: Figure) -> list[str]:
        return [item.name for item in each.gear] + [trait.name for trait in each.traits]

    common = set.intersection(*(set(carried(each)) for each in namesakes))
    return ", ".join(name for name in carried(figure) if name not in common)


class StoryForm(ReportForm):
    """A battle report that takes its title from the game."""

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(posted(request), request.FILES or None)
        del self.fields["title"]
        self.fields["notes"].label = "How it went"
        self.fields["photos"].widget.attrs["hx-preserve"] = "true"  # a new input would forget its files

    @property
    def is_filled(self) -> bool:
        return bool(self.data.get("notes", "").strip() or self.files.get("photos"))
