"""Any roster file, told by its content, as a roster of one game."""

import re
from dataclasses import dataclass
from typing import Any

from rosters.files import (
    battlescribe,
    battlescribe_text,
    gear,
    legion,
    limits,
    native,
    nodes,
    sheet,
    tables,
    text,
)
from rules.checks import NO_SLOT
from rules.game import Game
from rules.keys import keyed
from rules.roster import Fact, Figure, Roster
from rules.values import RuleError

INSTEAD = "Export the list as a roster (.ros or .rosz), JSON or text, or fill in the spreadsheet template."
CATALOGUE = f"This is a catalogue of what an army may take, not a list. Build a list from it first. {INSTEAD}"
ROLE_NAMES = {
    "heavie": "Heavy",
    "leader": "Team Leader",
    "noforceorgslot": NO_SLOT,
    "noforceorganisationslot": NO_SLOT,
    "nocategory": "",
    "uncategorised": "",
}


@dataclass(frozen=True)
class Reading:
    roster: Roster
    warnings: list[str]


def read(data: bytes, game: Game, encoding: str = "") -> Reading:
    """Any bytes give a roster, or a RuleError that says what they are."""
    limits.check_size(len(data))
    warnings: list[str] = []
    roster = _from_bytes(data, game, warnings, encoding, zipped=False)
    limits.check_figures(max(len(roster.figures), len(roster.units)))
    if roster.game not in ("", game.slug):
        warnings.append(f"This roster was saved for another game, and is checked here as {game.name}.")
    roster = game.settle(game.adopt(_fitted(roster, game)))
    if any(figure.key for figure in roster.figures):
        roster = keyed(roster)  # an edited export may repeat a key, or lack some
    return Reading(roster, warnings)


def _from_bytes(data: bytes, game: Game, warnings: list[str], encoding: str, *, zipped: bool) -> Roster:
    if kind := text.what_else(data):
        raise RuleError(f"This is {kind}, which holds no list that we can read. {INSTEAD}")
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        declared = re.match(
            rb'\s*<\?xml[^>]{1,60}encoding=["\']((?:iso-8859|windows)-[0-9]{1,4})', data, re.IGNORECASE
        )
        return _from_text(text.decode(data, warnings, declared[1].decode() if declared else encoding), game)
    archive = limits.open_zip(data)
    if "xl/workbook.xml" in archive.namelist():
        return sheet.read(
            tables.rows_of(tables.workbook_grids(data), sheet.columns(game), sheet.REQUIRED), game
        )
    members = [m for m in archive.infolist() if not re.search(r"(^|/)(__MACOSX|\.)|/$", m.filename)]
    members = [m for m in members if m.filename.lower().endswith((".ros", ".rosz"))] or members
    if len(members) != 1 or (zipped and not members[0].filename.lower().endswith(".ros")):
        raise RuleError(f"This zip file does not hold exactly one roster. {INSTEAD}")
    try:
        inner = archive.read(members[0])
    except Exception as error:  # each compression method has errors of its own
        raise RuleError(f"This zip file is damaged or has a password. {limits.CUT_OFF}") from error
    if zipped and inner.startswith(b"PK"):
        raise RuleError(f"This is a zip file of zip files. {INSTEAD}")
    return _from_bytes(inner, game, warnings, encoding, zipped=True)


