"""Matching an imported roster to the lists, so that a spreadsheet of names becomes priced figures."""

from pydantic import ValidationError

from rules.asks import priced
from rules.ien import legality
from rules.ien.armoury import armoury
from rules.ien.lists import Build, RetinueList, retinue_lists
from rules.roster import Figure, Roster
from rules.values import RuleError


def adopt(roster: Roster) -> Roster:
    book = _list_of(roster)
    facts = dict(roster.facts)
    if (creed := facts.pop("creed", "")) and (named := _find(str(creed), _creeds(book))):
        facts["creed"] = named
    roster = roster.but(faction=book.slug, facts=facts)
    units = []
    for unit in roster.units:
        figures = tuple(_built(roster, book, figure) for figure in unit.figures)
        whole = all(figure.build for figure in figures)
        units.append((priced(unit) if whole else unit).but(figures=figures))
    return roster.but(units=tuple(units))


def _list_of(roster: Roster) -> RetinueList:
    """The list that the file names, or else the one that has most of its troop types."""
    names = [figure.name.casefold() for figure in roster.figures]

    def fit(book: RetinueList) -> tuple[bool, int]:
        troops = {troop.name.casefold() for troop in book.troops}
        return roster.faction.casefold() in (book.slug, book.name.casefold()), sum(n in troops for n in names)

    return max(retinue_lists(), key=fit)


def _creeds(book: RetinueList) -> list[str]:
    return [option.name for option in book.creed.options] if book.creed else []


def _find(name: str, among: list[str]) -> str:
    return next((known for known in among if known.casefold() == name.casefold()), "")


def _built(roster: Roster, book: RetinueList, figure: Figure) -> Figure:
    try:
        if build := legality.build_of(figure):
            legality.enrolled(roster, build)  # refuses choices that its list lacks
            return figure.but(build=build.but(faction=build.faction or book.slug).plain())
    except ValidationError as error:
        raise RuleError(f"{figure.title} has builder choices that make no sense. Export it again.") from error
    troop = _find(figure.name, [troop.name for troop in book.troops])
    if not troop:
        return figure
    free = [item.name for item in figure.gear if _find(item.name, list(armoury().rules))]
    tables = {
        "armour": list(book.armours),
        "weapons": list(book.bonuses),
        "powers": list(armoury().powers),
        "extras": [extra.name for extra in book.all_extras],
        "creed": _creeds(book),
    }
    chosen: dict[str, list[str]] = {kind: [] for kind in tables}
    for item in figure.gear:
        kind = next((kind for kind, names in tables.items() if _find(item.name, names)), None)
        if kind:
            chosen[kind] += [_find(item.name, tables[kind])] * min(item.count, 9)
        elif item.name not in free:
            return figure.but(facts=figure.facts | {"unlisted": item.name})
    armour, creed = chosen.pop("armour") or [next(iter(book.armours))], chosen.pop("creed") or [""]
    made = {"troop": troop, "nickname": figure.nickname, "armour": armour[0], "creed": creed[0], **chosen}
    return legality.enrolled(roster, Build.model_validate(made)).but(key=figure.key)
