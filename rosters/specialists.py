"""The form that names a roster's leader and starting specialists."""

from collections.abc import Sequence
from itertools import chain, islice
from typing import NamedTuple

from django import forms
from django.http import QueryDict

from rules import editing
from rules.game import Game
from rules.roster import Figure, Roster, Trait
from rules.values import RuleError

MOST_WEAPONS_OFFERED = 500  # besides those already chosen. Each is drawn once for every slot
Choices = Sequence[tuple[int | str, str]]


class Slot(NamedTuple):
    """The names of the form fields for one specialist. The first slot is the leader's."""

    model: str
    trait: str
    weapon: str


class Holder(NamedTuple):
    """Who fills a slot, by figure number, and with what trait."""

    number: int | None = None
    trait: Trait = Trait(name="")


class SpecialistsForm(forms.Form):
    def __init__(self, data: QueryDict | None, game: Game, roster: Roster) -> None:
        super().__init__(data)
        self.needs_weapon = game.traits
        self.weapons_of = {
            number: editing.weapons_of(unit, figure) for number, unit, figure in roster.placed()
        }
        self.slots = [
            Slot(model=f"model_{index}", trait=f"trait_{index}", weapon=f"weapon_{index}")
            for index in range(game.starting_specialists)
        ]
        models = _model_choices(roster.figures)
        traits = self._trait_choices()
        holders = _holders(roster.figures)
        weapons = self._weapon_choices(holders)
        for index, slot in enumerate(self.slots):
            holder = holders[index] if index < len(holders) else Holder()
            self.fields[slot.model] = forms.TypedChoiceField(
                label="Model",
                choices=models,
                coerce=int,
                empty_value=None,
                required=False,
                initial=holder.number,
            )
            self.fields[slot.trait] = forms.ChoiceField(
                label="Trait", choices=traits, required=False, initial=holder.trait.name
            )
            self.fields[slot.weapon] = forms.ChoiceField(
                label="Weapon, for †", choices=weapons, required=False, initial=holder.trait.weapon
            )

    def _trait_choices(self) -> Choices:
        choices = [("", "Choose")]
        for name, needs_weapon in self.needs_weapon.items():
            label = f"{name} †" if needs_weapon else name
            choices.append((name, label))
        return choices

    def _weapon_choices(self, holders: list[Holder]) -> Choices:
        carried = dict.fromkeys(chain.from_iterable(self.weapons_of.values()))
        names = set(islice(carried, MOST_WEAPONS_OFFERED))
        names.update(holder.trait.weapon for holder in holders if holder.trait.weapon in carried)
        choices = [("", "None")]
        choices += [(name, name) for name in sorted(names)]
        return choices

    @property
    def rows(self) -> list[list[forms.BoundField]]:
        return [[self[slot.model], self[slot.trait], self[slot.weapon]] for slot in self.slots]

    def applied(self, roster: Roster) -> Roster:
        trait_of = self._chosen_traits()
        leader = self.cleaned_data[self.slots[0].model]

        def appointed(number: int, figure: Figure) -> Figure:
            traits = (trait_of[number],) if number in trait_of else ()
            return figure.but(traits=traits, leader=number == leader)

        return editing.each_figure(roster, appointed)

    def _chosen_traits(self) -> dict[int, Trait]:
        """By figure number."""
        chosen: dict[int, Trait] = {}
        for slot in self.slots:
            number = self.cleaned_data[slot.model]
            name = self.cleaned_data[slot.trait]
            weapon = self.cleaned_data[slot.weapon]
            if not name:
                continue
            if number is None or number in chosen:
                raise RuleError("Choose a different model for each trait.", slot.model)
            if any(trait.name == name for trait in chosen.values()):
                raise RuleError("Traits never repeat. Choose another.", slot.trait)
            if not self.needs_weapon[name]:
                weapon = ""
            elif weapon not in self.weapons_of[number]:
                raise RuleError(
                    f"{name} applies to one weapon. Choose one that this model carries.", slot.weapon
                )
            chosen[number] = Trait(name=name, weapon=weapon)
        return chosen


def _model_choices(figures: list[Figure]) -> Choices:
    """With each one's Leadership, which decides who may lead."""
    choices: list[tuple[int | str, str]] = [("", "Choose")]
    for number, figure in enumerate(figures, 1):
        leadership = figure.stats.get("Ld", "?")
        choices.append((number, f"{number}. {figure.title}, Ld {leadership}"))
    return choices


def _holders(figures: list[Figure]) -> list[Holder]:
    """The leader, or an empty slot for one, and then the other specialists."""
    leader = Holder()
    others = []
    for number, figure in enumerate(figures, 1):
        holder = Holder(number, figure.traits[0]) if figure.traits else Holder(number)
        if figure.leader and leader.number is None:
            leader = holder
        elif figure.traits:
            others.append(holder)
    return [leader, *others]
