"""The base of Outrider's own commands."""

import os
import sys
from pathlib import Path
from typing import Any, NoReturn

from django.core.management.base import BaseCommand, CommandParser
from django.db import OperationalError

from rules.values import RuleError
from stored.release import NAME_AND_RELEASE


def refuse(message: str) -> NoReturn:
    """Bad input: one line on standard error, and exit status 2."""
    one_line = " ".join(message.split())
    print(f"outrider: {one_line}", file=sys.stderr)
    raise SystemExit(2)


def read_file(path: str, most: int) -> bytes:
    """Up to one byte more than `most`, so that the caller can tell that it is too big."""
    try:
        if path == "-":
            return sys.stdin.buffer.read(most + 1)
        with Path(path).open("rb") as file:
            return file.read(most + 1)
    except OSError as error:
        raise RuleError(f"Cannot read {path}: {error.strerror}.") from error


class Command(BaseCommand):
    """Turns bad arguments, and whatever the rules refuse, into one line instead of a traceback."""

    requires_system_checks: list[str] = []  # the checks need settings, which some commands run without

    def get_version(self) -> str:
        return NAME_AND_RELEASE

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        parser = super().create_parser(prog_name, subcommand, **kwargs)
        parser.error = refuse  # type: ignore[method-assign]
        return parser

    def execute(self, *args: Any, **options: Any) -> str | None:
        if hasattr(sys.stdout, "reconfigure"):  # a letter that the console lacks must not stop the command
            sys.stdout.reconfigure(errors="replace")
        try:
            return super().execute(*args, **options)
        except RuleError as error:
            refuse(str(error))
        except OperationalError as error:
            refuse(f"The database cannot be used: {error}")
        except BrokenPipeError:  # the reader, such as `head`, has had enough
            _discard_output()
            return None


def _discard_output() -> None:
    """Python flushes standard output as it exits, which would hit the broken pipe again."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, sys.stdout.fileno())
