"""What changed between two descriptions of the stored data, and whether a step accounts for it."""

from collections.abc import Iterator
from typing import NamedTuple

from stored.step import Step
from stored.versions import CAMPAIGN_FILE, Shapes, is_table


class Difference(NamedTuple):
    shape: str
    field: str  # empty if the whole table is gone
    what: str
    advice: str  # the operation that would account for it

    def __str__(self) -> str:
        subject = f"{self.shape}.{self.field}" if self.field else self.shape
        return f"{subject} {self.what}: {self.advice}"


def differences(old: Shapes, new: Shapes) -> Iterator[Difference]:
    """Whatever old data would not fit. A new shape has no old data, so it is no difference."""
    for shape, old_fields in old.items():
        if shape not in new:
            if is_table(shape):
                yield Difference(shape, "", "is gone", f'Drop("{shape}")')
            continue  # a value that is gone shows as a change in whatever held it
        new_fields = new[shape]
        for field in old_fields | new_fields:
            subject = f'"{shape}", "{field}"'
            if field not in new_fields:
                yield Difference(shape, field, "is gone", f'Remove({subject}) or Rename({subject}, "NEW")')
            elif field not in old_fields:
                if shape != CAMPAIGN_FILE:  # an old file simply has none of a new table's rows
                    yield Difference(shape, field, "is new", f"Add({subject}, VALUE_FOR_OLD_DATA)")
            elif old_fields[field] != new_fields[field]:
                what = f"was {old_fields[field]}, and is {new_fields[field]}"
                yield Difference(shape, field, what, f"Change({subject})")


def unaccounted(step: Step, old: Shapes, new: Shapes) -> list[Difference]:
    def is_accounted_for(difference: Difference) -> bool:
        if not difference.field:
            return step.drops(difference.shape)
        operations = step.operations.get(difference.shape, ())
        return any(difference.field in operation.fields for operation in operations)

    return [difference for difference in differences(old, new) if not is_accounted_for(difference)]
