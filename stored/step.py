"""One step, from a version of the stored data to the next."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from copy import deepcopy
from typing import Any

from stored.operations import Drop, Operation, Rename
from stored.records import Bundle, Json
from stored.versions import Field, Shape, is_table, recorded


class Step:
    """Leads to `version`. A step must not import today's models or rules, which will have moved on.

    `finish` is for a change that needs to see other rows. It runs last, on everything under one campaign,
    roster or one-off game. It can change rows, but not add or remove them.
    """

    def __init__(
        self, version: int, operations: Sequence[Operation], finish: Callable[[Bundle], None] | None = None
    ) -> None:
        self.version = version
        self.finish = finish
        self.operations: dict[str, list[Operation]] = defaultdict(list)  # by shape
        for operation in operations:
            self.operations[operation.shape].append(operation)

    def drops(self, table: str) -> bool:
        return any(isinstance(operation, Drop) for operation in self.operations.get(table, ()))

    def apply(self, bundle: Bundle) -> None:
        for record in (*bundle.rows, *bundle.history):
            self._upgrade(record.columns, record.shape, bundle, record.partial)
        if self.finish:
            self.finish(bundle)

    def _upgrade(self, record: Json, shape: str, bundle: Bundle, partial: bool = False) -> None:
        """Write out the old defaults, upgrade the values inside, and then run this shape's operations."""
        for name, field in self._old_shape(shape).items():
            if name not in record and "default" in field:
                record[name] = deepcopy(field["default"])
            if name in record:
                self._upgrade_inside(record[name], field, bundle)
            if name in record and "varies" in field:
                record[name] = self._convert_variant(record[name], field["varies"], bundle)
        for operation in self.operations.get(shape, ()):
            operation.apply(record, partial)

    def _upgrade_inside(self, value: Any, field: Field, bundle: Bundle) -> None:
        held = self._held_shape(field, bundle)
        if held is None or (value == {} and field.get("may_be_empty")):
            return
        if isinstance(value, dict):
            self._upgrade(value, held, bundle)
        elif isinstance(value, list):
            for item in value:
                self._upgrade_inside(item, field, bundle)

    def _convert_variant(self, value: Any, part: str, bundle: Bundle) -> Any:
        """Run the operations on a format's or game's own part, such as `Change("format:league", "options")`."""
        parts = {part: value}
        for owner in bundle.variant_owners:
            for operation in self.operations.get(owner, ()):
                operation.apply(parts, partial=True)
        return parts[part]

    def is_sound(self, bundle: Bundle) -> bool:
        """Whether the rows are laid out as the old version says: values where values go, with no field missing."""
        for record in bundle.rows:
            for name, field in self._old_shape(record.shape).items():
                if name in record.columns and not self._is_sound(record.columns[name], field, bundle):
                    return False
        return True

    def _is_sound(self, value: Any, field: Field, bundle: Bundle) -> bool:
        held = self._held_shape(field, bundle)
        if held is None or value is None or (value == {} and field.get("may_be_empty")):
            return True
        if isinstance(value, list):
            return all(self._is_sound(item, field, bundle) for item in value)
        if not isinstance(value, dict):
            return False
        for name, inner in self._old_shape(held).items():
            is_fine = self._is_sound(value[name], inner, bundle) if name in value else "default" in inner
            if not is_fine:
                return False
        return True

    def _held_shape(self, field: Field, bundle: Bundle) -> str | None:
        if "varies" not in field:
            return field.get("holds")
        for owner in bundle.variant_owners:
            variant = self._old_shape(owner).get(field["varies"])
            if variant and "holds" in variant:
                return variant["holds"]
        return field.get("holds")

    def _old_shape(self, name: str) -> Shape:
        shape = recorded(self.version - 1).shapes.get(name, {})
        for operation in self.operations.get(name, ()):
            if is_table(name) and isinstance(operation, Rename):
                # A row from the database comes with its column renamed already.
                shape = shape | {operation.to: shape[operation.field]}
        return shape
