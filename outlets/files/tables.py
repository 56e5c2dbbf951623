"""Which tables a campaign file holds, and under which names."""

from typing import Any, NamedTuple

from django.db.models import Field, Model

from campaigns.formats import Format
from campaigns.models import (
    Casualty,
    Claim,
    Enlistment,
    JournalEntry,
    Lineup,
    Match,
    Photo,
    Report,
    Round,
    Seat,
    Turnout,
)
from missions.models import EnemyRetinue, Mission, Tap
from stored.owners import parents_first
from veterans.experience.models import Fielding, Mark, Scheme, Tally
from veterans.models import Epitaph
from workshop.models import Copy

# The campaign's own columns.
HEAD = ("name", "format", "game", "about", "story", "options", "experience", "missions_left_out")


class Table(NamedTuple):
    name: str
    model: type[Model]
    left_out: tuple[str, ...] = ()  # secrets, and what means nothing on another site

    @property
    def columns(self) -> "list[Field[Any, Any]]":
        skipped = ("id", "campaign", *self.left_out)
        return [column for column in self.model._meta.concrete_fields if column.name not in skipped]


CORE = [
    Table("seats", Seat, ("player", "painter")),
    Table("enlistments", Enlistment),
    Table("missions", Mission, ("key", "owner")),
    Table("retinues", EnemyRetinue),
    Table("taps", Tap),
    Table("rounds", Round, ("clock_started", "clock_minutes")),
    Table("games", Match, ("confirms_at",)),
    Table("casualties", Casualty),
    Table("lineups", Lineup),
    Table("turnouts", Turnout),
    Table("epitaphs", Epitaph),
    Table("experience", Scheme),
    Table("marks", Mark),
    Table("fieldings", Fielding),
    Table("tallies", Tally),
    Table("claims", Claim),
    Table("reports", Report),
    Table("photos", Photo, ("file", "uploader")),
    Table("workshop", Copy, ("from_author",)),
    Table("journal", JournalEntry, ("changes", "kind", "scope", "submit", "led_to")),
]


def tables_of(format: Format) -> list[Table]:
    """The core's and the format's own, in an order in which they can be filled."""
    own = [Table(name, model) for name, model in format.tables.items()]
    by_model = {table.model: table for table in CORE + own}
    return [by_model[model] for model in parents_first(by_model)]
