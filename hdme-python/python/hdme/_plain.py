"""Values as plain integers: the form in which they cross to Rust, and in which results keep them."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

#: A numerator and a positive denominator, in lowest terms.
RawRational: TypeAlias = tuple[int, int]
#: The coefficients of 1, a, a², …
RawElement: TypeAlias = tuple[RawRational, ...]
#: Ascending coefficients.
RawPolynomial: TypeAlias = tuple[RawElement, ...]
#: The real part, the imaginary part and the radius.
RawBall: TypeAlias = tuple[RawRational, RawRational, RawRational]


class RawField(NamedTuple):
    """What tells a field from all others."""

    prime: int | None = None
    modulus: tuple[RawRational, ...] | None = None


RATIONALS = RawField()


def raw_integer(n: int) -> RawElement:
    """An integer as an element of Q."""
    return ((n, 1),)
