"""Opening a workshop file. It stands below the workshop and needs no site, as the `roll` command runs without one."""

import json
from typing import Any

from pydantic import ValidationError

from rules.ien.forces import DraftForce, Force
from rules.values import RuleError
from stored.files import upgrade_work
from stored.steps import VERSION

FORMAT = "outrider-work"
FIRST_VERSION = 5
MOST_KB = 500
NOT_OURS = "This is not a file from an Outrider workshop. Export one from a mission's or table's own page."


def document_in(file: bytes) -> dict[str, Any]:
    if len(file) > MOST_KB * 1024:
        raise RuleError(f"This file is over {MOST_KB} KB, which is more than any mission or table needs.")
    try:
        document = json.loads(file)  # which knows UTF-8, UTF-16 and their byte-order marks
    except UnicodeDecodeError as error:
        if FORMAT.encode() not in file:  # a PDF or a picture, say
            raise RuleError(NOT_OURS) from error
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


def table_in(file: bytes) -> Force:
    """The enemy table in a file, whose shape holds it to the limits."""
    document = document_in(file)
    content = document.get("content")
    if not isinstance(content, dict) or not isinstance(content.get("enemy_table"), dict):
        raise RuleError("This file has no enemy table in it.")
    try:
        upgrade_work(content, document["version"], "ien")
        table = DraftForce.model_validate(content["enemy_table"] | {"letter": "own-file"})
    except ValidationError as error:
        first = error.errors()[0]
        raise RuleError(fault_at(first["loc"], first["msg"])) from error
    except (LookupError, TypeError, ValueError, RecursionError) as error:
        raise RuleError("This file is damaged. Export it again.") from error
    return table.whole()


def fault_at(path: tuple[int | str, ...], message: str) -> str:
    """Rows are counted from 1, as a person would."""
    steps = [str(step + 1) if isinstance(step, int) else step for step in path]
    return f"In {' › '.join(steps)[:100] or 'the file'}: {message.removeprefix('Value error, ')[:200]}."
