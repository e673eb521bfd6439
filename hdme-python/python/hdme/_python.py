"""Making Python's own numbers and lists."""

from __future__ import annotations

import numbers
from fractions import Fraction
from typing import Any, NamedTuple

from ._plain import RawElement, RawField, RawRational


class _LowestTerms(NamedTuple):
    """`Fraction` copies a `numbers.Rational` as it is. From two integers it would take their gcd, in quadratic time."""

    numerator: int
    denominator: int


numbers.Rational.register(_LowestTerms)


def fraction(value: RawRational) -> Fraction:
    """A rational as a `Fraction`."""
    rational: Any = _LowestTerms(*value)
    return Fraction(rational)


def rational(value: RawRational) -> int | Fraction:
    """An `int` if the rational is one."""
    return value[0] if value[1] == 1 else fraction(value)


def element(field: RawField, value: RawElement) -> int | Fraction | list[int | Fraction]:
    """A number in Q and F_p, and in an extension the list of its coordinates."""
    return rational(value[0]) if field.modulus is None else [rational(c) for c in value]
