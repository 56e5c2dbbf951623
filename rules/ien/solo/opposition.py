"""Which enemy tables a campaign rolls from: the book's, and any that it has added (rulings E6, E11 and E12)."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from rules.ien.forces import IMPERIAL, Force, forces
from rules.ien.shelf import Shelf
from rules.ien.solo import substitutes
from rules.ien.solo.catalogue import Mystery

BY_HAND = "by-hand"  # the use of a table that is never drawn


class AddedTable(NamedTuple):
    table: Force
    use: str  # primary, alternate, imperial, `BY_HAND`, or the letter of the table that it replaces


class Opposition:
    """With nothing added, it gives the book's tables."""

    def __init__(self, case: Mystery, shelf: Shelf, added: Sequence[AddedTable] = ()) -> None:
        self.case = case
        self.shelf = shelf
        self.added = added

    def at(self, letter: str) -> Force:
        """The book's table, or the one in its place."""
        return (self._used_as(letter) or [forces()[letter]])[0]

    def is_owned(self, table: Force) -> bool:
        return table.is_own or table.letter in self.shelf.letters

    def due(self, source: str) -> list[Force]:
        """What a mission's source of forces is drawn from, whatever is on the shelf."""
        if source == "primary":
            return self._used_as(source)[:1] or [self.at(self.case.primary)]
        if source in forces():
            return [self.at(source)]
        letters = {"alternate": self.case.alternates, "imperial": IMPERIAL}[source]
        return [*self._at_each(letters), *self._used_as(source)]

    @property
    def primary(self) -> Force:
        return (self._owned("primary") or [self.at(substitutes.primary(self.case, self.shelf))])[0]

    @property
    def passed_over(self) -> Force | None:
        """The primary enemy that was due, if the shelf lacks it."""
        (due,) = self.due("primary")
        return None if self.is_owned(due) else due

    @property
    def alternates(self) -> list[Force]:
        return self._owned("alternate") or self._at_each(substitutes.alternates(self.case, self.shelf))

    def imperials(self, taken: Collection[str]) -> list[Force]:
        """`taken` is the letters of the forces that the mission has already."""
        return self._owned("imperial") or self._at_each(substitutes.imperials(self.shelf, taken))

    def _owned(self, source: str) -> list[Force]:
        return [table for table in self.due(source) if self.is_owned(table)]

    def _used_as(self, use: str) -> list[Force]:
        return [each.table for each in self.added if each.use == use]

    def _at_each(self, letters: Iterable[str]) -> list[Force]:
        return [self.at(letter) for letter in letters]
