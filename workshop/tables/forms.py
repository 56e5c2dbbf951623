"""The boxes of an enemy table. `rules.ien.forces` says what each comes to, and holds their limits."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.safestring import SafeString, mark_safe

from rules.ien import forces as limits
from rules.ien.armoury import FLAME, LONGEST_WEAPON
from rules.ien.forces import BONUSES, LEAST_STATS, MOST_STATS, forces
from rules.ien.stats import NAMES, Stats
from ui.templatetags.quick_fields import PythonWidget, written
from workshop.editor.draft import Rows
from workshop.editor.fields import RowChoice, Words, choice, number, switch, tick, tidied
from workshop.editor.parts import Part

USUAL_STATS = Stats(4, 1, 1, 0, 5)  # for a row that has just been added
LONGEST_ITEM = 50
MELEE = "melee"
GUN = "gun"
WEAPON_KINDS = {
    MELEE: "For melee",
    "Thrown": "For melee, and can be thrown 6″",
    GUN: "A gun",
    "Pistol": "A pistol",
    "Heavy weapon": "A heavy weapon",
    FLAME: "A flame weapon",
    "Grenade": "A grenade, with one use",
}
UNRANGED = (MELEE, "Thrown")


class SlotsWidget(PythonWidget):
    """A box for each item, which suggests from a datalist. The stylesheet hides all but one of the empty ones."""

    def __init__(self, most: int, noun: str, suggestions: str) -> None:
        super().__init__({"list": suggestions, "maxlength": LONGEST_ITEM, "placeholder": "Type, or pick"})
        self.most = most
        self.noun = noun

    def value_from_datadict(self, data: Mapping[str, Any], files: object, name: str) -> list[str]:
        assert isinstance(data, QueryDict)
        return [tidied(text)[:LONGEST_ITEM] for text in data.getlist(name) if tidied(text)]

    def render(
        self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None
    ) -> SafeString:
        texts = [*(value or ()), *[""] * self.most][: self.most]
        shared = written({"name": name, **self.attrs})
        boxes = ""
        for place, text in enumerate(texts, 1):
            own = (attrs or {}) if place == 1 else {"aria-label": f"{self.noun} {place}"}
            boxes += f"<input{shared}{written({'value': text, **own})}>"
        return mark_safe(f'<div class="slots">{boxes}</div>')


class Slots(forms.Field):
    """A short list of names. It cleans to a tuple."""

    def __init__(self, label: str, noun: str, most: int, suggestions: str, help: str = "") -> None:
        self.most = most
        super().__init__(
            label=label, help_text=help, required=False, widget=SlotsWidget(most, noun, suggestions)
        )

    def to_python(self, value: Any) -> tuple[str, ...]:
        return tuple(value or ())

    def validate(self, value: tuple[str, ...]) -> None:
        if len(value) > self.most:
            raise forms.ValidationError(f"There is room for {self.most}.")


class TableHead(Part):
    name = Words("Name", limits.LONGEST_NAME, required=True)
    dice = choice("Rolled with", [("2", "2d6: totals from 2 to 12"), ("3", "3d6: totals from 3 to 18")])
    chief = RowChoice(
        "The Chief Agent's row",
        "rows",
        [("", "The one with the dearest figures")],
        "In an Endgame, the Chief Agent is the first figure of this row.",
    )
    kin = choice(
        "Its figures count as",
        [("", "None of the book's forces"), *((force.letter, force.name) for force in forces().values())],
        "For the rules that ask who is of Chaos, who is xenos, and who is a Squat.",
    )


def _stat(name: str) -> forms.IntegerField:
    place = NAMES.index(name)
    return number(name, LEAST_STATS[place], MOST_STATS[place], initial=USUAL_STATS[place], required=True)


class TroopRow(Part):
    title_field = "troops"
    badge_fields = ("low", "high")
    only_for = {"usual": "mixed", "special": "mixed"}
    groups = dict.fromkeys(("low", "high", "figures"), "third") | dict.fromkeys(Stats._fields, "fifth")

    troops = Words("Troops", limits.LONGEST_TROOP, required=True)
    low = number("Rolls from", 2, 18, required=True)
    high = number("Up to", 2, 18)
    figures = number("Figures", 1, limits.MOST_FIGURES, "Check its points, below.", initial=1, required=True)
    grit = _stat("Grit")
    fv = _stat("FV")
    sv = _stat("SV")
    speed = _stat("Speed")
    armour = _stat("Armour")
    weapons = Slots(
        "Weapons that each carries",
        "Weapon",
        limits.MOST_WEAPONS,
        "known-weapons",
        "Such as “Bolter”, or “Bolter +3” to choose its bonus. Put commas between several. "
        "You can invent one in the next step.",
    )
    kind = switch("The last figure has", [("alike", "The same as the others"), ("mixed", "A special weapon")])
    special = Slots(
        "Its special weapon",
        "Special weapon",
        limits.MOST_SPECIAL,
        "known-weapons",
        "Of several, one is rolled.",
    )
    usual = Slots("What the others have instead", "Weapon", 1, "known-weapons")
    abilities = Slots("Abilities", "Ability", limits.MOST_ABILITIES, "known-abilities")
    powers = number("Psyker powers", 0, limits.MOST_POWERS, "They are rolled for each figure.")
    points = number(
        "Points for the whole row",
        limits.LEAST_POINTS,
        limits.MOST_POINTS,
        "Check a number here after changing Figures. "
        "Leave it empty for the cost formula's (ruling C1), which follows the row and is in the preview.",
    )
    figure = Words(
        "One figure is called", limits.LONGEST_TROOP, "Only if that is not the name of the troops."
    )
    starred = tick("Starred", "A campaign can allow each starred row only once (ruling E5).")


class WeaponRow(Part):
    title_field = "name"
    only_for = {"range": "ranged"}

    name = Words("Weapon", LONGEST_WEAPON, "Type this name in the rows that carry it.", required=True)
    kind = switch("Kind", WEAPON_KINDS.items())
    bonus = number("Combat bonus", BONUSES[0], BONUSES[-1], initial=1, required=True)
    range = number("Range in inches", 1, 120, initial=12, required=True)

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("kind") in UNRANGED:
            self.ignore(["range"])
        return self.cleaned_data


ROWS = Rows(
    name="rows",
    title="Rows",
    noun="row",
    form=TroopRow,
    most=limits.MOST_ROWS,
    letter="r",
    lead="Every total of the dice needs one row.",
    footer="workshop/table_tools.html",
)
WEAPONS = Rows(
    name="weapons",
    title="Weapons",
    noun="weapon",
    form=WeaponRow,
    most=limits.MOST_INVENTED,
    letter="w",
    lead="Only for those that no list has. Each costs its bonus.",
)
