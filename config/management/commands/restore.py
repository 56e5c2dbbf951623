"""`outrider restore`: fill this site from a backup."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from config.backup import archive
from config.backup.disk import trouble_as_refusal
from ui.commands import Command as Base


class Command(Base):
    help = "Fill this site from a backup, whichever kind of database that came from. Stop the site first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--overwrite", action="store_true", help="replace what the site holds now")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, file: Path, overwrite: bool, json: bool, **options: Any) -> None:
        with trouble_as_refusal(f"Cannot restore {file}"):
            summary = archive.restore(file, overwrite=overwrite)
        self.stdout.write(summary.told(f"Restored {file}", json))
