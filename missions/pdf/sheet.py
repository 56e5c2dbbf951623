"""A briefing as the data that `typst/briefing.typ` sets: a front, a back, and any sealed force."""

import re
from collections import Counter
from collections.abc import Iterable

from missions.pdf.engine import Json, seal_of
from missions.pdf.odds import odds_data
from missions.pdf.rows import side_data, table_data
from rules import rulings
from rules.briefing import Briefing, Miniatures, Side, lines_of
from rules.companion import NEUTRAL
from rules.games import GAMES
from rules.kit import DOWN
from rules.maps.key import name_of
from rules.maps.kinds import TERRAIN
from rules.maps.pen import Pen
from rules.maps.shapes import Map
from rules.maps.svg import draw

Terms = list[tuple[str, str]]  # each a name and its text

SMALLEST_TYPE = 8  # in points
USUAL_TURN_BOXES = 10  # for a game with no turn limit
HEADINGS_BY_MAP = 5  # in lines, with the gaps round them
LONGEST_TRACK = 12  # boxes for one counter
SCENERY = {*TERRAIN, "building", "wall"}  # what a map suggests, and what its mission calls for

# For players with no roster.
MOST_BLANK_STATS = 9
BLANK_ROWS = 22  # shared among them
MOST_BLANK_ROWS = 11
LEAST_BLANK_ROWS = 4

# Trying a size of type takes time. So only a sparse side tries the largest, and a crowded one skips the next too.
SPARSE_FRONT = 1300  # letters
CROWDED_FRONT = 2600
SPARSE_BACK = 16  # rows
CROWDED_BACK = 34
LONGEST_FRAMED_SCORE_SHEET = 2500  # letters


def sheet_body(briefing: Briefing, link: str) -> Json:
    sealed = [side for side in briefing.sides if side.sealed]
    spare_rules = [("Rules in play", open_glossary(briefing)), reference_of(briefing)]
    return {
        **_front(briefing, link),
        **_back(briefing),
        **_score_sheet(briefing),
        "spare_rules": [(title, terms) for title, terms in spare_rules if terms],
        "sealed": _sealed(briefing, sealed) if sealed else None,
    }


def open_glossary(briefing: Briefing) -> Terms:
    """Without the rules that only a sealed force has."""
    figures = [line.figure for line in lines_of(_open_sides(briefing))]
    known = GAMES[briefing.game].glossary(figures)
    return [(name, text) for name, text in briefing.glossary.items() if name in known]


def sealed_glossary(briefing: Briefing) -> Terms:
    known = dict(open_glossary(briefing))
    return [(name, text) for name, text in briefing.glossary.items() if name not in known]


def reference_of(briefing: Briefing) -> tuple[str, Terms]:
    return f"{GAMES[briefing.game].name} in short", list(briefing.reference.items())


def rulings_of(briefing: Briefing) -> Terms:
    return as_terms(rulings.by_id()[ruling_id] for ruling_id in briefing.rulings)


def as_terms(cited: Iterable[rulings.Ruling]) -> Terms:
    return [(f"{ruling.id}, {ruling.title}", ruling.text) for ruling in cited]


def _open_sides(briefing: Briefing) -> list[Side]:
    return [side for side in briefing.sides if not side.sealed]


def _front(briefing: Briefing, link: str) -> Json:
    """A solo mission's rolls are made in play, so they are on the back, with the enemy's orders."""
    shelf = _shelf(_open_sides(briefing)) + _for_the_table(briefing)
    by_map = [*map(" ".join, briefing.details.items()), *briefing.setup, *briefing.scoring]
    by_map += [" ".join([need["title"], need["caveat"], *map("  ".join, need["items"])]) for need in shelf]
    words = {
        "situation": briefing.situation,
        "objective": briefing.objective,
        "details": list(briefing.details.items()),
        "setup": briefing.setup,
        "scoring": briefing.scoring,
        "shelf": shelf,
        "front_rolls": [] if briefing.orders else list(briefing.rolls.items()),
        "rulings": rulings_of(briefing),
    }
    return words | {
        "name": briefing.name,
        "kicker": briefing.kicker,
        "seed": seal_of(briefing.name),
        "qr": qr_svg(link) if link else None,
        "map": _map(briefing.map) if briefing.map else None,
        "letters_by_map": sum(map(len, by_map)),
        "items_by_map": len(by_map) + HEADINGS_BY_MAP,
        "sparse_front": len(str(words)) <= SPARSE_FRONT,
        "crowded_front": len(str(words)) > CROWDED_FRONT,
    }


def _map(plan: Map) -> Json:
    """The drawing says how wide it must be printed for its smallest label to be read."""
    svg = draw(plan)
    view = re.search(r'viewBox="\S+ \S+ (\S+) (\S+)"', svg)
    assert view
    width, height = float(view[1]), float(view[2])
    # A label's own quotation marks are escaped, so they cannot pass for an attribute.
    sizes = [float(size) for size in re.findall(r'font-size="([\d.]+)"', svg)]
    return {
        "svg": svg,
        "caption": plan.caption,
        "aspect": width / height,
        "least_width": width * SMALLEST_TYPE / min(sizes, default=width),
    }


