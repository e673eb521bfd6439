"""Complex numbers with a proven radius."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import Any

from . import _flint, _python, _sage
from ._plain import RawBall
from ._shapes import BALL
from ._style import FOREIGN, Style
from ._value import Value

#: Another library's ball has so many bits beyond those that the radius leaves, so rounding widens it by little.
GUARD_BITS = 32
SHOWN_DIGITS = 15


def _precision(balls: Sequence[RawBall]) -> int:
    """Bits enough for the whole parts of the centres, and for the places down to the radii."""
    sizes = [(abs(numerator) // denominator).bit_length() for ball in balls for numerator, denominator in ball[:2]]
    places = [denominator.bit_length() for _, _, (_, denominator) in balls]
    return max(sizes, default=0) + max(places, default=0) + GUARD_BITS


def _shown(x: Fraction, digits: int) -> Decimal:
    with localcontext() as context:
        context.prec, context.Emin, context.Emax = digits, -(10**9), 10**9
        return Decimal(x.numerator) / Decimal(x.denominator)


class Ball(Value):
    """A disc in C that is proven to contain a value. When N digits were asked for, its radius is at most 10⁻ᴺ.

    >>> ball = hdme.period_matrix("x^6 + 1", digits=50)[0][0]
    >>> ball.radius < Fraction(1, 10**50), round(complex(ball).imag, 6)
    (True, 1.154701)
    """

    _SHAPE = BALL

    def __init__(self, raw: RawBall) -> None:
        self._raw = raw

    def _stored(self) -> RawBall:
        return self._raw

    @classmethod
    def _load(cls, *stored: Any) -> Ball:
        return cls(stored)

    def _summary(self) -> str:
        """The centre is rounded, so this is for a glance, and encloses nothing."""
        re, im = _shown(self.re, SHOWN_DIGITS), _shown(self.im, SHOWN_DIGITS)
        return f"about {re:g} {'-' if im < 0 else '+'} {im.copy_abs():g}i, radius {_shown(self.radius, 2):g}"

    @property
    def re(self) -> Fraction:
        """The real part of the centre."""
        return _python.fraction(self._raw[0])

    @property
    def im(self) -> Fraction:
        """The imaginary part of the centre."""
        return _python.fraction(self._raw[1])

    @property
    def radius(self) -> Fraction:
        """The radius."""
        return _python.fraction(self._raw[2])

    def __complex__(self) -> complex:
        return complex(self.re, self.im)

    def overlaps(self, other: Ball) -> bool:
        """Whether the two discs meet, so that the values may be equal.

        >>> tau = hdme.period_matrix("x^6 + 1")
        >>> tau[0][0].overlaps(tau[1][1]), tau[0][0].overlaps(tau[0][1])
        (True, False)
        """
        return (self.re - other.re) ** 2 + (self.im - other.im) ** 2 <= (self.radius + other.radius) ** 2

    def python(self) -> Ball:
        """The ball itself, as Python has no type for one.

        >>> type(hdme.period_matrix("x^6 + 1")[0][0].python()).__name__
        'Ball'
        """
        return self

    def flint(self) -> Any:
        """An `acb` that contains the disc.

        >>> hdme.period_matrix("x^6 + 1")[0][0].flint().imag.str(10, radius=False)
        '1.154700538'
        """
        return _flint.ball(self._raw, _precision([self._raw]))

    def sage(self) -> Any:
        """An element of a `ComplexBallField` that contains the disc.

        >>> (hdme.period_matrix("x^6 + 1")[0][0].sage() ** 2 * 3 + 4).contains_zero()  # doctest: +SAGE
        True
        """
        return _sage.ball(self._raw, _precision([self._raw]))


def ball_rows(style: Style, rows: Sequence[Sequence[RawBall]]) -> list[list[Any]]:
    """Rows of balls in a style, all of one precision."""
    if style.library == "python":
        return [[Ball(raw) for raw in row] for row in rows]
    precision = _precision([raw for row in rows for raw in row])
    return [[FOREIGN[style.library].ball(raw, precision) for raw in row] for row in rows]


def ball_list(style: Style, balls: Sequence[RawBall]) -> list[Any]:
    """Balls in a style."""
    return ball_rows(style, [balls])[0]


def ball_polynomials(style: Style, polynomials: Sequence[Sequence[RawBall]]) -> list[Any]:
    """Polynomials with balls for coefficients, in a style."""
    if style.library == "python":
        return ball_rows(style, polynomials)
    precision = _precision([raw for polynomial in polynomials for raw in polynomial])
    return [FOREIGN[style.library].ball_polynomial(f, precision, style.variable) for f in polynomials]
