"""What the journal says about the shelf's part in a move (ruling E11). It gives no hidden row away."""

from collections.abc import Iterable, Iterator, Sequence

from rules.dice import Roll
from rules.ien.enemy import Element
from rules.ien.forces import forces
from rules.ien.solo.catalogue import opening
from rules.ien.solo.launch import MYSTERY
from rules.ien.solo.opposition import AddedTable, Opposition
from rules.ien.solo.state import Party, Solo
from rules.words import listed


def of_opening(solo: Solo, rolls: Iterable[Roll]) -> list[str]:
    """`rolls` are the dice that opened the campaign."""
    if not solo.options.shelf.troops:
        return []
    news = [of_shelf(solo)]
    for roll in rolls:
        if roll.label == MYSTERY and roll.total != solo.mystery:
            passed = opening().mysteries[roll.total - 1]
            news.append(f"Passed over {passed.name}, as the shelf lacks {forces()[passed.primary].name}.")
    return news


def of_shelf(solo: Solo, added: Sequence[AddedTable] = ()) -> str:
    """What the campaign keeps to."""
    shelf = solo.options.shelf
    if not shelf.troops:
        return "The campaign may use every force and troop type."
    text = f"The campaign keeps to a shelf of {listed(shelf.names)}."
    opposition = Opposition(solo.case, shelf, added)
    if opposition.passed_over:
        text += f" Its primary enemy is {opposition.primary.name}, for {opposition.passed_over.name}."
    return text


def of_move(before: Solo, after: Solo) -> list[str]:
    """What was passed over or substituted between these two states."""
    if not after.options.shelf.troops or not after.sorties:
        return []
    earlier = {}
    if len(before.sorties) == len(after.sorties) and before.sortie.slug == after.sortie.slug:
        if before.sortie.plays != after.sortie.plays:
            return []  # a mission's own roll tells of the row that it brings
        earlier = {party.key: party for party in before.sortie.parties}
    news: list[str] = []
    for party in after.sortie.parties:
        old = earlier.get(party.key)
        news += _of_force(after, party, old)
        news += _of_rows(party, old)
    return list(dict.fromkeys(news))


def _of_force(solo: Solo, party: Party, old: Party | None) -> Iterator[str]:
    retinue = party.retinue
    if old and old.retinue.force == retinue.force:
        return
    if retinue.instead_of:
        label = solo.sortie.spec.force(party.key).label
        passed = forces()[retinue.instead_of].name
        yield f"The shelf lacks {passed}, so “{label}” comes from {retinue.table.name}."
    elif not retinue.kept and retinue.force not in solo.options.shelf.letters:
        yield f"The shelf lacks {retinue.table.name}, and was overruled."


def _of_rows(party: Party, old: Party | None) -> Iterator[str]:
    told = {element.figures[0].key for element in _shown(old)}
    fresh = [element for element in _shown(party) if element.figures[0].key not in told]
    shelf = party.retinue.shelf

    passed = _once_each(f"{each.instead_of} (now {each.troop})" for each in fresh if each.instead_of)
    if passed:
        yield f"Passed over, as not on the shelf: {passed}."
    troops = [element.troop for element in fresh]
    stand_ins = _once_each(
        f"{shelf.stand_in(troop)} for {troop}" for troop in troops if shelf.stand_in(troop)
    )
    if stand_ins:
        yield f"Standing in: {stand_ins}."
    picked = _once_each(troop for troop in troops if not shelf.allows(troop))
    if picked:
        yield f"The shelf lacks {picked}, and was overruled."


def _shown(party: Party | None) -> tuple[Element, ...]:
    return () if party is None or party.secret else party.retinue.elements


def _once_each(texts: Iterable[str]) -> str:
    return listed(dict.fromkeys(texts))