def qr_svg(link: str) -> str:
    import segno

    # Any mask scans, and comparing all eight would take most of the time.
    svg = segno.make(link, micro=False, mask=2).svg_inline(border=0)
    # An inline SVG lacks the namespace, which typst needs.
    return svg.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1)


def _shelf(sides: Iterable[Side]) -> list[Json]:
    needs = []
    for side in sides:
        miniatures = side.miniatures or _models_of(side)
        items = [(str(each.count or ""), each.title, each.detail) for each in miniatures]
        if items:
            needs.append({"title": side.title, "caveat": side.caveat, "items": items})
    return needs


def _models_of(side: Side) -> tuple[Miniatures, ...]:
    counts = Counter(line.figure.name for line in side.lines)
    return tuple(Miniatures(troop=name, count=count) for name, count in counts.items())


def _for_the_table(briefing: Briefing) -> list[Json]:
    markers = {each.name: len(each.marks) for each in briefing.markers}
    terrain: Counter[str] = Counter()
    if plan := briefing.map:
        pen = Pen(plan, "map")
        terrain.update(name_of(pen, shape) for shape in plan.shapes if shape.kind in SCENERY)
    needs = []
    rows = {"Cut-out markers": markers, "Tokens": briefing.tokens, "Terrain, as drawn": terrain}
    for title, counts in rows.items():
        if items := [(str(count), name, "") for name, count in counts.items()]:
            needs.append({"title": title, "caveat": "", "items": items})
    return needs


def _back(briefing: Briefing) -> Json:
    sides = [_force(side, briefing) for side in _open_sides(briefing)]
    tables = [table_data(table) for table in briefing.tables]
    odds = odds_data(briefing.odds)
    blanks = sum(side["blank"] for side in sides)
    counters = [each for each in briefing.kit.counters if not each.each and 0 < each.most <= LONGEST_TRACK]
    rows = sum(len(part["rows"]) for part in (*sides, *tables, *odds["grids"]))
    return {
        "turn_track": f"{briefing.kit.turn_name.capitalize()} track",
        "turns": _turns(briefing),
        "pace": " · ".join(filter(None, [briefing.length, ", ".join(briefing.kit.phases)])),
        "tracks": [(each.label, each.most) for each in counters if "{turn}" not in each.key],
        "orders": [(heading, text) for heading, text in briefing.orders.items() if text],
        "back_rolls": list(briefing.rolls.items()) if briefing.orders else [],
        "sides": sides,
        "blank_rows": min(max(BLANK_ROWS // max(blanks, 1), LEAST_BLANK_ROWS), MOST_BLANK_ROWS),
        "tick_key": _tick_key(briefing, _open_sides(briefing)),
        "tables": tables,
        "odds": odds,
        "crowded_back": rows > CROWDED_BACK,
        "sparse_back": rows <= SPARSE_BACK and not blanks,
    }


def _force(side: Side, briefing: Briefing) -> Json:
    """`absent` stands in for the rows of an enemy who is not on the table yet."""
    absent = "None is on the table yet."
    if any(other.sealed and other.title.endswith(side.title) for other in briefing.sides):
        absent = "They are on the sealed page. Leave it face down until they appear."
    is_blank = side.friendly and not side.lines and not side.force
    blank_stats = GAMES[briefing.game].stats[:MOST_BLANK_STATS]
    return side_data(side, blank_stats) | {"blank": is_blank, "absent": absent}


def _turns(briefing: Briefing) -> list[tuple[str, str]]:
    """Each turn's number, and the roll that it is played on, if it needs one."""
    turns = []
    for turn in range(1, (briefing.turns or USUAL_TURN_BOXES) + 1):
        roll = briefing.kit.overtime.get(turn - 1)
        turns.append((str(turn), f"{roll}+" if roll else ""))
    return turns


def _tick_key(briefing: Briefing, sides: list[Side]) -> str:
    lines = lines_of(sides)
    if not lines:
        return ""
    key = "Cross a figure's box when it is out."
    if DOWN in briefing.kit.marks:
        key = "Stroke a figure's box when it is down, and cross it when out."
    return f"{key} Rings are grenades." if any(line.uses for line in lines) else key


def _score_sheet(briefing: Briefing) -> Json:
    lines = [line.plain() for line in briefing.score_sheet]
    return {
        "asked": [line for line in lines if not line["each"]],
        "asked_of_each": [line for line in lines if line["each"]],
        "players": [side.title for side in _open_sides(briefing) if side.key != NEUTRAL],
        "long_score_sheet": len(str(lines)) > LONGEST_FRAMED_SCORE_SHEET,
    }


def _sealed(briefing: Briefing, sides: list[Side]) -> Json:
    return {
        "shelf": _shelf(sides),
        "sides": [_force(side, briefing) for side in sides],
        "tick_key": _tick_key(briefing, sides),
        "odds": odds_data(briefing.sealed_odds),
        "glossary": sealed_glossary(briefing),
    }
