"""The classes of modular equations, exact and as balls."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from ._balls import ball_polynomials
from ._errors import InputError
from ._field import Field, OverField
from ._plain import RawBall, RawElement, RawPolynomial
from ._shapes import BALL, ELEMENT, POLYNOMIAL, optional
from ._value import Listing, Result

#: The derivatives: a denominator, and numerators by equation and by invariant.
RawDerivatives = tuple[RawElement, tuple[tuple[RawPolynomial, ...], ...]]


def _describe(polynomials: Sequence[Sequence[object]], certified: bool) -> str:
    count = f"{len(polynomials)} polynomials" if len(polynomials) != 1 else "1 polynomial"
    degree = max(map(len, polynomials), default=1) - 1
    return f"{count} of degree up to {degree}{'' if certified else ', not certified,'}"


class Equations(OverField, Listing):
    """Modular equations at a point: the polynomials Ψ₁, Ψ₂, … over its field. It is also the sequence of them.

    >>> equations = hdme.siegel([3, 5, 7], 2, prime=101)
    >>> equations
    <hdme.Equations: 3 polynomials of degree up to 15 over F_101>
    >>> psi1, psi2, psi3 = equations
    >>> len(psi1), psi1[-1]
    (16, 1)
    """

    _SHAPE = (Field, ELEMENT, [POLYNOMIAL], optional((ELEMENT, [[POLYNOMIAL]])), bool)

    def __init__(
        self,
        field: Field,
        denominator: RawElement,
        numerators: tuple[RawPolynomial, ...],
        derivatives: RawDerivatives | None,
        certified: bool,
    ) -> None:
        self._field, self._denominator, self._numerators = field, denominator, numerators
        self._derivatives, self._certified = derivatives, certified
        #: The quotients that have been asked for, by equation and invariant. Copies in other styles share them.
        self._quotients: dict[tuple[int, ...], RawPolynomial] = {}

    def _stored(self) -> tuple[Any, ...]:
        return self._field, self._denominator, self._numerators, self._derivatives, self._certified

    @classmethod
    def _load(cls, *stored: Any) -> Equations:
        field, denominator, numerators, derivatives, _ = stored
        denominators = (denominator, derivatives[0]) if derivatives else (denominator,)
        if not all(any(numerator for numerator, _ in value) for value in denominators):
            raise InputError("a denominator is zero")

        field._check_stored(denominators, *numerators, *(f for row in (derivatives or ((), ()))[1] for f in row))
        return cls(*stored)

    def _summary(self) -> str:
        return f"{_describe(self._numerators, self._certified)} over {self._field}"

    def _quotient(self, place: tuple[int, ...], numerator: RawPolynomial, denominator: RawElement) -> RawPolynomial:
        if self._field.characteristic:
            return numerator
        if place not in self._quotients:
            self._quotients[place] = self._field._handle.divide(numerator, denominator)
        return self._quotients[place]

    def _psi(self, k: int) -> RawPolynomial:
        return self._quotient((k,), self._numerators[k], self._denominator)

    def _psi_derivatives(self) -> tuple[tuple[RawPolynomial, ...], ...]:
        denominator, rows = self._derivatives or ((), ())
        return tuple(
            tuple(self._quotient((k, n), f, denominator) for n, f in enumerate(row)) for k, row in enumerate(rows)
        )

    def _key(self) -> tuple[Any, ...]:
        """Over a number field the denominator depends on how the point was scaled, so the quotients are compared."""
        return self._field, tuple(map(self._psi, range(len(self)))), self._psi_derivatives(), self._certified

    def __len__(self) -> int:
        return len(self._numerators)

    def _entry(self, index: int) -> Any:
        return self._polynomial(self._psi(index))

    @property
    def polynomials(self) -> list[Any]:
        """Ψ₁, Ψ₂, …"""
        return list(self)

    @property
    def denominator(self) -> Any:
        """The common denominator, which is 1 over a finite field."""
        return self._element(self._denominator)

    @property
    def numerators(self) -> list[Any]:
        """The polynomials times the denominator."""
        return [self._polynomial(f) for f in self._numerators]

    @property
    def derivatives(self) -> list[list[Any]] | None:
        """Entry [k][n] is the derivative of Ψ_{k+1} by the invariant J_{n+1}, if those were asked for."""
        if self._derivatives is None:
            return None
        return [[self._polynomial(f) for f in row] for row in self._psi_derivatives()]

    @property
    def certified(self) -> bool:
        """Whether the result is proven. It is, unless a real multiplication could only be found numerically."""
        return self._certified


class ComplexEquations(Result):
    """Modular equations with balls for coefficients. It is also the sequence of them.

    >>> equations = hdme.elliptic("1728 + i", 2, digits=20)
    >>> complex(equations[0][3])
    (1+0j)
    """

    _SHAPE = ([[BALL]], optional([[[BALL]]]), bool)

    def __init__(
        self,
        polynomials: tuple[tuple[RawBall, ...], ...],
        derivatives: tuple[tuple[tuple[RawBall, ...], ...], ...] | None,
        certified: bool,
    ) -> None:
        self._polynomials, self._derivatives, self._certified = polynomials, derivatives, certified

    def _stored(self) -> tuple[Any, ...]:
        return self._polynomials, self._derivatives, self._certified

    def _summary(self) -> str:
        return f"{_describe(self._polynomials, self._certified)} over C"

    def __len__(self) -> int:
        return len(self._polynomials)

    def __getitem__(self, index: Any) -> Any:
        return self.polynomials[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.polynomials)

    @property
    def polynomials(self) -> list[Any]:
        """Ψ₁, Ψ₂, …"""
        return ball_polynomials(self._style, self._polynomials)

    @property
    def derivatives(self) -> list[list[Any]] | None:
        """Entry [k][n] is the derivative of Ψ_{k+1} by the invariant J_{n+1}, if those were asked for."""
        return None if self._derivatives is None else [ball_polynomials(self._style, row) for row in self._derivatives]

    @property
    def certified(self) -> bool:
        """Whether the balls are proven. They are, unless a real multiplication could only be found numerically."""
        return self._certified
