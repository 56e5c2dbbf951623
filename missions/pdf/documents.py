"""Briefings, cards and chronicles, as the data that the templates in `typst/` set."""

from typing import TYPE_CHECKING

from missions.pdf.engine import Json, Pdf, seal_of, typeset
from missions.pdf.pictures import portrait_svg
from missions.pdf.rows import row_data, short_name, side_data, table_data
from missions.pdf.sheet import sheet_body
from rules.briefing import Briefing, Chapter, Chronicle, Line, Side, alike
from rules.games import GAMES
from rules.identical import grouped
from rules.ien.stats import shown_stats
from rules.roster import Roster, Unit
from ui.templatetags.components import kit_parts

if TYPE_CHECKING:  # `outrider briefing` runs without the settings that models need
    from pictures.albums import Album

MOST_ON_A_CARD = 30  # identical figures, each with its box to tick
LONGEST_NAME_ON_A_CARD = 30  # of the roster
LONGEST_STAT_IN_A_BOX = 6  # letters of its name or value; a longer one is written out with the kit


def briefing_pdf(briefing: Briefing, paper: str = "a4", link: str = "") -> Pdf:
    return typeset("briefing", briefing.name, sheet_body(briefing, link), paper)


def cards_pdf(roster: Roster, paper: str = "a4", album: "Album | None" = None) -> Pdf:
    """With an `album`, each card has the portrait of its first figure."""
    game = GAMES[roster.game]
    cards = []
    for numbers, unit, figure in grouped(roster.placed()):
        lines = [Line(number=number, figure=figure, uses=game.play.uses(figure)) for number in numbers]
        portrait = portrait_svg(album, figure.key) if album else None
        for start in range(0, len(lines), MOST_ON_A_CARD):
            cards.append(_card(lines[start : start + MOST_ON_A_CARD], unit, roster) | {"portrait": portrait})
    body = {"rows": cards, "glossary": list(game.glossary(roster.figures).items())}
    return typeset("cards", roster.name, body, paper)


def _card(group: list[Line], unit: Unit, roster: Roster) -> Json:
    stats = {
        name: value
        for name, value in shown_stats(group[0].figure).items()
        if value and max(len(short_name(name)), len(value)) <= LONGEST_STAT_IN_A_BOX
    }
    row = row_data(group, list(stats))
    numbered = f"Nos. {row['runs']}" if len(group) > 1 else f"No. {row['runs']}"
    return row | {
        "kicker": _joined(roster.name[:LONGEST_NAME_ON_A_CARD], unit.role),
        "about": _joined(numbered, row["kind"], *row["tags"]),
        "unit_of_price": "pts each" if len(group) > 1 else "pts",
        "stat_line": [(short_name(name), value) for name, value in stats.items()],
        "unit_kit": ", ".join(filter(None, kit_parts(unit.gear))),
    }


def _joined(*parts: str) -> str:
    return " · ".join(filter(None, parts))


def chronicle_body(chronicle: Chronicle) -> Json:
    return {
        "first_page": 1,
        "title": chronicle.title,
        "kicker": chronicle.kicker,
        "seed": seal_of(chronicle.title),
        "verdict": chronicle.verdict,
        "intro": chronicle.intro,
        "banner": chronicle.banner,
        "picture": chronicle.picture,
        "prologue": [_chapter(chapter) for chapter in chronicle.prologue],
        "tables": [table_data(table) for table in chronicle.tables],
        "race": chronicle.race.plain() if chronicle.race else None,
        "chapters": [_chapter(chapter) for chapter in chronicle.chapters],
        "rolls": [roll.plain() for roll in chronicle.rolls],
        "sides": [_pictured_side(side, chronicle.portraits.get(side.key, {})) for side in chronicle.sides],
        "appendix": [table_data(table) for table in chronicle.appendix],
    }


def _chapter(chapter: Chapter) -> Json:
    return {
        "kicker": chapter.kicker,
        "title": chapter.title,
        "paragraphs": chapter.paragraphs,
        "story": [line for line in chapter.story.splitlines() if line.strip()],
        "headings": chapter.headings,
        "photos": chapter.photos,
    }


def _pictured_side(side: Side, portraits: dict[str, str]) -> Json:
    data = side_data(side)
    for row, group in zip(data["rows"], alike(side.lines), strict=True):
        row["portrait"] = portraits.get(group[0].figure.key, "")
    return data
