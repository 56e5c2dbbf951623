"""The form that builds one figure from an In the Emperor's Name list."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict

from rosters import options
from rosters.entry import MOST_AT_ONCE
from rosters.forms import list_choices
from rosters.options import INVENTED, Group
from rules.ien import legality, pricing, restrictions
from rules.ien.armoury import armoury
from rules.ien.lists import SLUGS, Build, Creed, InventedWeapon, Invention, RetinueList, retinue_list
from rules.roster import Figure, Roster
from ui.forms import Data


class InventedStat(NamedTuple):
    name: str  # of its form field, and of its field in `Invention`
    label: str
    least: int
    most: int
    usual: int


class WeaponSlot(NamedTuple):
    """The names of the form fields that describe one invented weapon."""

    name: str
    bonus: str
    range: str


class TroopChoice(NamedTuple):
    name: str
    invention: Invention | None = None


INVENTED_STATS = (
    InventedStat("grit", "Grit", least=1, most=6, usual=4),
    InventedStat("fv", "FV", least=-3, most=9, usual=1),
    InventedStat("sv", "SV", least=-3, most=9, usual=1),
    InventedStat("speed", "Speed", least=-5, most=9, usual=0),
)
COUNTS_OFFERED = range(1, 11)
MOST_INVENTED_WEAPONS = 3
WEAPON_SLOTS = [
    WeaponSlot(name=f"weapon_{index}", bonus=f"bonus_{index}", range=f"range_{index}")
    for index in range(MOST_INVENTED_WEAPONS)
]


class BuildForm(forms.Form):
    """Always describes some figure, so that a half-made choice can be priced and explained.

    Only what is typed has a Django field. What is ticked is read from `chosen`, where a choice that the
    list lacks is passed over and not refused: it may be left from the list that was showing before.
    """

    nickname = forms.CharField(label="Name", max_length=60, required=False, help_text="Optional.")
    offers_mixing = False  # even while house rules are off

    def __init__(
        self,
        data: QueryDict | None,
        roster: Roster,
        start: Build | None = None,
        *,
        fixed: bool = False,
        points: int | None = None,
    ) -> None:
        """`fixed` keeps the troop type of `start`, for a figure who is already serving.

        `points` are those in hand, if that is not what the roster's limit leaves.
        """
        self.roster = roster
        self.points = legality.points_limit(roster) - roster.total if points is None else points
        self.start = start or Build(troop="", armour="", faction=roster.faction)
        self.fixed = fixed
        self.house_rules = bool(roster.facts.get("house_rules"))
        self.may_choose_any_troop = self.house_rules and not fixed
        self.may_choose_list = self.may_choose_any_troop or self.offers_mixing
        super().__init__(data, initial=_as_initial(self.start))
        self.chosen = _as_ticks(self.start) if data is None else data
        self.book = self._chosen_list()
        if self.may_choose_list:
            self._add_list_field()
        if self.may_choose_any_troop:
            self._add_troop_fields()
        if self.house_rules:
            self._add_weapon_fields()

    def _chosen_list(self) -> RetinueList:
        slug = self.chosen.get("faction", "")
        if self.may_choose_list and slug in SLUGS:
            return retinue_list(slug)
        return retinue_list(self.start.faction)

    def _add_list_field(self) -> None:
        help_text = "Choose another to mix lists."
        if not self.house_rules:
            help_text += " That turns on house rules, which also let you invent figures and weapons."
        self.fields["faction"] = forms.ChoiceField(
            label="From the list", choices=list_choices(), required=False, help_text=help_text
        )

    def _add_troop_fields(self) -> None:
        self.fields["type_name"] = forms.CharField(label="Troop type", max_length=60, required=False)
        self.fields["leader"] = forms.BooleanField(label="Leader", required=False)
        for stat in INVENTED_STATS:
            self.fields[stat.name] = forms.IntegerField(
                label=stat.label,
                min_value=stat.least,
                max_value=stat.most,
                initial=stat.usual,
                required=False,
            )

    def _add_weapon_fields(self) -> None:
        for slot in WEAPON_SLOTS:
            self.fields[slot.name] = forms.CharField(label="Weapon", max_length=60, required=False)
            self.fields[slot.bonus] = forms.IntegerField(
                label="Bonus", min_value=-1, max_value=9, required=False
            )
            self.fields[slot.range] = forms.IntegerField(
                label="Range″", min_value=1, max_value=120, required=False
            )

    # From the choices to a build

    @cached_property
    def build(self) -> Build:
        typed = self._typed()
        troop = self._troop(typed)
        weapons = self.chosen.getlist("weapons")
        powers = self.chosen.getlist("powers")
        extras = self.chosen.getlist("extras")
        build = Build(
            troop=troop.name,
            invention=troop.invention,
            faction=self.book.slug,
            nickname=typed.get("nickname", ""),
            armour=self.chosen.get("armour", ""),
            weapons=tuple(name for name in weapons if name in self.book.bonuses),
            powers=tuple(name for name in armoury().powers if name in powers),
            extras=tuple(extra.name for extra in self.book.all_extras if extra.name in extras),
            creed=self._creed(),
            invented_weapons=_invented_weapons(typed),
        )
        if self.is_untouched:
            return self._suggestion(build)
        if self._is_new_troop(build):
            build = self._with_usual_kit(build)
        return build.but(armour=self._armour(build))

    @property
    def is_untouched(self) -> bool:
        """Whether the figure is only our suggestion, with nothing of the player's choosing."""
        return not self.is_bound and not self.start.troop

    def _suggestion(self, blank: Build) -> Build:
        """The first legal figure that the points cover, in its usual armour if possible. Or else the cheapest."""
        usual = [self._with_usual_kit(blank.but(troop=name)) for name in self._wanted_troops()]
        other = [build.but(armour=armour) for build in usual for armour in self._allowed_armours(build)]
        legal = [build for build in usual + other if not any(restrictions.faults(build))] or usual
        affordable = (build for build in legal if _cost(build) <= self.points)
        return next(affordable, None) or min(legal, key=_cost)

    def _is_new_troop(self, build: Build) -> bool:
        """Whether the page is about to show this troop type for the first time."""
        return "preview" in self.chosen and self.chosen.get("was", build.troop) != build.troop

    def _with_usual_kit(self, build: Build) -> Build:
        """In place of what was ticked for the troop type before it. The player's own choices stay."""
        before = options.usual_kit(self.book, self.chosen.get("was", ""))
        usual = options.usual_kit(self.book, build.troop)
        weapons = tuple(name for name in build.weapons if name not in before.weapons)
        if set(weapons).isdisjoint(self.book.troop_of(build).armed_with):
            weapons += usual.weapons
        armour = usual.armour if build.armour in ("", before.armour) else build.armour
        return build.but(armour=armour, weapons=weapons)

    def _typed(self) -> Mapping[str, Any]:
        """The values of the fields that are valid, even if others are not."""
        if not self.is_bound:
            return self.initial
        self.is_valid()  # fills `cleaned_data`
        return self.cleaned_data

    def _troop(self, typed: Mapping[str, Any]) -> TroopChoice:
        if self.fixed:
            return TroopChoice(self.start.troop, self.start.invention)
        name = self.chosen.get("troop", "")
        if name == INVENTED and self.house_rules:
            return _invented_troop(typed)
        if name == INVENTED and self.start.invention:  # house rules were turned off after it was made
            return TroopChoice(self.start.troop, self.start.invention)
        if any(troop.name == name for troop in self.book.troops):
            return TroopChoice(name)
        return TroopChoice(self._wanted_troops()[0])

    def _wanted_troops(self) -> list[str]:
        """Leaders for a retinue that has none, and otherwise followers."""
        needs_leader = not any(figure.leader for figure in self.roster.figures)
        wanted = [troop.name for troop in self.book.troops if troop.leader == needs_leader]
        return wanted or [self.book.troops[0].name]

    def _armour(self, build: Build) -> str:
        """Barred armour stays if the player chose it, but not if it is left from another troop type."""
        if build.armour not in self.book.armours:
            return self._allowed_armours(build)[0]
        troop_just_changed = "preview" in self.chosen and self.chosen.get("was", "") != build.troop
        if troop_just_changed and restrictions.armour_bar(self.book, build, build.armour):
            return self._allowed_armours(build)[0]
        return build.armour

    def _allowed_armours(self, build: Build) -> list[str]:
        return [name for name in self.book.armours if not restrictions.armour_bar(self.book, build, name)]

    def _creed(self) -> str:
        if self.book.creed is None:
            return ""
        if self._shares_creed(self.book.creed):
            return legality.creed_for(self.roster)
        name = self.chosen.get("creed", "")
        return name if self.book.creed_option(name) else ""

    def _shares_creed(self, creed: Creed) -> bool:
        """Whether the figure follows the retinue's creed, and so has none to choose."""
        return self.book.slug == self.roster.faction and not creed.per_figure

    # What the page shows

    @property
    def figure(self) -> Figure:
        return pricing.figure_from(self.build)

    @property
    def none_is_affordable(self) -> bool:
        """The page then says so, and blames the player for no choice."""
        return self.is_untouched and self.figure.points > self.points

    @property
    def cost_lines(self) -> Sequence[tuple[str, int]]:
        return pricing.cost_lines(self.build)

    @property
    def faults(self) -> list[str]:
        return [message for _code, message in restrictions.faults(self.build)]

    @property
    def invented_stats(self) -> list[forms.BoundField]:
        if not self.may_choose_any_troop:
            return []
        return [self[stat.name] for stat in INVENTED_STATS]

    @property
    def invented_weapons(self) -> list[list[forms.BoundField]]:
        if not self.house_rules:
            return []
        return [[self[slot.name], self[slot.bonus], self[slot.range]] for slot in WEAPON_SLOTS]

    @property
    def troop_group(self) -> Group:
        may_invent = self.house_rules or self.start.invention is not None
        return options.troop_group(self.book, self.build, may_invent=may_invent)

    @property
    def groups(self) -> list[Group]:
        """Every choice that comes after the troop type."""
        groups = []
        if self.book.creed and not self._shares_creed(self.book.creed):
            groups.append(options.creed_group(self.book.creed, self.build))
        groups.append(options.armour_group(self.book, self.build))
        groups += options.weapon_groups(self.book, self.build)
        groups.append(options.power_group(self.book, self.build))
        groups.append(options.extra_group(self.book, self.build))
        return groups


