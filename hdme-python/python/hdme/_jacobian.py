"""The group law on a Jacobian over a finite field."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _native
from ._curve import Curve, OnCurve
from ._errors import InputError
from ._parts import integer, word
from ._reading import FieldKeywords, check_keywords, read
from ._shapes import POLYNOMIAL
from ._surface import curve_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

SEED_BITS = 64


class Jacobian(OnCurve):
    """The group of rational points of the Jacobian of a curve over a finite field.

    >>> jacobian = hdme.Jacobian("x^5 + 3x^3 + x + 7", prime=101)
    >>> hdme.count(jacobian).order * jacobian.random(1) == jacobian.zero
    True
    """

    _SHAPE = (Curve,)

    def __init__(self, curve: object, **keywords: Unpack[FieldKeywords]) -> None:
        check_keywords(keywords, FieldKeywords.__annotations__)
        self._curve = curve_of(read(curve, keywords))
        self._field, self._style = self._curve._field, self._curve._style
        self._handle = _native.Jacobian(self._curve._handle)

    def _stored(self) -> tuple[Any, ...]:
        return (self._curve,)

    def _summary(self) -> str:
        return self._curve._summary()

    @property
    def zero(self) -> Divisor:
        """The neutral element."""
        return Divisor(self, self._handle.zero())

    def random(self, seed: object) -> Divisor:
        """A divisor that is as good as random, and the same for each seed in every run.

        >>> jacobian = hdme.Jacobian("x^5 + 3x^3 + x + 7", prime=101)
        >>> jacobian.random(1) == jacobian.random(1) != jacobian.random(2)
        True
        """
        return Divisor(self, self._handle.random(word(seed, "seed", bits=SEED_BITS)))

    def divisor(self, a: object, b: object = None) -> Divisor:
        """The divisor with Mumford's (a, b). Alone, `a` is a pair, a text, or a point of Sage's Jacobian.

        >>> jacobian = hdme.Jacobian("x^5 + 1", prime=101)
        >>> jacobian.divisor([0, 1], [1]) == jacobian.divisor("(x, 1)")
        True
        """
        if isinstance(a, Divisor) and b is None:
            if a._curve != self._curve:
                raise InputError("the divisor lies on another curve")
            return Divisor(self, a._handle)

        part = read(a if b is None else [a, b], {"field": self._field}).part
        if isinstance(part, str):
            return Divisor(self, self._handle.read(part))
        if not isinstance(part, list) or len(part) != 2:
            raise InputError("expected a divisor: Mumford's two polynomials, or a text")
        if isinstance(part[0], str) and isinstance(part[1], str):
            return Divisor(self, self._handle.read(f"({part[0]}, {part[1]})"))
        return Divisor(self, self._handle.divisor(*map(self._field._read_polynomial, part)))


class Divisor(OnCurve):
    """A point of a Jacobian, by Mumford's (a, b): the points (x, b(x)) at the roots of a, less the canonical divisor.

    If a has degree below 2, the missing points are at infinity, where y/x³ is the coefficient of x³ in b.

    >>> point = hdme.Jacobian("x^5 + 1", prime=101).divisor("(x, 1)")
    >>> (point + point).a, bool(5 * point), -point == 4 * point
    ([0, 0, 1], False, True)
    """

    _SHAPE = (Jacobian, POLYNOMIAL, POLYNOMIAL)

    def __init__(self, jacobian: Jacobian, handle: _native.Divisor) -> None:
        self._jacobian, self._handle = jacobian, handle
        self._curve, self._field, self._style = jacobian._curve, jacobian._field, jacobian._style

    def _stored(self) -> tuple[Any, ...]:
        return self._jacobian, self._handle.a(), self._handle.b()

    @classmethod
    def _load(cls, *stored: Any) -> Divisor:
        jacobian, a, b = stored
        return cls(jacobian, jacobian._handle.divisor(a, b))

    def __str__(self) -> str:
        return self._handle.text()

    @property
    def jacobian(self) -> Jacobian:
        """The group that it lies in."""
        return self._jacobian._styled(self._style)

    @property
    def a(self) -> Any:
        """The monic polynomial of the x-coordinates."""
        return self._polynomial(self._handle.a())

    @property
    def b(self) -> Any:
        """The polynomial that gives the y-coordinates."""
        return self._polynomial(self._handle.b())

    def __bool__(self) -> bool:
        return self != self._jacobian.zero

    def __add__(self, other: object) -> Divisor:
        if not isinstance(other, Divisor):
            return NotImplemented
        return Divisor(self.jacobian, self._jacobian._handle.add(self._handle, self._jacobian.divisor(other)._handle))

    def __mul__(self, factor: object) -> Divisor:
        return Divisor(self.jacobian, self._jacobian._handle.multiply(self._handle, integer(factor, "the factor")))

    __rmul__ = __mul__

    def __neg__(self) -> Divisor:
        return self * -1

    def __sub__(self, other: object) -> Divisor:
        return self + -other if isinstance(other, Divisor) else NotImplemented
