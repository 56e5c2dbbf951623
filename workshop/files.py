"""A work as a file. docs/stored-data.md describes it."""

import json
from typing import Any, NamedTuple

from pydantic import ValidationError

from missions.work_files import FORMAT, document_in, fault_at
from rules.game import Game
from rules.games import GAMES
from rules.values import RowErrors, RuleError
from stored.files import upgrade_work
from stored.steps import VERSION
from workshop.content import Content
from workshop.editor.fields import tidied
from workshop.kinds import KINDS, Kind
from workshop.models import LONGEST_AUTHOR, Work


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
        "author": work.written_by or str(work.owner),
        "content": {name: value for name, value in work.value.plain().items() if value is not None},
    }
    return json.dumps(document, indent=1).encode()


def read(file: bytes, key: str) -> Imported:
    """The file's work, as the editor would save it under this key."""
    document = document_in(file)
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


def _content(document: dict[str, Any], kind: Kind) -> Content:
    written = document.get("content")
    if not isinstance(written, dict) or not isinstance(written.get(kind.field), dict):
        raise RuleError(f"This file's content has no {kind.field}.")
    try:
        upgrade_work(written, document["version"], document["game"])
        return Content.model_validate({kind.field: written[kind.field]})
    except ValidationError as error:
        raise RowErrors([tidied(fault_at(each["loc"], each["msg"])) for each in error.errors()]) from error
    except (LookupError, TypeError, ValueError, RecursionError) as error:
        raise RuleError("This file is damaged, so nothing was imported. Export it again.") from error
