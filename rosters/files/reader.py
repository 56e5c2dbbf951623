"""Any roster file, told by its content, as a roster of one game."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from zipfile import ZipFile, ZipInfo

from rosters.files import (
    battlescribe,
    fitting,
    legion,
    limits,
    native,
    nodes,
    sheet,
    tables,
    text,
)
from rosters.files.textlist import reading as textlist
from rosters.files.textlist.sifting import NoList
from rules.game import Game
from rules.keys import keyed
from rules.roster import Roster
from rules.roster_size import check_size
from rules.uploads import ZIP_STARTS
from rules.values import RuleError
from ui.sizes import MB

REPEATED_KEY = (
    "Two figures have the same key, so the first is taken to be the original and the other a new figure. "
    "If the first is the copy, empty its key in the file and import that again."
)
INSTEAD = "Export the list as a roster (.ros or .rosz), JSON or text, or fill in the spreadsheet template."
CATALOGUE = f"This is a catalogue of what an army may take, not a list. Build a list from it first. {INSTEAD}"
NO_LIST = (
    "This is text, but not a list that we know, nor a sheet with a Figure column. "
    "Give each unit a line such as “5x Trooper - 70”, or copy the whole of your list builder's text."
)
ROLE_NAMES = fitting.ROLE_NAMES  # released name

TELLING_LENGTH = 2000  # characters at the start of a text, which tell its format
CHAT_FENCE = "```"
CATALOGUE_ROOTS = {"catalogue", "gameSystem"}
LEGION_KEYS = {"armyFaction", "listname", "commandCards"}

# `<?xml version="1.0" encoding="windows-1252"?>`
DECLARED_CODE_PAGE = re.compile(
    rb'\s*<\?xml[^>]{1,60}encoding=["\'](?P<name>(?:iso-8859|windows)-[0-9]{1,4})', re.IGNORECASE
)
HIDDEN_OR_FOLDER = re.compile(r"(^|/)(__MACOSX|\.)|/$")  # in a zip file
HTML_TAG = re.compile(r"<(!doctype html|html|head|body|div)\b", re.IGNORECASE)
# A bracket alone does not make JSON: a typed list may begin `[Army] ...`.
JSON_START = re.compile(r'\{\s*("|\}|$)|\[\s*[\[{"\]]')
DOCUMENT_START = re.compile(r'^(<\?xml|<roster\b|\{\s*"\w+"\s*:)', re.MULTILINE)


@dataclass(frozen=True)
class Reading:
    roster: Roster
    warnings: list[str]
    tree: nodes.Node | None = None  # of a list builder's XML or JSON, whose ids a catalogue can price


@dataclass
class _Findings:
    """What the readers come across besides the roster."""

    warnings: list[str] = field(default_factory=list)
    tree: nodes.Node | None = None


def read(data: bytes, game: Game, encoding: str = "") -> Reading:
    """Any bytes give a roster, or a RuleError that says what they are."""
    limits.check_size(len(data))
    found = _Findings()
    roster = _from_bytes(data, game, found, encoding, zipped=False)
    warnings = found.warnings
    limits.check_figures(len(roster.figures))
    limits.check_figures(len(roster.units))  # a unit may have no figures
    check_size(roster)  # before fitting, which makes a copy of its own for each figure
    if roster.game not in ("", game.slug):
        warnings.append(f"This roster was saved for another game, and is checked here as {game.name}.")
    roster = fitting.fitted(roster, game)
    roster = game.adopt(roster)
    check_size(roster)  # a game may have added what its lists give for free
    roster = game.settle(roster)
    given = [figure.key for figure in roster.figures if figure.key]
    if len(set(given)) < len(given):
        warnings.append(REPEATED_KEY)
    if given:
        roster = keyed(roster)  # an edited export may repeat a key, or lack some
    return Reading(roster, warnings, found.tree)


def _from_bytes(data: bytes, game: Game, found: _Findings, encoding: str, *, zipped: bool) -> Roster:
    """`zipped` says that these bytes came out of a zip file."""
    description = text.what_else(data)
    if description:
        raise RuleError(f"This is {description}, which holds no list that we can read. {INSTEAD}")
    if not data.startswith(ZIP_STARTS):
        content = text.decode(data, found.warnings, _declared_code_page(data) or encoding)
        return _from_text(content, game, found)
    archive = limits.open_zip(data)
    if "xl/workbook.xml" in archive.namelist():
        return _from_grids(tables.workbook_grids(data), game, found)
    unzipped = _unzipped(archive, nested=zipped)
    return _from_bytes(unzipped, game, found, encoding, zipped=True)


def _declared_code_page(data: bytes) -> str:
    declaration = DECLARED_CODE_PAGE.match(data)
    return declaration["name"].decode() if declaration else ""


def _unzipped(archive: ZipFile, *, nested: bool) -> bytes:
    """The one roster in a zip file. A .rosz is itself a zip file, so one may be nested, but no deeper."""
    not_one_roster = f"This zip file does not hold exactly one roster. {INSTEAD}"
    members = _likely_rosters(archive)
    if len(members) != 1:
        raise RuleError(not_one_roster)
    member = members[0]
    if nested and not member.filename.lower().endswith(".ros"):
        raise RuleError(not_one_roster)
    if member.file_size > limits.MAX_UPLOAD:
        most = limits.MAX_UPLOAD // MB
        raise RuleError(
            f"This roster unpacks to over {most} MB, the most that can be read. {limits.ONE_LIST}"
        )
    try:
        with archive.open(member) as packed:
            data = packed.read(member.file_size + 1)  # to its end, where the checksum is tested
    except Exception as error:  # a damaged member raises half a dozen kinds
        raise RuleError(f"This zip file is damaged or has a password. {limits.CUT_OFF}") from error
    if nested and data.startswith(b"PK"):
        raise RuleError(f"This is a zip file of zip files. {INSTEAD}")
    return data


def _likely_rosters(archive: ZipFile) -> list[ZipInfo]:
    """The files that are named as rosters or, if none is, all of them."""
    files = [member for member in archive.infolist() if not HIDDEN_OR_FOLDER.search(member.filename)]
    rosters = [member for member in files if member.filename.lower().endswith((".ros", ".rosz"))]
    return rosters or files


def _from_text(content: str, game: Game, found: _Findings) -> Roster:
    content = _without_title(_without_chat_fence(content))
    start = content.lstrip()[:TELLING_LENGTH]
    if not start:
        raise RuleError(f"This file is empty. {INSTEAD}")
    if start.startswith("<"):
        if HTML_TAG.search(start):
            raise RuleError(f"This is an HTML page, made for reading. {INSTEAD}")
        return _from_xml(content, found)
    if JSON_START.match(start):
        return _from_json(content, found)
    if not textlist.recognises(content):
        with suppress(tables.NoHeader):
            return _from_grids(tables.csv_grids(content), game, found)
    try:
        return textlist.read(content, game, found.warnings)
    except NoList as error:
        raise RuleError(NO_LIST) from error


def _without_chat_fence(content: str) -> str:
    """A list copied from a chat may be in a code block, whose first line can name a language."""
    if not content.lstrip().startswith(CHAT_FENCE):
        return content
    _first_line, _, rest = content.strip().partition("\n")
    return rest.removesuffix(CHAT_FENCE)


def _without_title(content: str) -> str:
    """XML or JSON that was pasted may have a few words above it."""
    start = content[:TELLING_LENGTH]
    if start.lstrip().startswith("<") or JSON_START.match(start.lstrip()):
        return content
    document = DOCUMENT_START.search(start)
    return content[document.start() :] if document else content


def _from_xml(content: str, found: _Findings) -> Roster:
    tag, root = nodes.from_xml(content)
    if tag == "roster":
        return _from_selections(root, found)
    if tag in CATALOGUE_ROOTS:
        raise RuleError(CATALOGUE)
    raise RuleError(f"This XML is no roster. {INSTEAD}")


def _from_json(content: str, found: _Findings) -> Roster:
    unknown = f"This JSON is not from New Recruit, Tabletop Admiral, Legion HQ or Outrider. {INSTEAD}"
    root = nodes.from_json(content)
    if not isinstance(root, dict):
        raise RuleError(unknown)
    if root.get("format") == native.FORMAT:
        return native.from_json(root)
    if isinstance(root.get("roster"), dict):  # New Recruit writes BattleScribe's tree as JSON
        return _from_selections(root["roster"], found)
    if "forces" in root:  # the same, without the wrapper
        return _from_selections(root, found)
    if isinstance(root.get("units"), list) and root.keys() & LEGION_KEYS:
        found.tree = root
        return legion.from_json(root)
    if root.keys() & CATALOGUE_ROOTS:
        raise RuleError(CATALOGUE)
    raise RuleError(unknown)


def _from_selections(root: nodes.Node, found: _Findings) -> Roster:
    found.tree = root
    return battlescribe.read(root)


def _from_grids(grids: Iterable[tables.Grid], game: Game, found: _Findings) -> Roster:
    rows = tables.rows_of(grids, sheet.columns(game), sheet.REQUIRED, sheet.INSTEAD_OF_FIGURE)
    return sheet.read(rows, game, found.warnings)
