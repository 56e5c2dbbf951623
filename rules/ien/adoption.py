"""Matching an imported roster to the lists, so that a spreadsheet of names becomes priced figures."""

from collections.abc import Iterable

from pydantic import ValidationError

from rules.asks import priced
from rules.ien import legality
from rules.ien.armoury import armoury
from rules.ien.lists import Build, RetinueList, retinue_lists
from rules.roster import Figure, Roster
from rules.values import RuleError

MAX_COPIES = 9  # of one item, whatever count the file gives


def adopt(roster: Roster) -> Roster:
    book = _list_of(roster)
    facts = dict(roster.facts)
    written_creed = str(facts.pop("creed", ""))
    creed = _spelling(written_creed, _creeds(book))
    if creed:
        facts["creed"] = creed
    roster = roster.but(faction=book.slug, facts=facts)
    units = []
    for unit in roster.units:
        figures = tuple(_adopted(roster, book, figure) for figure in unit.figures)
        if all(figure.build for figure in figures):
            unit = priced(unit)
        units.append(unit.but(figures=figures))
    return roster.but(units=tuple(units))


def _list_of(roster: Roster) -> RetinueList:
    """The list that the file names, or else the one that has most of its troop types."""
    books = retinue_lists()
    for book in books:
        if roster.faction.casefold() in (book.slug, book.name.casefold()):
            return book
    names = [figure.name.casefold() for figure in roster.figures]

    def figures_known(book: RetinueList) -> int:
        troops = {troop.name.casefold() for troop in book.troops}
        return sum(name in troops for name in names)

    return max(books, key=figures_known)


def _creeds(book: RetinueList) -> list[str]:
    return [option.name for option in book.creed.options] if book.creed else []


def _spelling(name: str, among: Iterable[str]) -> str:
    """The name as the list writes it. Empty if the list lacks it."""
    for known in among:
        if known.casefold() == name.casefold():
            return known
    return ""


def _adopted(roster: Roster, book: RetinueList, figure: Figure) -> Figure:
    """A figure from one of our own files has its builder choices. Any other has only names."""
    try:
        build = legality.build_of(figure)
        if build:
            legality.enrolled(roster, build)  # refuses choices that its list lacks
            build = build.but(faction=build.faction or book.slug)
            return figure.but(build=build.plain())
    except ValidationError as error:
        raise RuleError(f"{figure.title} has builder choices that make no sense. Export it again.") from error
    return _built_from_names(roster, book, figure)


def _built_from_names(roster: Roster, book: RetinueList, figure: Figure) -> Figure:
    """The figure stays unbuilt if the list lacks its troop type, or anything that it carries."""
    troop = _spelling(figure.name, [troop.name for troop in book.troops])
    if not troop:
        return figure
    on_offer = _on_offer(book)
    chosen: dict[str, list[str]] = {field: [] for field in on_offer}
    for item in figure.gear:
        field = _field_for(item.name, on_offer)
        if field:
            name = _spelling(item.name, on_offer[field])
            chosen[field] += [name] * min(item.count, MAX_COPIES)
        elif not _spelling(item.name, armoury().rules):  # a free ability comes with the troop type
            return figure.but(facts=figure.facts | {"unlisted": item.name})
    armours = chosen["armour"] or on_offer["armour"]
    build = Build(
        troop=troop,
        nickname=figure.nickname,
        armour=armours[0],
        weapons=tuple(chosen["weapons"]),
        powers=tuple(chosen["powers"]),
        extras=tuple(chosen["extras"]),
        creed=chosen["creed"][0] if chosen["creed"] else "",
    )
    return legality.enrolled(roster, build).but(key=figure.key)


def _on_offer(book: RetinueList) -> dict[str, list[str]]:
    """The names that each field of a `Build` can hold."""
    return {
        "armour": list(book.armours),
        "weapons": list(book.bonuses),
        "powers": list(armoury().powers),
        "extras": [extra.name for extra in book.all_extras],
        "creed": _creeds(book),
    }


def _field_for(name: str, on_offer: dict[str, list[str]]) -> str | None:
    for field, names in on_offer.items():
        if _spelling(name, names):
            return field
    return None
