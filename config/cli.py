"""The `outrider` command."""

import os
import sys
from importlib import import_module

# These use the rules alone. They run without settings, so they start quickly and create no data folder.
STANDALONE = {"roll": "missions", "briefing": "missions", "validate": "rosters", "standings": "campaigns"}
USAGE = """usage: outrider COMMAND [--help]

  serve       run the site
  roll        roll an enemy retinue
  briefing    write a mission's briefing as a PDF
  validate    check a roster file
  standings   rank a sheet of results
  backup      write the whole site to one file
  restore     fill this site from a backup

`outrider help` adds Django's own commands, such as changepassword."""


def main() -> None:
    argv = ["outrider", *sys.argv[1:]]
    if len(argv) > 1 and argv[1] in STANDALONE:
        import_module(f"{STANDALONE[argv[1]]}.management.commands.{argv[1]}").Command().run_from_argv(argv)
        return
    if argv[1:] in ([], ["-h"], ["--help"]):
        print(USAGE)
        return
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line

    from ui.commands import refuse

    try:
        import_module(os.environ["DJANGO_SETTINGS_MODULE"])
    except (ImproperlyConfigured, OSError, ValueError) as error:
        refuse(f"Check the settings: {error}")
    execute_from_command_line(argv)
