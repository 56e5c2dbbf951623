"""A roster as a table: one row for each kind of figure."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rosters.files import gear, sheet_prices, sheet_totals
from rosters.files.limits import ItemCount
from rosters.files.sheet_prices import EACH, EITHER, LINE_TOTAL, PricedRow, some_of
from rosters.files.sheet_rows import KEYS, LONGEST_QUOTE, counted_name, has_price, sorted_rows
from rosters.files.sheet_totals import Costs, Summary
from rosters.files.tables import Cell, Row
from rules.asks import YES, Ask
from rules.game import Game
from rules.roster import FROM_LIST, UNPRICED, Fact, Figure, Gear, GearKind, Roster, Trait, Unit
from rules.values import RuleError

REQUIRED = ("Figure",)
INSTEAD_OF_FIGURE = ("Nickname", "Unit")  # in a sheet such as `Name, Qty, Cost`
MOST_IN_A_ROW = 100  # figures, so that their keys fit in one cell
OWN_LIST = "From list"  # for a figure that house rules let in from another list than the Army
GEAR_COLUMNS: dict[str, GearKind] = {"Wargear": "wargear", "Armoury": "armoury", "Extra grenades": "grenade"}
OTHER_NAMES = {
    "Figure": ("Model", "Troop", "Troop type"),
    "Nickname": ("Name", "Custom name"),
    "Unit": ("Unit name", "Squad", "Squad name"),
    "Role": ("Slot", "Rank"),
    "Count": ("Qty", "Quantity", "Number", "Models", "Amount"),
    EACH: (
        *("Each", "Pts each", "Cost each", "Price each", "Unit price", "PPM", "Per model", "Per figure"),
        *("Points per model", "Pts per model", "Cost per model", "Points per figure", "Cost per figure"),
        *("Points/model", "Pts/model", "Cost/model"),
    ),
    LINE_TOTAL: (
        *("Total", "Subtotal", "Sum", "Row total", "Line cost", "Total points", "Total pts", "Total cost"),
        *("Total price", "Points total", "Pts total", "Cost total"),
    ),
    EITHER: ("Pts", "Cost", "Price", "Point", "Points cost", "Point cost", "Cost (pts)", "Unit cost"),
    "Wargear": ("Gear", "Weapons", "Equipment", "Upgrades", "Kit", "Loadout"),
    "Army": ("List",),
    "Sv": ("Save",),
}

Cells = dict[str, Cell]  # by column


class UnitLabel(NamedTuple):
    """What a row says of the unit that it belongs to."""

    number: str = ""
    name: str = ""


NO_LABEL = UnitLabel()


def headings(game: Game, with_units: bool = True) -> list[str]:
    names = []
    if with_units:
        names += ["Unit no", "Unit"]
    if game.roles:
        names.append("Role")
    names += ["Figure", "Nickname", "Count", "Points each", "Wargear"]
    if game.has_armoury:
        names.append("Armoury")
    if game.grenades:
        names.append("Extra grenades")
    names += game.stats
    if game.traits:
        names += ["Leader", "Trait", "Trait weapon"]
    names += [ask.label for ask in game.asks_of("figure")]
    names += [ask.label for ask in game.asks_of("unit")]
    if with_units:
        names += ["Unit points", "Unit wargear"]
    names.append("Army")
    names += [ask.label for ask in game.asks_of("roster")]
    return names


def columns(game: Game) -> dict[str, tuple[str, ...]]:
    """Every column that is read, with its other names. A role can start a unit even in a game that has none."""
    names = [*headings(game), "Role", LINE_TOTAL, EITHER, KEYS]
    if game.has_lists:
        names.append(OWN_LIST)
    return {name: OTHER_NAMES.get(name, ()) for name in names}


# Reading


def read(rows: list[Row], game: Game, warnings: list[str] | None = None) -> Roster:
    warnings = [] if warnings is None else warnings
    lines, totals = sorted_rows(rows, warnings)
    if not lines:
        raise RuleError("This sheet has headings, but no figures under them.")
    facts: dict[str, Fact] = {}
    for row, _ in lines:
        facts = _read_facts(row, game.asks_of("roster")) | facts  # the first answer stands
    armies = list(dict.fromkeys(row["Army"] for row, _ in lines if row["Army"]))
    roster = Roster(game=game.slug, name="", faction=armies[0] if armies else "", facts=facts)

    prices = sheet_prices.prices(lines, totals, game.limit(roster), warnings)
    costs = sheet_prices.with_unit_points(prices, lines)
    units = _read_units(lines, prices, game, roster.faction)
    warnings += _wrong_subtotals(totals, costs)
    warnings += _unused_columns(rows, game, armies)
    warnings += _unclear_prices(rows)
    return roster.but(units=units, stated_total=sheet_totals.stated_total(totals, costs))


def _wrong_subtotals(totals: list[Summary], costs: Costs) -> list[str]:
    """The grand total is left to the roster's check, which names both numbers."""
    grand = sheet_totals.grand_total(totals, costs)
    wrong = [total for total in sheet_totals.disagreeing(totals, costs) if total is not grand]
    if not wrong:
        return []
    named = some_of([f"{total.points} in row {total.row.line}" for total in wrong])
    return [f"A subtotal is not the sum of its rows: {named}."]


