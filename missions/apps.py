from typing import Any

from django.apps import AppConfig
from django.core import checks

from rules.library import listings


class MissionsConfig(AppConfig):
    name = "missions"

    def ready(self) -> None:
        checks.register(missions_load)


def missions_load(**kwargs: Any) -> list[checks.Error]:
    """For `outrider check` and `migrate`: every game's missions are valid, and no two share a slug."""
    try:
        listings()
    except ValueError as error:
        return [checks.Error(str(error), id="missions.E001")]
    return []
