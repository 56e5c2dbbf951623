"""The form that builds one figure from an In the Emperor's Name list."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.http import QueryDict

from rules.ien import legality, pricing, restrictions
from rules.ien.armoury import armoury, weapon_price
from rules.ien.lists import SLUGS, Build, InventedWeapon, Invention, retinue_list, retinue_lists
from rules.roster import Figure, Roster
from rules.words import signed

INVENTED = "*"  # the troop choice that means a type of the player's own
STATS = {
    "grit": ("Grit", 1, 6, 4),
    "fv": ("FV", -3, 9, 1),
    "sv": ("SV", -3, 9, 1),
    "speed": ("Speed", -5, 9, 0),
}
WEAPON_SLOTS = 3


@dataclass(frozen=True)
class Option:
    value: str
    label: str
    price: str = ""
    detail: str = ""
    bar: str = ""  # why the list does not allow it
    checked: bool = False


@dataclass(frozen=True)
class Group:
    field: str
    legend: str
    kind: str
    options: list[Option]
    note: str = ""


class BuildForm(forms.Form):
    """Always describes some figure, so that a half-made choice can be priced and explained."""

    nickname = forms.CharField(label="Name", max_length=60, required=False, help_text="Optional.")

    def __init__(
        self, data: QueryDict | None, roster: Roster, start: Build | None = None, *, fixed: bool = False
    ) -> None:
        """`fixed` keeps the troop type of `start`, for a figure who is already serving."""
        self.roster, self.fixed, self.house_rules = roster, fixed, bool(roster.facts.get("house_rules"))
        self.start = start or Build(troop="", armour="", faction=roster.faction)
        super().__init__(data, initial=_initial(self.start))
        self.chosen = data if data is not None else _as_data(self.start)
        wanted = self.chosen.get("faction", "") if self.house_rules and not fixed else ""
        self.book = retinue_list(wanted if wanted in SLUGS else self.start.faction)
        if self.house_rules:
            self._add_house_fields()

    def _add_house_fields(self) -> None:
        add = self.fields.update
        if not self.fixed:
            lists = [(book.slug, book.name) for book in retinue_lists()]
            add(faction=forms.ChoiceField(label="From the list", choices=lists, required=False))
            add(type_name=forms.CharField(label="Troop type", max_length=60, required=False))
            add(leader=forms.BooleanField(label="Leader", required=False))
            for key, (label, least, most, usual) in STATS.items():
                limits: dict[str, Any] = {"min_value": least, "max_value": most, "initial": usual}
                self.fields[key] = forms.IntegerField(label=label, required=False, **limits)
        for slot in range(WEAPON_SLOTS):
            self.fields |= {
                f"weapon_{slot}": forms.CharField(label="Weapon", max_length=60, required=False),
                f"bonus_{slot}": forms.IntegerField(label="Bonus", min_value=-1, max_value=9, required=False),
                f"range_{slot}": forms.IntegerField(
                    label="Range″", min_value=1, max_value=120, required=False
                ),
            }

    @cached_property
    def build(self) -> Build:
        book, chosen = self.book, self.chosen
        self.is_valid()
        typed = self.cleaned_data if self.is_bound else self.initial
        troop, invention = self._troop(typed)
        build = Build(
            troop=troop,
            invention=invention,
            faction=book.slug,
            nickname=typed.get("nickname", ""),
            armour=chosen.get("armour", ""),
            weapons=tuple(name for name in chosen.getlist("weapons") if name in book.bonuses),
            powers=tuple(name for name in armoury().powers if name in chosen.getlist("powers")),
            extras=tuple(e.name for e in book.all_extras if e.name in chosen.getlist("extras")),
            creed=self._creed(),
            invented_weapons=tuple(_invented_weapons(typed)),
        )
        changed_troop = chosen.get("was", "") != troop and "preview" in chosen
        if build.armour not in book.armours or (
            changed_troop and restrictions.armour_bar(book, build, build.armour)
        ):
            allowed = (name for name in book.armours if not restrictions.armour_bar(book, build, name))
            build = build.but(armour=next(allowed))
        return build

    def _troop(self, typed: dict[str, Any] | Any) -> tuple[str, Invention | None]:
        if self.fixed or (
            self.start.invention and not self.house_rules and self.chosen.get("troop") == INVENTED
        ):
            return self.start.troop, self.start.invention
        name = self.chosen.get("troop", "")
        if name == INVENTED and self.house_rules:
            stats = {
                key: usual if typed.get(key) is None else typed[key] for key, (*_, usual) in STATS.items()
            }
            return typed.get("type_name") or "Specialist", Invention(
                leader=bool(typed.get("leader")), **stats
            )
        names = [troop.name for troop in self.book.troops]
        if name not in names:
            has_leader = any(figure.leader for figure in self.roster.figures)
            name = next((t.name for t in self.book.troops if t.leader != has_leader), names[0])
        return name, None

    @property
    def _own_creed(self) -> bool:
        """Whether the figure chooses its creed, rather than sharing the retinue's."""
        creed = self.book.creed
        return bool(creed and (creed.per_figure or self.book.slug != self.roster.faction))

    def _creed(self) -> str:
        if not self._own_creed:
            return legality.creed_for(self.roster) if self.book.creed else ""
        name = self.chosen.get("creed", "")
        return name if self.book.creed_option(name) else ""

    @property
    def figure(self) -> Figure:
        return pricing.figure_from(self.build)

    @property
    def cost_lines(self) -> list[tuple[str, int]]:
        return pricing.cost_lines(self.build)

    @property
    def faults(self) -> list[str]:
        return [text for _, text in restrictions.faults(self.build)]

    @property
    def invented_stats(self) -> list[forms.BoundField]:
        return [self[key] for key in STATS] if "grit" in self.fields else []

    @property
    def invented_weapons(self) -> list[list[forms.BoundField]]:
        slots = range(WEAPON_SLOTS if self.house_rules else 0)
        return [[self[f"{part}_{slot}"] for part in ("weapon", "bonus", "range")] for slot in slots]

    @property
    def troop_group(self) -> Group:
        build, options = self.build, []
        for troop in self.book.troops:
            grit, *bonuses = troop.stats
            line = "Grit {}+, FV {}, SV {}, Speed {}".format(grit, *map(signed, bonuses))
            detail = ". ".join([line, *(["Leader"] if troop.leader else []), *troop.abilities])
            bar = restrictions.troop_bar(self.book, troop, build.creed)
            checked = troop.name == build.troop and not build.invention
            options.append(Option(troop.name, troop.name, str(6 - grit + sum(bonuses)), detail, bar, checked))
        if self.house_rules or self.start.invention:
            options.append(
                Option(INVENTED, "Invent one", detail="House rules", checked=bool(build.invention))
            )
        return Group("troop", "Troop type", "radio", options)

    @property
    def groups(self) -> Iterator[Group]:
        book, build = self.book, self.build
        if book.creed and self._own_creed:
            creeds = [Option("", "None", checked=not build.creed)]
            for each in book.creed.options:
                creeds.append(
                    Option(each.name, each.name, str(each.points), each.text, "", each.name == build.creed)
                )
            yield Group("creed", book.creed.label, "radio", creeds)
        armours = [
            Option(
                name,
                name,
                str(n),
                f"{n}+ to hit",
                restrictions.armour_bar(book, build, name),
                name == build.armour,
            )
            for name, n in book.armours.items()
        ]
        yield Group("armour", "Armour", "radio", armours)
        yield Group("weapons", "Melee weapons", "checkbox", list(self._weapons(ranged=False)))
        yield Group("weapons", "Ranged weapons", "checkbox", list(self._weapons(ranged=True)))
        yield self._powers()
        extras = []
        for extra in book.all_extras:
            bar = restrictions.extra_bar(book, build, extra.name)
            price = (
                f"{extra.points}+"
                if extra.points and (extra.fv or extra.armour)
                else str(extra.points + extra.armour)
            )
            text = armoury().rules[extra.name]
            extras.append(Option(extra.name, extra.name, price, text, bar, extra.name in build.extras))
        yield Group("extras", "Extras", "checkbox", extras)

    def _weapons(self, *, ranged: bool) -> Iterator[Option]:
        for name, bonus in self.book.bonuses.items():
            weapon, held = armoury().weapons[name], self.build.weapons.count(name)
            if bool(weapon.range) != ranged:
                continue
            detail = f"{signed(bonus)}, {weapon.range}″" if ranged else signed(bonus)
            bar, price = restrictions.weapon_bar(self.book, self.build, name), str(weapon_price(name, bonus))
            yield Option(name, name, price, detail, bar, held > 0)
            if held > 1 or (held and weapon.most == 2):
                yield Option(name, f"Second {name}", price, detail, bar, held > 1)

    def _powers(self) -> Group:
        build, troop = self.build, self.book.troop_of(self.build)
        bar, price = restrictions.powers_bar(troop, build), str(pricing.power_price(self.book, troop, build))
        options = [
            Option(name, name, price, text, bar, name in build.powers)
            for name, text in armoury().powers.items()
            if not bar or name in build.powers
        ]
        return Group("powers", "Psyker powers", "checkbox", options, note=f"None: {bar}." if bar else "")


def _invented_weapons(typed: dict[str, Any] | Any) -> Iterator[InventedWeapon]:
    for slot in range(WEAPON_SLOTS):
        if name := typed.get(f"weapon_{slot}"):
            yield InventedWeapon(
                name=name, bonus=typed.get(f"bonus_{slot}") or 0, range=typed.get(f"range_{slot}")
            )


def _initial(build: Build) -> dict[str, Any]:
    initial: dict[str, Any] = {"nickname": build.nickname, "faction": build.faction}
    if build.invention:
        initial |= build.invention.model_dump() | {"type_name": build.troop}
    for slot, made in enumerate(build.invented_weapons):
        initial |= {f"weapon_{slot}": made.name, f"bonus_{slot}": made.bonus, f"range_{slot}": made.range}
    return initial


def _as_data(build: Build) -> QueryDict:
    data = QueryDict(mutable=True)
    data.update({"troop": INVENTED if build.invention else build.troop, "armour": build.armour})
    data.update({"creed": build.creed, "faction": build.faction})
    for name in ("weapons", "powers", "extras"):
        data.setlist(name, list(getattr(build, name)))
    return data