def _unclear_prices(rows: list[Row]) -> list[str]:
    """Such an item is kept as it was written, with no price."""
    cells = dict.fromkeys(row[column] for row in rows for column in (*GEAR_COLUMNS, "Unit wargear"))
    unclear = dict.fromkeys(f"“{item[:LONGEST_QUOTE]}”" for cell in cells for item in gear.unclear(cell))
    if not unclear:
        return []
    return [f"No price was understood in {some_of(list(unclear))}. Write one as in Plasma gun (15)."]


def _unused_columns(rows: list[Row], game: Game, armies: list[str]) -> list[str]:
    warnings = []
    unread = dict.fromkeys(heading for row in rows for heading in row.unread)
    if unread:
        named = some_of([f"“{heading}”" for heading in unread])
        warnings.append(f"Columns that were not read: {named}. The template has the headings that we know.")
    if not game.roles and any(row["Role"] for row in rows):
        warnings.append(f"The Role column was not kept, since {game.name} has no roles.")
    others = [f"“{army[:LONGEST_QUOTE]}”" for army in armies if army.casefold() != armies[0].casefold()]
    if others and not (game.has_lists or _asks_faction(game)):
        warnings.append(
            f"A {game.roster_word} has one Army, so the first was kept and not {some_of(others)}."
        )
    return warnings


def _asks_faction(game: Game) -> bool:
    return any(ask.key == "faction" for ask in game.asks_of("unit"))


def _other_army(row: Row, faction: str) -> str:
    return row["Army"] if row["Army"].casefold() != faction.casefold() else ""


def _read_units(lines: list[PricedRow], prices: Costs, game: Game, faction: str) -> tuple[Unit, ...]:
    units: list[Unit] = []
    items = ItemCount()
    open_label = NO_LABEL  # of the unit that the next row may add to
    for row, count in lines:
        figures = _read_figures(row, game, count, prices.get(row.line, 0), faction)
        items.add_figures(*figures)

        label = UnitLabel(number=row["Unit no"], name=row["Unit"].casefold())
        if game.one_per_unit and not label.number:
            for figure in figures:
                units.append(_read_unit(row, game, (figure,), faction))
                items.add(len(units[-1].gear))
        elif _continues_unit(row, label, open_label):
            more = _read_unit(row, game, figures, faction)
            units[-1] = _joined(units[-1], more)
            items.add(len(more.gear))
        else:
            units.append(_read_unit(row, game, figures, faction))
            items.add(len(units[-1].gear))
            open_label = label
    return tuple(units)


def _continues_unit(row: Row, label: UnitLabel, open_label: UnitLabel) -> bool:
    """People either repeat a unit's name on each of its rows, or give its name and role on only the first."""
    if open_label == NO_LABEL:
        return False
    if label == NO_LABEL:
        return not row["Role"]
    return label == open_label


def _joined(unit: Unit, more: Unit) -> Unit:
    """Some people repeat a unit's own points and wargear on each of its rows, as they do its name."""
    points = unit.points if more.points == unit.points else unit.points + more.points
    new_gear = tuple(item for item in more.gear if item not in unit.gear)
    return unit.but(figures=unit.figures + more.figures, points=points, gear=unit.gear + new_gear)


def _read_facts(row: Row, asks: list[Ask]) -> dict[str, Fact]:
    try:
        return {ask.key: ask.read(row[ask.label]) for ask in asks if row[ask.label]}
    except RuleError as error:
        raise row.error(str(error)) from error


def _read_unit(row: Row, game: Game, figures: tuple[Figure, ...], faction: str) -> Unit:
    facts = _read_facts(row, game.asks_of("unit"))
    if not has_price(row):
        facts[UNPRICED] = True
    if _asks_faction(game) and (army := _other_army(row, faction)):
        facts.setdefault("faction", army)
    unit = Unit(
        name=row["Unit"] or counted_name(row).name,
        role=row["Role"],
        points=row.number("Unit points") or 0,
        gear=gear.read(row["Unit wargear"]),
        facts=facts,
    )
    return unit.but(figures=figures)


def _read_figures(row: Row, game: Game, count: int, points: int, faction: str) -> tuple[Figure, ...]:
    """They share the row's points, and the first bears what is over. Only it has the traits, or leads."""
    if not count:
        return ()
    facts = _read_facts(row, game.asks_of("figure"))
    if game.has_lists and (own_list := row[OWN_LIST] or _other_army(row, faction)):
        facts[FROM_LIST] = own_list
    share, remainder = divmod(points, count)
    figure = Figure(
        name=counted_name(row).name,
        nickname=row["Nickname"],
        points=share,
        stats={name: row[name] for name in game.stats if row[name]},
        gear=_read_gear(row),
        facts=facts,
    )
    figures = [figure] * count
    figures[0] = figure.but(
        points=share + remainder, traits=_read_traits(row, game), leader=row["Leader"].casefold() in YES
    )
    keys = (
        row[KEYS].replace(",", " ").replace(";", " ").split()[:count]
    )  # the count may have been changed since the export
    for index, key in enumerate(keys):
        figures[index] = figures[index].but(key=key)
    return tuple(figures)


