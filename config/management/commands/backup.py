"""`outrider backup`: write the whole site to one file."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from config.backup import archive
from config.backup.disk import trouble_as_refusal
from rules.values import RuleError
from ui.commands import Command as Base


class Command(Base):
    help = "Write the whole site, photos included, to one file. The site may be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--overwrite", action="store_true", help="replace the file if it exists")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, file: Path, overwrite: bool, json: bool, **options: Any) -> None:
        may_replace = overwrite and file.is_file()
        if file.exists() and not may_replace:
            raise RuleError(f"{file} exists. Choose another name, or add --overwrite to replace a file.")
        with trouble_as_refusal(f"Cannot write {file}"):
            summary = archive.write(file)
        self.stdout.write(summary.told(f"Wrote {file}", json))
