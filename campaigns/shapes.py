"""The shapes of the core's JSON columns that are not the rules' own."""

from typing import Any

from django.db import models
from typing_extensions import TypedDict  # pydantic needs this one before Python 3.12

from campaigns.registry import PACKAGES, load_format
from rules.values import Value
from stored.fields import ShapedField

Columns = dict[str, Any]


class Change(TypedDict):
    """One row's change, in the journal. An update holds only the columns that changed."""

    model: str
    pk: int
    before: Columns | None  # None if the row was created
    after: Columns | None  # None if it was deleted


def created_rows(changes: list[Change], model: type[models.Model]) -> dict[int, Columns]:
    """The rows of this model that the changes made, by primary key."""
    label = model._meta.label_lower
    new = [change for change in changes if change["model"] == label and change["before"] is None]
    return {change["pk"]: change["after"] or {} for change in new}


class Nothing(Value):
    """For a format that keeps nothing in one of its columns."""


class RoundFacts(Value):
    """A format that keeps more about a round extends this."""

    mission: str = ""  # the slug that every table plays; empty if each rolls its own
    open: bool = False  # players add games to it as they go, and may play more than once


class FormatField(ShapedField):
    """A column of a campaign, round or game whose shape the campaign's format may replace with its own."""

    def shape_in(self, row: models.Model) -> Any:
        campaign: Any = getattr(row, "campaign", row)
        if campaign.format not in PACKAGES:
            return Columns
        return getattr(load_format(campaign.format), self.varies) or self.shape
