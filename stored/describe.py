"""Describing the shapes that today's code stores, to compare them with those on record."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from django.db import models
from pydantic import BaseModel
from typing_extensions import is_typeddict

from stored.fields import ShapedField
from stored.versions import Field, Shape, Shapes

VARYING_FIELDS = {("rules.roster.Figure", "build")}  # whose shape the game gives, under the same name
SIMPLE_TYPES = (bool, int, float, str, datetime, NoneType, Any)
Variants = Mapping[str, Mapping[str, type[BaseModel] | None]]  # such as {"game:ien": {"build": Build}}


def describe(tables: Iterable[type[models.Model]], variants: Variants) -> Shapes:
    """These tables, what each format and game keeps in them, and every value inside."""
    shapes: Shapes = {}
    for table in tables:
        columns = [column for column in table._meta.concrete_fields if not column.primary_key]
        shapes[table._meta.label_lower] = {column.name: _column(column, shapes) for column in columns}
    for owner, parts in variants.items():
        shapes[owner] = {name: _field(value, shapes) for name, value in parts.items()}
    return shapes


def _column(column: "models.Field[Any, Any]", shapes: Shapes) -> Field:
    if isinstance(column, ShapedField):
        field = _field(column.shape, shapes)
        if column.varies:
            field["varies"] = column.varies
        if column.may_be_empty:
            field["may_be_empty"] = True
    elif isinstance(column, models.JSONField):
        raise TypeError(f"{column} has no shape. Make it a stored.fields.ShapedField.")
    else:
        field = {"type": column.get_internal_type()}
        if column.choices:
            field["type"] += " of " + " | ".join(repr(value) for value, _ in column.flatchoices)
        elif column.max_length:
            field["type"] += f" of up to {column.max_length}"
    if column.null:
        field["type"] += " or null"
    if isinstance(column.related_model, type):
        field["points_at"] = column.related_model._meta.label_lower
    return field


def _field(annotation: Any, shapes: Shapes) -> Field:
    field: Field = {"type": _written(annotation)}
    values = _values_in(annotation)
    if len(values) > 1:
        raise TypeError(f"An upgrade step could not tell the values in {field['type']} apart. Use one.")
    for value in values:
        field["holds"] = _add_value(value, shapes)
    return field


def _add_value(value: type, shapes: Shapes) -> str:
    """Describe a value, unless that is done. Returns its name."""
    name = f"{value.__module__}.{value.__qualname__}"
    if name in shapes:
        return name
    shape: Shape = {}
    shapes[name] = shape
    if not issubclass(value, BaseModel):  # a TypedDict
        shape |= {field_name: _field(hint, shapes) for field_name, hint in get_type_hints(value).items()}
        return name
    value.model_rebuild()
    defaults = value.model_construct().model_dump(mode="json", warnings=False)
    for field_name, info in value.model_fields.items():
        field = shape[field_name] = _field(info.annotation, shapes)
        for limit in info.metadata:
            if type(limit).__module__ == "annotated_types":  # a tighter limit could refuse old data
                field["type"] += f", {limit}"
        if field_name in defaults:
            field["default"] = defaults[field_name]
        if (name, field_name) in VARYING_FIELDS:
            field["varies"] = field_name
            field["may_be_empty"] = True
    return name


def _is_row_of_numbers(annotation: Any) -> bool:
    """A named tuple of them, which is stored as a list."""
    is_named_tuple = isinstance(annotation, type) and issubclass(annotation, tuple)
    return is_named_tuple and set(get_type_hints(annotation).values()) == {int}


def _values_in(annotation: Any) -> set[type]:
    if _is_row_of_numbers(annotation):
        return set()
    if isinstance(annotation, type) and annotation not in SIMPLE_TYPES:
        if not (issubclass(annotation, BaseModel) or is_typeddict(annotation)):
            raise TypeError(
                f"A change to {annotation.__name__} would go unnoticed. Store a Value or a Literal."
            )
        return {annotation}
    values = set()
    for part in get_args(annotation):
        values |= _values_in(part)
    if values and get_origin(annotation) is dict:
        raise TypeError(f"An upgrade step cannot reach the values in {_written(annotation)}. Use a tuple.")
    return values


def _written(annotation: Any) -> str:
    """A type as it would be written in code, the same on every version of Python."""
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _written(parts[0])
    if origin is Literal:
        return " | ".join(repr(part) for part in parts)
    if origin in (Union, UnionType):
        return " | ".join(_written(part) for part in parts)
    if origin:
        return f"{origin.__name__}[{', '.join(_written(part) for part in parts)}]"
    if _is_row_of_numbers(annotation):
        return f"numbers[{', '.join(annotation._fields)}]"
    if annotation in (None, NoneType):
        return "None"
    return "..." if annotation is Ellipsis else str(annotation.__name__)