class RetinueBuildForm(BuildForm):
    """For a retinue's own page, where a figure can come from any list, and new ones several at a time."""

    offers_mixing = True
    count = forms.IntegerField(
        label="How many",
        min_value=1,
        max_value=MOST_AT_ONCE,
        initial=1,
        required=False,
        widget=forms.RadioSelect({"class": "inline"}, [(count, str(count)) for count in COUNTS_OFFERED]),
    )

    def __init__(self, data: QueryDict | None, roster: Roster, start: Build | None, editing: int) -> None:
        """`editing` is how many figures are being built again, which is 0 for new ones."""
        super().__init__(data, roster, start)
        self.editing = editing
        if editing:
            del self.fields["count"]

    @property
    def how_many(self) -> int:
        return self.editing or self._typed().get("count") or 1

    @property
    def turns_on_house_rules(self) -> bool:
        return not self.house_rules and self.book.slug != self.roster.faction

    def builds(self) -> list[Build]:
        """One for each new figure. A name goes to only the first."""
        return [self.build] + [self.build.but(nickname="")] * (self.how_many - 1)


def _cost(build: Build) -> int:
    return pricing.figure_from(build).points


def _invented_troop(typed: Mapping[str, Any]) -> TroopChoice:
    stats = {}
    for stat in INVENTED_STATS:
        number = typed.get(stat.name)
        stats[stat.name] = stat.usual if number is None else number
    invention = Invention(leader=bool(typed.get("leader")), **stats)
    return TroopChoice(typed.get("type_name") or "Specialist", invention)


