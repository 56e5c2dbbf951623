"""The `outrider` command."""

import os
import sys
from importlib import import_module

from stored.release import NAME_AND_RELEASE

# Commands that use the rules alone, each with the app that holds it. They run without settings, so they
# start quickly and create no data folder.
STANDALONE = {"roll": "missions", "briefing": "missions", "validate": "rosters", "standings": "outlets"}
USAGE = """usage: outrider COMMAND [--help]

  serve       run the site
  roll        roll an enemy retinue
  briefing    write a mission's briefing as a PDF
  validate    check a roster file
  standings   rank a sheet of results
  backup      write the whole site to one file
  restore     fill this site from a backup
  version     say which Outrider this is

`outrider help` adds Django's own commands, such as changepassword."""


def main() -> None:
    arguments = sys.argv[1:]
    if arguments in ([], ["-h"], ["--help"]):
        print(USAGE)
    elif arguments[0] in ("version", "--version"):
        print(NAME_AND_RELEASE)
    elif arguments[0] in STANDALONE:
        _run_standalone(arguments)
    else:
        _run_with_settings(arguments)


def _run_standalone(arguments: list[str]) -> None:
    name = arguments[0]
    module = import_module(f"{STANDALONE[name]}.management.commands.{name}")
    module.Command().run_from_argv(["outrider", *arguments])


def _run_with_settings(arguments: list[str]) -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line

    from ui.commands import refuse

    # Loading the settings first turns a bad one into a line of advice, where Django would give a traceback.
    try:
        import_module(os.environ["DJANGO_SETTINGS_MODULE"])
    except (ImproperlyConfigured, OSError, ValueError) as error:
        refuse(f"Check the settings: {error}")
    execute_from_command_line(["outrider", *arguments])
