"""Briefings, cards and chronicles, as the data that `dossier.typ` sets."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from missions.pdf.engine import Pdf, typeset
from rules import rulings
from rules.briefing import ODDS_KEY, Briefing, Chronicle, Line, Side, Table
from rules.games import GAMES
from rules.maps.svg import draw
from rules.roster import Roster
from ui.templatetags.components import kit_parts, tags_of

Data = dict[str, Any]


def briefing_pdf(briefing: Briefing, paper: str = "a4", link: str = "") -> Pdf:
    game = GAMES[briefing.game]
    sealed = [side for side in briefing.sides if side.sealed]
    hidden = game.glossary(line.figure for side in sealed for line in side.lines)
    shown = game.glossary(line.figure for side in briefing.sides if not side.sealed for line in side.lines)
    blocks = {name: list(getattr(briefing, name).items()) for name in ("details", "orders", "rolls")}
    words = sum(
        map(len, (*briefing.setup, *briefing.scoring, *briefing.details.values(), *briefing.orders.values()))
    )
    body = {
        **briefing.model_dump(
            include={"kicker", "name", "situation", "objective", "setup", "scoring", "length"}
        ),
        **blocks,
        "game": game.name,
        "size": 11.5 if words < 750 else 10.5 if words < 1000 else 10,
        "rolls_by_map": words > 620,
        "turns": briefing.turns or 10,
        "qr": _qr(link) if link else None,
        "map": draw(briefing.map) if briefing.map else None,
        "caption": briefing.map.caption if briefing.map else "",
        "rulings": [
            (name, rulings.by_id()[name].title, rulings.by_id()[name].text) for name in briefing.rulings
        ],
        "sides": [_side(side, game.stats[:9]) for side in briefing.sides if not side.sealed],
        "sealed": [_side(side) for side in sealed],
        "tables": [_table(table) for table in briefing.tables],
        "odds": [_table(table) for table in briefing.odds],
        "sealed_odds": [_table(table) for table in briefing.sealed_odds],
        "odds_key": ODDS_KEY,
        "glossary": _two_columns(shown),
        "sealed_glossary": _two_columns({name: text for name, text in hidden.items() if name not in shown}),
        "reference": _two_columns(briefing.reference),
    }
    return typeset("briefing", briefing.name, body, paper)


def cards_pdf(roster: Roster, paper: str = "a4") -> Pdf:
    game, stats = GAMES[roster.game], _stat_names([figure.stats for figure in roster.figures])
    rows = [
        _row(
            [
                Line(
                    number=number,
                    figure=figure.but(gear=figure.gear + unit.gear),
                    uses=game.play.uses(figure),
                )
            ],
            stats,
        )
        | {"kicker": " · ".join(filter(None, (roster.name[:22], unit.role)))}
        for number, unit, figure in roster.placed()
    ]
    body = {"rows": rows, "stats": stats, "glossary": _two_columns(game.glossary(roster.figures))}
    return typeset("cards", roster.name, body, paper)


def chronicle_pdf(chronicle: Chronicle, paper: str = "a4", photos: Path | None = None) -> Pdf:
    """`photos` is a folder that holds the chapters' photos."""
    body = chronicle.model_dump(include={"title", "kicker", "verdict", "intro"}) | {
        "tables": [_table(table) for table in chronicle.tables],
        "chapters": [
            c.model_dump() | {"story": [*filter(str.strip, c.story.splitlines())]} for c in chronicle.chapters
        ],
        "sides": [_side(side) for side in chronicle.sides],
    }
    return typeset("chronicle", chronicle.title, body, paper, photos)


def _qr(link: str) -> str:
    import segno

    return (
        segno.make(link, micro=False)
        .svg_inline(border=0)
        .replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1)
    )


def _stat_names(lines: Sequence[Mapping[str, str]]) -> list[str]:
    return list(dict.fromkeys(name for stats in lines for name in stats))[:16]


def _side(side: Side, usual: Sequence[str] = ()) -> Data:
    """Figures that follow one another and are alike share a row. A player with no roster gets rows to fill in."""
    stats = _stat_names([line.figure.stats for line in side.lines]) if side.lines else list(usual)
    rows = [
        _row(list(run), stats)
        for _, run in groupby(side.lines, lambda line: (line.figure.profile, line.role))
    ]
    return {
        "title": side.title,
        "note": side.note,
        "blank": side.friendly,
        "stats": [{"Speed": "Spd", "Armour": "Arm"}.get(s, s) for s in stats],
        "rows": rows,
    }


def _row(lines: list[Line], stats: list[str]) -> Data:
    figure = lines[0].figure
    things, abilities = kit_parts(figure.gear)
    return {
        "numbers": [line.number for line in lines],
        "uses": lines[0].uses,
        "title": figure.title,
        "kind": figure.name if figure.nickname else "",
        "tags": tags_of(figure, lines[0].role),
        "stats": [figure.stats.get(name, "") for name in stats],
        "kit": things + ("." if things and abilities else ""),
        "rules": abilities,
        "points": str(figure.points or "–"),
    }


def _table(table: Table) -> Data:
    longest = [max(map(len, column)) for column in zip(table.heads, *table.rows, strict=True)]
    return table.model_dump() | {"widths": [length == max(longest) or length > 30 for length in longest]}


def _two_columns(entries: Mapping[str, str]) -> list[list[tuple[str, str]]]:
    pairs = [(name if name[-1] in ".!)" else f"{name}.", text) for name, text in entries.items()]
    lines = [len(name + text) // 70 + 1.5 for name, text in pairs]
    at = min(range(len(pairs) + 1), key=lambda at: (max(sum(lines[:at]), sum(lines[at:])), -at))
    return [pairs[:at], pairs[at:]]
