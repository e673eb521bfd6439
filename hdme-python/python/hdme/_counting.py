"""Counting points."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, overload

from . import _native
from ._errors import InputError
from ._options import JobKeywords, disc_of, job
from ._plain import RATIONALS, raw_integer
from ._reading import field_keywords, read
from ._surface import curve_of
from ._value import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Frobenius(Result):
    """The characteristic polynomial x⁴ − ax³ + bx² − aqx + q² of Frobenius on a Jacobian over F_q.

    >>> frobenius = hdme.count("x^5 + 1", prime=7)
    >>> frobenius.polynomial, frobenius.order, frobenius.trace
    ([49, 0, 0, 0, 1], 50, 0)
    """

    _SHAPE = (int,) * 5

    def __init__(self, coefficients: tuple[int, ...]) -> None:
        self._coefficients = coefficients

    def _stored(self) -> tuple[int, ...]:
        return self._coefficients

    @classmethod
    def _load(cls, *stored: Any) -> Frobenius:
        constant, linear, _, cubic, leading = stored
        if leading != 1 or linear**2 != cubic**2 * constant:
            raise InputError("the polynomial lacks the symmetry of Frobenius")
        return cls(stored)

    def _summary(self) -> str:
        return f"a Jacobian of order {sum(self._coefficients)}"

    @property
    def polynomial(self) -> Any:
        """The polynomial, over Q."""
        return self._style.polynomial(RATIONALS, tuple(map(raw_integer, self._coefficients)))

    @property
    def order(self) -> Any:
        """The order of the Jacobian, which is the value at 1."""
        return self._style.integer(sum(self._coefficients))

    @property
    def trace(self) -> Any:
        """The trace a. The curve has q + 1 − a points."""
        return self._style.integer(-self._coefficients[3])

    @property
    def twist(self) -> Frobenius:
        """That of the quadratic twist."""
        return Frobenius(tuple(c * (-1) ** i for i, c in enumerate(self._coefficients)))._styled(self._style)


@overload
def count(
    curve: object, disc: object = None, *, abandon: None = None, **keywords: Unpack[JobKeywords]
) -> Frobenius: ...
@overload
def count(
    curve: object, disc: object = None, *, abandon: Callable[[int], object], **keywords: Unpack[JobKeywords]
) -> Frobenius | None: ...
def count(
    curve: object,
    disc: object = None,
    *,
    abandon: Callable[[int], object] | None = None,
    **keywords: Unpack[JobKeywords],
) -> Frobenius | None:
    """The polynomial of Frobenius of a curve over a finite field, proven.

    With real multiplication by 5 or 8, which `disc` may name, it runs Elkies's method at cryptographic sizes. Then
    `abandon` is told each prime that is found to divide the order. If it returns true, the result is None.

    >>> hdme.count("x^5 - 5x^3 + 5x + 3", prime=2**31 - 1).order.bit_length() in (62, 63)
    True
    """
    if abandon is not None and not callable(abandon):
        raise InputError("abandon: expected a function of a prime")
    settings, given = job(keywords), curve_of(read(curve, field_keywords(keywords)))
    coefficients = _native.count(given._handle, None if disc is None else disc_of(disc), abandon, settings)
    return None if coefficients is None else Frobenius(coefficients)._styled(given._style)