def _invented_weapons(typed: Mapping[str, Any]) -> tuple[InventedWeapon, ...]:
    weapons = []
    for slot in WEAPON_SLOTS:
        name = typed.get(slot.name)
        if name:
            bonus = typed.get(slot.bonus) or 0
            weapons.append(InventedWeapon(name=name, bonus=bonus, range=typed.get(slot.range)))
    return tuple(weapons)


def _as_initial(build: Build) -> Data:
    """The typed part of a build, as the fields' starting values."""
    initial: Data = {"nickname": build.nickname, "faction": build.faction}
    if build.invention:
        initial["type_name"] = build.troop
        initial |= build.invention.model_dump()
    for slot, weapon in zip(WEAPON_SLOTS, build.invented_weapons, strict=False):
        initial[slot.name] = weapon.name
        initial[slot.bonus] = weapon.bonus
        initial[slot.range] = weapon.range
    return initial


def _as_ticks(build: Build) -> QueryDict:
    """The ticked part of a build, as the page would post it."""
    ticks = QueryDict(mutable=True)
    ticks["faction"] = build.faction
    ticks["troop"] = INVENTED if build.invention else build.troop
    ticks["creed"] = build.creed
    ticks["armour"] = build.armour
    ticks.setlist("weapons", list(build.weapons))
    ticks.setlist("powers", list(build.powers))
    ticks.setlist("extras", list(build.extras))
    return ticks
