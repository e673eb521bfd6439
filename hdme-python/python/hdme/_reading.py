"""Finding the field and the style of a call, from its keywords and its values."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypedDict, cast

from . import _native
from ._errors import InputError
from ._field import Field, OverField
from ._parts import Part, Parts
from ._plain import RATIONALS, RawField
from ._style import PYTHON, Style

#: The imaginary unit, as a word of its own.
IMAGINARY_UNIT = re.compile(r"(?<![^\W\d_])(i|j|im)(?![^\W\d_])", re.IGNORECASE)


class FieldKeywords(TypedDict, total=False):
    """The keywords that name a field. Without them it is the field of the input."""

    prime: object
    modulus: object
    basis: object
    #: A `Field`, a field of Sage or a context of python-flint, in place of the other three.
    field: object


@dataclass(frozen=True)
class Reading:
    """An argument, taken apart."""

    part: Part
    field: Field
    style: Style


def check_keywords(keywords: Mapping[str, object], known: Collection[str]) -> None:
    """Refuses a keyword as Python does."""
    for name in keywords:
        if name not in known:
            raise TypeError(f"unexpected keyword argument {name!r}; the common ones are {', '.join(known)}")


def _field_of(raw: RawField) -> Field:
    return Field._load(raw.prime, raw.modulus, None)


def _named_by_object(value: object) -> tuple[Field, Style]:
    if isinstance(value, Field):
        return value, value._style

    parts = Parts()
    if parts.take(value) is not None:
        raise InputError("field: expected an hdme.Field, a field of Sage, or a context of python-flint")
    field = _field_of(parts.styles[0].field)
    return field, replace(parts.styles[0], field=field._raw)


def _field_of_values(fields: list[Field], keywords: FieldKeywords) -> Field:
    """The largest field of the values. `prime` and `modulus` replace those parts of it."""
    own = max(fields, key=lambda field: (field.modulus is not None, field.characteristic > 0), default=None) or Field()
    prime, modulus, basis = keywords.get("prime"), keywords.get("modulus"), keywords.get("basis")
    if prime is None and modulus is None and basis is None:
        return own
    return Field(own._raw.prime if prime is None else prime, own.modulus if modulus is None else modulus, basis)


def _style_for(field: Field, styles: list[Style]) -> Style:
    """That of the first foreign value, with a preference for one over the field itself, and for a named variable."""
    foreign = [style for style in styles if style.library != "python"]
    if not foreign:
        return next((style for style in styles if style.stored_embedding is not None), PYTHON)
    return max(foreign, key=lambda style: (style.field == field._raw, style.variable != PYTHON.variable))


def read(value: object, keywords: FieldKeywords, *, may_be_gaussian: bool = False) -> Reading:
    """Takes a value apart. If `may_be_gaussian`, a text with the imaginary unit and no other field is over Q(i)."""
    parts = Parts()
    part = parts.take(value)
    is_named = any(keywords.get(name) is not None for name in ("prime", "modulus", "basis"))

    # Another library may scale a modulus differently, so its fields are brought to our form.
    foreign_fields = {raw: _field_of(raw) for raw in dict.fromkeys(style.field for style in parts.styles)}
    styles = [replace(style, field=foreign_fields[style.field]._raw) for style in parts.styles]
    ours = [value for value in parts.values if isinstance(value, OverField)]
    styles += [value._style for value in ours]
    fields = [*(value._field for value in ours), *foreign_fields.values()]

    if (named := keywords.get("field")) is not None:
        if is_named:
            raise InputError("give either field, or prime, modulus and basis")
        field, style = _named_by_object(named)
        styles.insert(0, style)
    else:
        if not is_named:
            fields += [Field._of(handle) for handle in map(_native.named_field, parts.texts) if handle]
        field = _field_of_values(fields, keywords)

    if may_be_gaussian and field._raw == RATIONALS and any(map(IMAGINARY_UNIT.search, parts.texts)):
        field = Field(modulus="i^2 + 1")
    for source in fields:
        if not field._contains(source._raw):
            raise InputError(f"a value over {source!r} does not lie in {field!r}")
    return Reading(part, field, _style_for(field, styles))


def field_keywords(keywords: Mapping[str, Any]) -> FieldKeywords:
    """Those of some keywords that name a field."""
    return cast(FieldKeywords, {name: keywords[name] for name in FieldKeywords.__annotations__ if name in keywords})
