"""A roster of any game: units of figures, with their prices fixed."""

from collections.abc import Callable, Iterator
from itertools import count
from operator import is_
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, JsonValue, PlainSerializer, PositiveInt

from rules.values import Value, from_pairs

Fact = bool | int | str  # an answer to a question, on a roster or a score sheet
GearKind = Literal["weapon", "armour", "power", "ability", "wargear", "armoury", "grenade"]
# Stored as pairs, since PostgreSQL reorders the keys of a JSON object.
StatLine = Annotated[
    dict[str, str],
    BeforeValidator(from_pairs),
    PlainSerializer(lambda stats: [list(pair) for pair in stats.items()]),
]
MAX_FIGURES = 2000
UNPRICED = "unpriced"  # a fact of a unit whose imported file gave no cost
FROM_LIST = "from_list"  # a fact of an imported figure, until its game has looked it up in that list
ABSENT = "absent"  # a fact of a campaign's figure that cannot play, which is one of these two
DEAD = "dead"
RECOVERING = "recovering"
NO_ARMOUR = "None"  # the name of the gear that a figure has when it wears no armour


class Gear(Value):
    """Something that a figure carries or can do. `points` is what all `count` of them add to its cost."""

    name: str
    kind: GearKind = "wargear"
    count: int = 1
    points: int = 0
    bonus: int | None = None
    range: int | None = None  # inches
    profile: str = ""


class Trait(Value):
    """A specialist's trait, and the weapon that it applies to if it needs one."""

    name: str
    weapon: str = ""


class Figure(Value):
    key: str = ""  # who it is, for good; see `rules.keys`. Empty until it is saved or enlisted
    name: str
    nickname: str = ""
    points: int = 0  # gear included
    stats: StatLine = {}
    gear: tuple[Gear, ...] = ()
    leader: bool = False
    house_ruled: bool = False
    facts: dict[str, Fact] = {}  # answers to the game's questions; a missing key is unknown
    traits: tuple[Trait, ...] = ()
    build: dict[str, JsonValue] = {}  # the choices that made it, in a game with its own lists

    @property
    def title(self) -> str:
        return self.nickname or self.name

    @property
    def is_fit(self) -> bool:
        return ABSENT not in self.facts

    @property
    def is_dead(self) -> bool:
        return self.facts.get(ABSENT) == DEAD

    @property
    def profile(self) -> Self:
        """The figure without its key, to compare it with others: two troopers have one profile."""
        return self.but(key="")

    def carried(self, *kinds: GearKind) -> list[Gear]:
        return [item for item in self.gear if item.kind in kinds]


class Pick(Value):
    """Something that was selected from a catalogue, with what was selected inside it."""

    # The ids of the groups and links that lead to it, and then its own.
    path: Annotated[tuple[str, ...], Field(min_length=1)]
    name: str = ""
    number: PositiveInt = 1  # in all: five models with a gun each have five guns
    picks: tuple["Pick", ...] = ()

    @property
    def entry_id(self) -> str:
        return self.path[-1]


class Purchase(Value):
    """How a unit was bought from a catalogue."""

    faction: str  # the catalogue's id, which its later revisions share
    edition: str  # a digest of the very files
    pick: Pick
    listed: "Unit"  # as the catalogue gave it. Wherever the unit differs, the player has overruled
    faults: tuple[str, ...] = ()  # the catalogue's own rules that it breaks


class Unit(Value):
    name: str
    role: str = ""
    points: int = 0  # what the unit costs beyond its figures
    gear: tuple[Gear, ...] = ()
    facts: dict[str, Fact] = {}
    figures: tuple[Figure, ...] = ()
    purchase: Purchase | None = None

    @property
    def total(self) -> int:
        return self.points + sum(figure.points for figure in self.figures)

    @property
    def is_setting(self) -> bool:
        """A catalogue's choice for the whole army, such as its Chapter. It fills no slot."""
        return not (self.figures or self.points or self.role or UNPRICED in self.facts)


class Placed(NamedTuple):
    """A figure in its place in a roster."""

    number: int
    unit: Unit
    figure: Figure


class Roster(Value):
    game: str
    name: str
    faction: str = ""
    facts: dict[str, Fact] = {}
    units: tuple[Unit, ...] = ()
    notes: str = ""
    stated_total: int | None = None  # what an imported file says that it costs

    @property
    def total(self) -> int:
        return sum(unit.total for unit in self.units)

    @property
    def figures(self) -> list[Figure]:
        figures: list[Figure] = []
        for unit in self.units:
            figures += unit.figures
        return figures

    def placed(self) -> Iterator[Placed]:
        """Each figure with its unit and its number, counted from 1 through the whole roster."""
        numbers = count(1)
        for unit in self.units:
            for figure in unit.figures:
                yield Placed(next(numbers), unit, figure)

    def with_purchases_that_fit(self) -> Self:
        """A unit that has gained or lost figures by hand is no longer what was bought, and is cut loose."""
        units = []
        for unit in self.units:
            fits = unit.purchase is None or len(unit.purchase.listed.figures) == len(unit.figures)
            units.append(unit if fits else unit.but(purchase=None))
        return self.but(units=tuple(units))

    def without_purchases(self) -> Self:
        """For a campaign's or a game's copy, which is never priced again."""
        return self.but(units=tuple(unit.but(purchase=None) for unit in self.units))

    def with_each_figure(self, change: Callable[[int, Figure], Figure]) -> Self:
        """Put `change(number, figure)` in the place of every figure."""
        numbers = count(1)
        units = []
        for unit in self.units:
            figures = tuple(change(next(numbers), figure) for figure in unit.figures)
            untouched = all(map(is_, figures, unit.figures))
            units.append(unit if untouched else unit.but(figures=figures))
        return self.but(units=tuple(units))


class Remnant(Roster):
    """What is left of a roster. Its figures keep their numbers, which are all that tells look-alikes apart."""

    numbers: dict[str, int] = {}  # by figure key

    def placed(self) -> Iterator[Placed]:
        for number, unit, figure in super().placed():
            yield Placed(self.numbers.get(figure.key, number), unit, figure)


class Problem(Value):
    """Why a roster is not legal. The message names what is at fault, the rule and the fix."""

    code: str
    message: str
    figures: tuple[int, ...] = ()  # by number
    units: tuple[int, ...] = ()  # by index
    ask: str = ""  # the key of the question that would settle it
    about: str = ""  # who that question is about
