"""A roster as a table: one row for each kind of figure."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rosters.files import gear
from rosters.files.limits import check_figures
from rosters.files.tables import Cell, Row
from rules.asks import YES, Ask
from rules.game import Game
from rules.roster import Fact, Figure, Gear, GearKind, Roster, Trait, Unit
from rules.values import RuleError

REQUIRED = ("Figure",)
KEYS = "Figure keys"  # the last column of an export, which lets its figures be known again
MOST_IN_A_ROW = 100  # figures, so that their keys fit in one cell
KINDS: dict[str, GearKind] = {"Wargear": "wargear", "Armoury": "armoury", "Extra grenades": "grenade"}
OTHER_NAMES = {
    "Figure": ("Model", "Troop", "Troop type"),
    "Nickname": ("Name", "Custom name"),
    "Unit": ("Unit name",),
    "Role": ("Slot", "Rank"),
    "Count": ("Qty", "Quantity", "Number", "Models"),
    "Points each": ("Points", "Pts", "Cost"),
    "Wargear": ("Gear", "Weapons", "Equipment", "Upgrades"),
    "Army": ("List",),
    "Sv": ("Save",),
}


def headings(game: Game, with_units: bool = True) -> list[str]:
    return [
        *(["Unit no", "Unit"] if with_units else []),
        *(["Role"] if game.roles else []),
        *("Figure", "Nickname", "Count", "Points each", "Wargear"),
        *(["Armoury"] if game.has_armoury else []),
        *(["Extra grenades"] if game.grenades else []),
        *game.stats,
        *(["Leader", "Trait", "Trait weapon"] if game.traits else []),
        *(ask.label for scope in ("figure", "unit") for ask in game.asks_of(scope)),
        *(["Unit points", "Unit wargear"] if with_units else []),
        "Army",
        *(ask.label for ask in game.asks_of("roster")),
    ]


def columns(game: Game) -> dict[str, tuple[str, ...]]:
    return {name: OTHER_NAMES.get(name, ()) for name in (*headings(game), "Role", KEYS)}


def read(rows: list[Row], game: Game) -> Roster:
    units: list[Unit] = []
    facts: dict[str, Fact] = {}
    total, last = 0, ("", "")
    for row in rows:
        if (row["Figure"] or row["Unit"]).casefold().rstrip(":") in ("total", "totals", "sum"):
            continue
        facts = _facts(row, game.asks_of("roster")) | facts
        figures = _figures(row, game)
        check_figures(total := total + max(1, len(figures)))
        here = (row["Unit no"], row["Unit"].casefold())
        if game.one_per_unit and not row["Unit no"]:
            units += [_unit(row, game).but(figures=(figure,)) for figure in figures]
        elif units and (here == last if any(here) else any(last) and not row["Role"]):
            units[-1] = units[-1].but(figures=units[-1].figures + figures)
        else:
            units.append(_unit(row, game).but(figures=figures))
            last = here
    if not units:
        raise RuleError("This sheet has headings, but no figures under them.")
    faction = next((row["Army"] for row in rows if row["Army"]), "")
    return Roster(game=game.slug, name="", faction=faction, facts=facts, units=tuple(units))


def _facts(row: Row, asks: list[Ask]) -> dict[str, Fact]:
    try:
        return {ask.key: ask.read(row[ask.label]) for ask in asks if row[ask.label]}
    except RuleError as error:
        raise row.error(str(error)) from error


def _unit(row: Row, game: Game) -> Unit:
    facts = _facts(row, game.asks_of("unit"))
    if not (row["Points each"] or row["Unit points"]):
        facts["unpriced"] = True
    return Unit(
        name=row["Unit"] or row["Figure"],
        role=row["Role"],
        points=row.number("Unit points") or 0,
        gear=gear.read(row["Unit wargear"]),
        facts=facts,
    )


def _figures(row: Row, game: Game) -> tuple[Figure, ...]:
    if not row["Figure"]:
        if row["Unit"] and row["Unit points"]:
            return ()
        raise row.error("the Figure column is empty. Name the figure, or remove the row.")
    count = row.number("Count") if row["Count"] else 1
    if count is None or count < 1:
        raise row.error("Count must be 1 or more.")
    check_figures(count)
    figure = Figure(
        name=row["Figure"],
        nickname=row["Nickname"],
        points=row.number("Points each") or 0,
        stats={name: row[name] for name in game.stats if row[name]},
        gear=tuple(item for column, kind in KINDS.items() for item in gear.read(row[column], kind)),
        facts=_facts(row, game.asks_of("figure")),
    )
    known = {name.casefold(): name for name in game.traits}
    weapons = [part.strip() for part in row["Trait weapon"].split(";")]
    traits = tuple(
        Trait(name=known.get(name.casefold(), name), weapon=weapons[at] if at < len(weapons) else "")
        for at, name in enumerate(gear.split(row["Trait"], ";"))
    )
    figures = [figure.but(traits=traits, leader=row["Leader"].casefold() in YES), *[figure] * (count - 1)]
    for place, key in enumerate(row[KEYS].split()[:count]):
        figures[place] = figures[place].but(key=key)
    return tuple(figures)


def write(roster: Roster, game: Game) -> Iterator[list[Cell]]:
    plain = all(len(unit.figures) == 1 and not (unit.points or unit.gear) for unit in roster.units)
    names = headings(game, with_units=not (game.one_per_unit and plain))
    if any(figure.key for figure in roster.figures):
        names.append(KEYS)
    yield list(names)
    once = {"Army": roster.faction} | _answers(roster.facts, game.asks_of("roster"))
    for number, unit in enumerate(roster.units, 1):
        unpriced = "unpriced" in unit.facts
        first: dict[str, str | int] = {
            "Unit points": unit.points or "",
            "Unit wargear": gear.written(unit.gear),
        }
        first |= _answers(unit.facts, game.asks_of("unit"))
        runs = [_cells(run, game) for run in _runs(unit.figures)]
        for cells in runs or [{}]:
            cells |= {"Unit no": number, "Unit": unit.name, "Role": unit.role, **first, **once}
            yield ["" if unpriced and name == "Points each" else cells.get(name, "") for name in names]
            first, once = {}, {}


def _answers(facts: dict[str, Fact], asks: list[Ask]) -> dict[str, str | int]:
    given = {ask.label: facts[ask.key] for ask in asks if ask.key in facts}
    return {
        label: ("yes" if fact else "no") if isinstance(fact, bool) else fact for label, fact in given.items()
    }


def _runs(figures: Sequence[Figure]) -> Iterator[list[Figure]]:
    """Figures that follow one another and are alike share a row."""
    for _, alike in groupby(figures, lambda figure: figure.profile):
        run = list(alike)
        for start in range(0, len(run), MOST_IN_A_ROW):
            yield run[start : start + MOST_IN_A_ROW]


def _cells(run: list[Figure], game: Game) -> dict[str, str | int]:
    figure = run[0]

    def column(item: Gear) -> str:
        named = next((name for name, kind in KINDS.items() if kind == item.kind), "Wargear")
        return named if named in headings(game) else "Wargear"

    return {
        **figure.stats,
        **{name: gear.written(item for item in figure.gear if column(item) == name) for name in KINDS},
        **_answers(figure.facts, game.asks_of("figure")),
        "Figure": figure.name,
        "Nickname": figure.nickname,
        "Count": len(run),
        KEYS: " ".join(figure.key for figure in run),
        "Points each": figure.points,
        "Leader": "yes" if figure.leader else "",
        "Trait": "; ".join(trait.name for trait in figure.traits),
        "Trait weapon": "; ".join(trait.weapon for trait in figure.traits).rstrip("; "),
    }
