import json
import os
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from missions.pdf.documents import briefing_pdf
from missions.pdf.engine import PAPERS
from rules import library
from rules.dice import short_seed
from rules.values import RuleError
from ui.commands import Command as Base


class Command(Base):
    help = "Write a mission's briefing as a PDF."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", nargs="?")
        parser.add_argument("--list", action="store_true", help="name every mission")
        parser.add_argument("--seed", type=int, help="repeats a map and an enemy")
        parser.add_argument("--output", help="the PDF to write")
        parser.add_argument("--paper", choices=list(PAPERS), default="a4")
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["list"]:
            rows = [
                {"slug": each.slug, "game": each.game, "name": each.name}
                for each in library.listings().values()
            ]
            lines = [f"{row['slug']:30}{row['game']:14}{row['name']}" for row in rows]
            self.stdout.write(json.dumps(rows) if options["json"] else "\n".join(lines))
            return
        if not (options["slug"] and options["output"]):
            raise RuleError("Give a mission and --output FILE.pdf, or --list.")
        seed = short_seed() if options["seed"] is None else options["seed"]
        site = os.environ.get("SITE_URL", "").rstrip("/")
        link = site and f"{site}/missions/{options['slug']}/?seed={seed}"
        pdf = briefing_pdf(library.briefing(options["slug"], seed), options["paper"], link)
        try:
            Path(options["output"]).write_bytes(pdf.content)
        except OSError as error:
            raise RuleError(f"Cannot write {options['output']}: {error.strerror}.") from error
        done = {"slug": options["slug"], "seed": seed, "output": options["output"]}
        self.stdout.write(
            json.dumps(done) if options["json"] else f"Wrote {options['output']} (seed {seed})."
        )
