"""A work as a file. docs/stored-data.md describes it."""

import json
from typing import Any, NamedTuple

from pydantic import ValidationError

from rules.game import Game
from rules.games import GAMES
from rules.ien.forces import Force
from rules.values import RowErrors, RuleError
from stored.files import upgrade_work
from stored.steps import VERSION
from workshop.content import Content
from workshop.editor.fields import tidied
from workshop.kinds import KINDS, Kind
from workshop.models import Work

FORMAT = "outrider-work"
FIRST_VERSION = 5
MOST_KB = 500
LONGEST_AUTHOR = 150
NOT_OURS = "This is not a file from an Outrider workshop. Export one from a mission's or table's own page."


class Imported(NamedTuple):
    kind: Kind
    game: Game
    content: Content
    author: str


def export(work: Work) -> bytes:
    document = {
        "format": FORMAT,
        "version": VERSION,
        "kind": work.kind,
        "game": work.game,
        "author": str(work.owner),
        "content": {name: value for name, value in work.value.plain().items() if value is not None},
    }
    return json.dumps(document, indent=1).encode()


def read(file: bytes, key: str) -> Imported:
    """The file's work, as the editor would save it under this key."""
    document = _document(file)
    kind = KINDS.get(str(document.get("kind")))
    game = GAMES.get(str(document.get("game")))
    if kind is None:
        raise RuleError(f"This file's kind must be one of: {', '.join(KINDS)}.")
    if game is None or not kind.is_for(game):
        games = ", ".join(slug for slug, each in GAMES.items() if kind.is_for(each))
        raise RuleError(f"This file's game must be one that this site has for its kind: {games}.")
    content = _content(document, kind)
    author = document.get("author")
    author = tidied(author)[:LONGEST_AUTHOR] if isinstance(author, str) else ""
    return Imported(kind, game, kind.editor.checked(game, content, key), author)


def read_table(file: bytes) -> Force:
    """For the `roll` command."""
    table = read(file, "file").content.enemy_table
    if table is None:
        raise RuleError("This file holds a mission, and not an enemy table.")
    return table.whole()


def _document(file: bytes) -> dict[str, Any]:
    if len(file) > MOST_KB * 1024:
        raise RuleError(f"This file is over {MOST_KB} KB, which is more than any mission or table needs.")
    try:
        document = json.loads(file)  # which knows UTF-8, UTF-16 and their byte-order marks
    except UnicodeDecodeError as error:
        raise RuleError("This file is not UTF-8 text. If you edited it, save it as UTF-8.") from error
    except json.JSONDecodeError as error:
        if FORMAT in error.doc:
            raise RuleError(
                f"This file is damaged at line {error.lineno}. Mend it, or export it again."
            ) from error
        raise RuleError(NOT_OURS) from error
    except (ValueError, RecursionError) as error:
        raise RuleError(NOT_OURS) from error
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise RuleError(NOT_OURS)
    version = document.get("version")
    if type(version) is not int or version < FIRST_VERSION:
        raise RuleError(f"This file's version must be a whole number, {FIRST_VERSION} or more.")
    if version > VERSION:
        raise RuleError("This file was exported by a newer Outrider. Upgrade this site to open it.")
    return document


def _content(document: dict[str, Any], kind: Kind) -> Content:
    written = document.get("content")
    if not isinstance(written, dict) or not isinstance(written.get(kind.field), dict):
        raise RuleError(f"This file's content has no {kind.field}.")
    try:
        upgrade_work(written, document["version"], document["game"])
        return Content.model_validate({kind.field: written[kind.field]})
    except ValidationError as error:
        raise RowErrors([_fault(each["loc"], each["msg"]) for each in error.errors()]) from error
    except (LookupError, TypeError, ValueError, RecursionError) as error:
        raise RuleError("This file is damaged, so nothing was imported. Export it again.") from error


def _fault(path: tuple[int | str, ...], message: str) -> str:
    """Rows are counted from 1, as a person would."""
    steps = [str(step + 1) if isinstance(step, int) else step for step in path]
    return tidied(f"In {' › '.join(steps)[:100]}: {message.removeprefix('Value error, ')[:200]}.")
