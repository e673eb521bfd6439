"""Taking arguments apart into numbers, polynomials, texts and lists, and noting the fields that they are over."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Mapping, Set
from decimal import Decimal
from typing import Any, TypeAlias

from . import _flint, _native, _sage
from ._errors import InputError, LimitError
from ._foreign import Number, Polynomial
from ._plain import RATIONALS, raw_integer
from ._style import FOREIGN, Library, Style
from ._value import Value

Part: TypeAlias = "Number | Polynomial | str | Value | list[Part] | None"

#: The deepest lists are those of [f, h], with coefficients, with coordinates. Sage's objects add a level.
MAX_DEPTH = 5
#: The library takes levels, weights and the like in a machine word.
MAX_WORD_BITS = 63
#: A decimal with an exponent beyond this would take long to write out.
MAX_EXPONENT = 10**6

LIBRARIES: tuple[Library, ...] = ("sage", "flint")


class Parts:
    """Takes values apart, and remembers what they told of their fields."""

    def __init__(self) -> None:
        #: One for each object of another library, with the field of that object.
        self.styles: list[Style] = []
        #: The objects of this package.
        self.values: list[Value] = []
        #: The texts that the caller wrote.
        self.texts: list[str] = []

    def take(self, value: Any, depth: int = 0) -> Part:
        """The parts of a value."""
        if depth > MAX_DEPTH:
            raise InputError("the lists are nested too deeply")
        if type(value) is int:
            return Number(raw_integer(value))
        if isinstance(value, Number | Polynomial):
            return value
        if isinstance(value, str):
            self.texts.append(value)
            return value
        if isinstance(value, Value):
            self.values.append(value)
            return value

        for library in LIBRARIES:
            if found := FOREIGN[library].inspect(value):
                self.styles.append(Style(library, found.field, found.parent, found.variable, found.generator))
                return None if found.value is None else self.take(found.value, depth)

        if hasattr(value, "__len__") and not isinstance(value, Mapping | Set | bytes | bytearray):
            return [self.take(entry, depth + 1) for entry in value]
        return _number(value)


def _number(value: Any) -> Number:
    if hasattr(value, "__index__"):
        return Number(raw_integer(operator.index(value)))
    if isinstance(value, numbers.Rational):
        return Number(((int(value.numerator), int(value.denominator)),))
    if isinstance(value, Decimal) and value.is_finite():
        if abs(value.adjusted()) > MAX_EXPONENT:
            raise LimitError(f"the exponent of a decimal is over the limit of {MAX_EXPONENT}")
        return Number((value.as_integer_ratio(),))

    if isinstance(value, numbers.Complex):
        raise InputError(f"the float {value} is not exact; give an int, a Fraction, or a text such as '0.25'")
    raise InputError(f"expected a number, a polynomial, a text or a list, not {type(value).__name__}")


def _integers(part: Part) -> list[int]:
    if isinstance(part, str):
        return list(_native.read_integers(part))
    if isinstance(part, list):
        return [n for entry in part for n in _integers(entry)]
    if isinstance(part, Number) and len(part.coordinates) == 1 and part.coordinates[0][1] == 1:
        return [part.coordinates[0][0]]
    raise InputError("expected an integer")


def integers(value: object, name: str) -> list[int]:
    """The integers in a list or a text. An error names the argument."""
    try:
        parts = Parts()
        part = parts.take(value)
        if any(style.field != RATIONALS for style in parts.styles):
            raise InputError("expected an integer, not an element of another field")
        return _integers(part)
    except (InputError, LimitError) as error:
        raise type(error)(f"{name}: {error}", error.cause) from None


def integer(value: object, name: str) -> int:
    """One integer."""
    found = [value] if type(value) is int else integers(value, name)
    if len(found) != 1:
        raise InputError(f"{name}: expected one integer, but there are {len(found)}")
    return found[0]


def word(value: object, name: str, *, least: int | None = 0, bits: int = MAX_WORD_BITS) -> int:
    """An integer of bounded size."""
    n = integer(value, name)
    if least is not None and n < least:
        raise InputError(f"{name}: expected an integer that is at least {least}")
    if n.bit_length() > bits:
        raise LimitError(f"{name}: a number of {n.bit_length()} bits is over the limit")
    return n


def library_of(value: object) -> Library:
    """The library that a single number belongs to."""
    return "sage" if _sage.inspect(value) else "flint" if _flint.inspect(value) else "python"