def _from_text(content: str, game: Game) -> Roster:
    if content.lstrip().startswith("```"):  # copied from a chat
        content = content.strip().partition("\n")[2].removesuffix("```")
    start = content.lstrip()[:2000]
    if not start:
        raise RuleError(f"This file is empty. {INSTEAD}")
    if start.startswith("<"):
        if re.search(r"<(!doctype html|html|head|body|div)\b", start, re.IGNORECASE):
            raise RuleError(f"This is an HTML page, made for reading. {INSTEAD}")
        tag, root = nodes.from_xml(content)
        if tag != "roster":
            raise RuleError(
                CATALOGUE if tag in ("catalogue", "gameSystem") else f"This XML is no roster. {INSTEAD}"
            )
        return battlescribe.read(root)
    if re.match(r'\{\s*("|\}|$)|\[\s*[\[{"\]]', start):
        return _from_json(nodes.from_json(content))
    if battlescribe_text.recognises(content):
        return battlescribe_text.read(content)
    if legion.recognises(content):
        return legion.from_text(content)
    try:
        return sheet.read(
            tables.rows_of(tables.csv_grids(content), sheet.columns(game), sheet.REQUIRED), game
        )
    except tables.NoHeader as error:
        raise RuleError(
            f"This is text, but not a list that we know, nor a sheet with a Figure column. {INSTEAD}"
        ) from error


def _from_json(root: Any) -> Roster:
    if isinstance(root, dict):
        if root.get("format") == native.FORMAT:
            return native.from_json(root)
        if isinstance(root.get("roster"), dict) or "forces" in root:
            return battlescribe.read(root["roster"] if isinstance(root.get("roster"), dict) else root)
        if isinstance(root.get("units"), list) and root.keys() & {"armyFaction", "listname", "commandCards"}:
            return legion.from_json(root)
        if root.keys() & {"catalogue", "gameSystem"}:
            raise RuleError(CATALOGUE)
    raise RuleError(f"This JSON is not from New Recruit, Tabletop Admiral, Legion HQ or Outrider. {INSTEAD}")


def _fitted(roster: Roster, game: Game) -> Roster:
    """With the game's own role names and facts, and with nothing that a database would refuse."""
    roles = ROLE_NAMES | {tables.fold(role).removesuffix("s"): role for role in game.roles}
    seen: dict[int, Figure] = {}  # readers repeat one object for identical figures

    def facts(given: dict[str, Fact], scope: str, *free: str) -> dict[str, Fact]:
        asks = {ask.key: ask for ask in game.asks_of(scope)}
        return {k: fact for k, fact in given.items() if k in free or (k in asks and asks[k].fits(fact))}

    def fit(figure: Figure) -> Figure:
        if len(figure.gear) > gear.MAX_ITEMS or len(figure.stats) > 30:
            raise RuleError(f"{text.tidy(figure.name)} has more wargear or stats than any figure can.")
        if id(figure) not in seen:
            changes = {
                "name": figure.name.strip() or "Unnamed",
                "facts": facts(figure.facts, "figure", "keywords"),
            }
            seen[id(figure)] = figure.but(**changes, build=figure.build if game.has_lists else {})
        return seen[id(figure)]

    units = tuple(
        unit.but(
            name=unit.name.strip() or "Unnamed",
            role=roles.get(tables.fold(unit.role).removesuffix("s"), unit.role.rstrip(":"))
            if game.roles
            else "",
            facts=facts(unit.facts, "unit", "unpriced"),
            figures=tuple(map(fit, unit.figures)),
        )
        for unit in roster.units
    )
    name = text.tidy(roster.name) or f"Imported {game.roster_word}"
    roster = roster.but(game=game.slug, name=name, facts=facts(roster.facts, "roster", "system"), units=units)
    notes = "\n".join(text.tidy(line, 20_000) for line in roster.notes[:20_000].splitlines())
    return Roster.model_validate(_clean(roster.but(notes="").model_dump(exclude_defaults=True))).but(
        notes=notes
    )


def _clean(value: Any, key: str = "") -> Any:
    if isinstance(value, str):
        fine = len(value) <= 200 and value.isprintable() and value == value.strip()
        return value if fine else text.tidy(value, 1000 if key == "keywords" else 200)
    if isinstance(value, int | float) and not (
        abs(value) <= limits.MAX_NUMBER and (key != "count" or value > 0)
    ):
        raise RuleError(f"This roster has an impossible number for its {key or 'data'}. Export it again.")
    if isinstance(value, dict):
        return {_clean(name): _clean(item, name) for name, item in value.items()}
    return [_clean(item) for item in value] if isinstance(value, list | tuple) else value
