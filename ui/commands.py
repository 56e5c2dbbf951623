"""The base of Outrider's own commands."""

import os
import sys
from pathlib import Path
from typing import Any, NoReturn

from django.core.management.base import BaseCommand, CommandParser
from django.db import OperationalError

from rules.values import RuleError


def refuse(message: str) -> NoReturn:
    """Bad input: one line on standard error, and exit status 2."""
    print(f"outrider: {' '.join(message.split())}", file=sys.stderr)
    raise SystemExit(2)


def read_file(path: str, most: int) -> bytes:
    """Up to one byte more than `most`, so that the caller can tell that it is too big."""
    try:
        with sys.stdin.buffer if path == "-" else Path(path).open("rb") as file:
            return file.read(most + 1)
    except OSError as error:
        raise RuleError(f"Cannot read {path}: {error.strerror}.") from error


class Command(BaseCommand):
    requires_system_checks: list[str] = []

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        parser = super().create_parser(prog_name, subcommand, **kwargs)
        parser.error = refuse  # type: ignore[method-assign]
        return parser

    def execute(self, *args: Any, **options: Any) -> str | None:
        if hasattr(sys.stdout, "reconfigure"):
            sys.stdout.reconfigure(errors="replace")
        try:
            return super().execute(*args, **options)
        except RuleError as error:
            refuse(str(error))
        except OperationalError as error:
            refuse(f"The database cannot be used: {error}")
        except BrokenPipeError:  # the reader, such as `head`, has had enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return None
