"""`outrider briefing`: write a mission's PDF without the site."""

import json
import os
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from missions.pdf.documents import briefing_pdf
from missions.pdf.engine import PAPERS
from missions.pdf.extras import EXTRAS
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
        instead = parser.add_mutually_exclusive_group()
        for extra, words in (("reference", "the full reference"), ("markers", "the markers to cut out")):
            instead.add_argument(
                f"--{extra}", dest="extra", action="store_const", const=extra, help=f"write {words} instead"
            )
        parser.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["list"]:
            self.stdout.write(_missions_as_json() if options["json"] else _missions_as_text())
            return
        slug = options["slug"]
        output = options["output"]
        if not (slug and output):
            raise RuleError("Give a mission and --output FILE.pdf, or --list.")
        seed = short_seed() if options["seed"] is None else options["seed"]
        briefing = library.briefing(slug, seed)
        if options["extra"]:
            pdf = EXTRAS[options["extra"]](briefing, options["paper"])
        else:
            pdf = briefing_pdf(briefing, options["paper"], _link_to_site(slug, seed))
        try:
            Path(output).write_bytes(pdf.content)
        except OSError as error:
            raise RuleError(f"Cannot write {output}: {error.strerror}.") from error
        if options["json"]:
            self.stdout.write(json.dumps({"slug": slug, "seed": seed, "output": output}))
        else:
            self.stdout.write(f"Wrote {output} (seed {seed}).")


def _missions_as_json() -> str:
    missions = library.listings().values()
    return json.dumps(
        [{"slug": mission.slug, "game": mission.game, "name": mission.name} for mission in missions]
    )


def _missions_as_text() -> str:
    missions = library.listings().values()
    return "\n".join(f"{mission.slug:30}{mission.game:14}{mission.name}" for mission in missions)


def _link_to_site(slug: str, seed: int) -> str:
    """Spelt out, because this command runs without the settings that `reverse` needs."""
    site = os.environ.get("SITE_URL", "").rstrip("/")
    if not site:
        return ""
    return f"{site}/missions/{slug}/?seed={seed}"
