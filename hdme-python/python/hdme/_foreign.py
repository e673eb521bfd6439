"""What is learnt from an object of Sage or python-flint."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ._plain import RawElement, RawField, RawPolynomial


@dataclass(frozen=True)
class Number:
    """An element of a field."""

    coordinates: RawElement


@dataclass(frozen=True)
class Polynomial:
    """A polynomial in one variable."""

    coefficients: RawPolynomial


@dataclass(frozen=True)
class Foreign:
    """An object of another library, taken apart."""

    #: A `Number`, a `Polynomial`, a text, a list of such values or of further objects, or None for a field.
    value: object
    field: RawField
    #: The library's own object for the field, if it is known.
    parent: Any = None
    #: The names of the polynomials' variable and of the field's generator.
    variable: str = "x"
    generator: str = "a"
