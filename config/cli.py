"""The `outrider` command."""

import os
import sys
from importlib import import_module

# These use the rules alone. They run without settings, so they start quickly and create no data folder.
STANDALONE = {"roll": "missions", "briefing": "missions", "validate": "rosters", "standings": "campaigns"}


def main() -> None:
    argv = ["outrider", *sys.argv[1:]]
    if len(argv) > 1 and argv[1] in STANDALONE:
        import_module(f"{STANDALONE[argv[1]]}.management.commands.{argv[1]}").Command().run_from_argv(argv)
        return
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    from django.core.management import execute_from_command_line

    execute_from_command_line(argv)
