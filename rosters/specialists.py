"""The form that names a roster's leader and starting specialists."""

from typing import Any

from django import forms

from rules import editing
from rules.game import Game
from rules.roster import Roster, Trait
from rules.values import RuleError


class SpecialistsForm(forms.Form):
    def __init__(self, data: Any, game: Game, roster: Roster) -> None:
        super().__init__(data)
        self.slots = range(game.starting_specialists)
        placed = list(roster.placed())
        models = [
            ("", "Choose"),
            *((n, f"{n}. {f.title}, Ld {f.stats.get('Ld', '?')}") for n, _, f in placed),
        ]
        self.carries = {number: editing.weapons_of(unit, figure) for number, unit, figure in placed}
        weapons = [
            ("", "None"),
            *((name, name) for name in sorted({w for ws in self.carries.values() for w in ws})),
        ]
        traits = [
            ("", "Choose"),
            *((name, f"{name} †" if armed else name) for name, armed in game.traits.items()),
        ]
        self.needs_weapon = game.traits
        leader = next((n for n, _, figure in placed if figure.leader), None)
        held = [(n, figure.traits[0]) for n, _, figure in placed if figure.traits and n != leader]
        first = roster.figures[leader - 1].traits if leader else ()
        current = [(leader, first[0] if first else Trait(name="")), *held]
        for slot in self.slots:
            number, trait = current[slot] if slot < len(current) else (None, Trait(name=""))
            self.fields |= {
                f"model_{slot}": forms.TypedChoiceField(
                    label="Model",
                    choices=models,
                    coerce=int,
                    empty_value=None,
                    required=False,
                    initial=number,
                ),
                f"trait_{slot}": forms.ChoiceField(
                    label="Trait", choices=traits, required=False, initial=trait.name
                ),
                f"weapon_{slot}": forms.ChoiceField(
                    label="Weapon, for †", choices=weapons, required=False, initial=trait.weapon
                ),
            }

    @property
    def rows(self) -> list[list[forms.BoundField]]:
        return [[self[f"{part}_{slot}"] for part in ("model", "trait", "weapon")] for slot in self.slots]

    def applied(self, roster: Roster) -> Roster:
        data = self.cleaned_data
        chosen: dict[int, Trait] = {}
        for slot in self.slots:
            number, name, weapon = (data[f"{part}_{slot}"] for part in ("model", "trait", "weapon"))
            if not name:
                continue
            if number is None or number in chosen:
                raise RuleError("Choose a different model for each trait.", f"model_{slot}")
            if any(trait.name == name for trait in chosen.values()):
                raise RuleError("Traits never repeat. Choose another.", f"trait_{slot}")
            if self.needs_weapon[name] and weapon not in self.carries[number]:
                raise RuleError(
                    f"{name} applies to one weapon. Choose one that this model carries.", f"weapon_{slot}"
                )
            chosen[number] = Trait(name=name, weapon=weapon if self.needs_weapon[name] else "")
        return editing.each_figure(
            roster,
            lambda n, figure: figure.but(
                traits=(chosen[n],) if n in chosen else (), leader=n == data["model_0"]
            ),
        )
