"""The cards of a roster of any size. typst holds a whole document in memory, so a big one is set in parts."""

import gc
import io
from collections.abc import Iterator

from missions.pdf.documents import cards_pdf
from missions.pdf.engine import Pdf
from pictures.albums import Album
from rules.roster import Placed, Roster, Unit
from rules.roster_size import AT_THE_TABLE, Size, size_of


class Part(Roster):
    """Some of a roster's figures, which keep their numbers."""

    figures_before: int = 0

    def placed(self) -> Iterator[Placed]:
        for number, unit, figure in super().placed():
            yield Placed(self.figures_before + number, unit, figure)


def all_cards(roster: Roster, paper: str, album: Album | None = None) -> Pdf:
    if size_of(roster).within(AT_THE_TABLE):
        return cards_pdf(roster, paper, album)
    from missions.pdf.joining import JoinedPdf  # which loads pypdf

    content = io.BytesIO()
    joined = JoinedPdf(content, roster.name)
    warning = ""
    for part in _parts(roster):
        pdf = cards_pdf(part, paper, album)
        joined.add(pdf.content)
        gc.collect()  # a part that pypdf has read refers to itself, so only this frees it
        warning = warning or pdf.warning
    joined.finish()
    return Pdf(content.getvalue(), warning)


def _parts(roster: Roster) -> Iterator[Part]:
    """Each is half of the biggest roster that a game takes, since each leaves some memory in use.

    A figure stands in a copy of its unit.
    """
    empty = Part(game=roster.game, name=roster.name)
    units: list[Unit] = []
    size = Size()
    figures_before = 0
    for number, unit, figure in roster.placed():
        alone = unit.but(figures=(figure,))
        card_size = size_of(Roster(game="", name="", units=(alone,)))
        with_it = size.plus(card_size)
        if units and not with_it.plus(with_it).within(AT_THE_TABLE):
            yield empty.but(units=tuple(units), figures_before=figures_before)
            units = []
            size = Size()
            figures_before = number - 1
        units.append(alone)
        size = size.plus(card_size)
    yield empty.but(units=tuple(units), figures_before=figures_before)