def _read_gear(row: Row) -> tuple[Gear, ...]:
    items: list[Gear] = []
    for column, kind in GEAR_COLUMNS.items():
        items += gear.read(row[column], kind)
    return tuple(items)


def _read_traits(row: Row, game: Game) -> tuple[Trait, ...]:
    """The two cells list traits and their weapons in the same order."""
    spelling = {name.casefold(): name for name in game.traits}
    weapons = row["Trait weapon"].split(";")
    traits = []
    for index, typed in enumerate(gear.split(row["Trait"], ";")):
        name = spelling.get(typed.casefold(), typed)
        weapon = weapons[index].strip() if index < len(weapons) else ""
        traits.append(Trait(name=name, weapon=weapon))
    return tuple(traits)


# Writing


def write(roster: Roster, game: Game) -> Iterator[list[Cell]]:
    """The headings, and then the rows. What is true of the whole roster is said on only the first."""
    names = headings(game, with_units=_needs_unit_columns(roster, game))
    if any(_own_list(figure, roster) for figure in roster.figures):
        names.append(OWN_LIST)
    if any(figure.key for figure in roster.figures):
        names.append(KEYS)
    yield list(names)

    rows: list[Cells] = []
    for number, unit in enumerate(roster.units, 1):
        rows += _unit_rows(number, unit, roster, game)
    if rows:
        rows[0]["Army"] = roster.faction
        rows[0] |= _fact_cells(roster.facts, game.asks_of("roster"))
    for cells in rows:
        yield [cells.get(name, "") for name in names]


def _own_list(figure: Figure, roster: Roster) -> str:
    """Empty unless the figure was built from another list than the roster's."""
    own_list = str(figure.build.get("faction", ""))
    return "" if own_list == roster.faction else own_list


def _needs_unit_columns(roster: Roster, game: Game) -> bool:
    if not game.one_per_unit:
        return True
    return any(len(unit.figures) != 1 or unit.points or unit.gear for unit in roster.units)


def _unit_rows(number: int, unit: Unit, roster: Roster, game: Game) -> list[Cells]:
    """Each row names the unit, and the first has its own points, wargear and facts."""
    rows = [_figure_cells(run, game) | {OWN_LIST: _own_list(run[0], roster)} for run in _runs(unit.figures)]
    if not rows:
        rows.append({})
    for cells in rows:
        cells |= {"Unit no": number, "Unit": unit.name, "Role": unit.role}
        if UNPRICED in unit.facts:
            cells["Points each"] = ""  # a 0 would be read back as a price
    rows[0]["Unit points"] = unit.points or ""
    rows[0]["Unit wargear"] = gear.written(unit.gear)
    rows[0] |= _fact_cells(unit.facts, game.asks_of("unit"))
    return rows


def _runs(figures: Sequence[Figure]) -> Iterator[list[Figure]]:
    """Figures that follow one another and are alike share a row."""
    for _, alike in groupby(figures, lambda figure: figure.profile):
        run = list(alike)
        for start in range(0, len(run), MOST_IN_A_ROW):
            yield run[start : start + MOST_IN_A_ROW]


def _figure_cells(run: list[Figure], game: Game) -> Cells:
    figure = run[0]
    return {
        **figure.stats,
        **_gear_cells(figure, game),
        **_fact_cells(figure.facts, game.asks_of("figure")),
        "Figure": figure.name,
        "Nickname": figure.nickname,
        "Count": len(run),
        "Points each": figure.points,
        "Leader": "yes" if figure.leader else "",
        "Trait": "; ".join(trait.name for trait in figure.traits),
        "Trait weapon": "; ".join(trait.weapon for trait in figure.traits).rstrip("; "),
        KEYS: " ".join(member.key for member in run),
    }


def _gear_cells(figure: Figure, game: Game) -> Cells:
    items_in: dict[str, list[Gear]] = {column: [] for column in GEAR_COLUMNS}
    for item in figure.gear:
        items_in[_gear_column(item, game)].append(item)
    return {column: gear.written(items) for column, items in items_in.items()}


def _gear_column(item: Gear, game: Game) -> str:
    if item.kind == "armoury" and game.has_armoury:
        return "Armoury"
    if item.kind == "grenade" and game.grenades:
        return "Extra grenades"
    return "Wargear"


def _fact_cells(facts: dict[str, Fact], asks: list[Ask]) -> Cells:
    cells: Cells = {}
    for ask in asks:
        fact = facts.get(ask.key)
        if isinstance(fact, bool):
            cells[ask.label] = "yes" if fact else "no"
        elif fact is not None:
            cells[ask.label] = fact
    return cells
