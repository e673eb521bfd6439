"""Curves of genus 2."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from . import _native, _sage
from ._errors import InputError
from ._field import Field, OverField
from ._foreign import Number, Polynomial
from ._reading import FieldKeywords, Reading, check_keywords, read
from ._shapes import POLYNOMIAL
from ._style import Library, Style
from ._value import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _handle_of(reading: Reading) -> _native.Curve:
    part, field = reading.part, reading.field
    if isinstance(part, OnCurve):
        part = part._curve
    if isinstance(part, Curve):
        is_same_field = part._field._stored() == field._stored()
        return part._handle if is_same_field else _native.Curve(field._handle, part._handle.f(), part._handle.h())
    if isinstance(part, str):
        return _native.Curve.read(field._handle, part)
    if not isinstance(part, list | Polynomial):
        raise InputError("expected a curve: its equation as a text, a polynomial f, or a pair f, h")

    # No curve has an f of two coefficients alone, so a list of two is a pair.
    f, h = part if isinstance(part, list) and len(part) == 2 else (part, [])
    if isinstance(f, str) and isinstance(h, str):
        return _native.Curve.read(field._handle, f"[{f}, {h}]")
    if isinstance(f, str) and isinstance(h, Number) and h.coordinates in (((0, 1),), ((1, 1),)):
        return _native.Curve.read(field._handle, f"[{f}, {h.coordinates[0][0]}]")
    return _native.Curve(field._handle, field._read_polynomial(f), field._read_polynomial(h))


class Curve(OverField):
    """A smooth curve y² + h(x)·y = f(x) of genus 2.

    `f` is a polynomial or its ascending coefficients. Without `h` it may also be a pair, a curve or a Jacobian of Sage,
    or any text that the command line reads.

    >>> curve = hdme.Curve("y^2 + (x^3 + x^2 + x + 1)y = -x^2 - x")
    >>> curve == hdme.Curve([0, -1, -1], [1, 1, 1, 1]), curve.discriminant
    (True, 277)
    >>> hdme.Curve(curve, prime=7).f
    [0, 6, 6]
    """

    _SHAPE = (Field, POLYNOMIAL, POLYNOMIAL)

    _handle: _native.Curve

    def __init__(self, f: object, h: object = None, **keywords: Unpack[FieldKeywords]) -> None:
        check_keywords(keywords, FieldKeywords.__annotations__)
        reading = read(f if h is None else [f, h], keywords)
        self._handle, self._field, self._style = _handle_of(reading), reading.field, reading.style

    @classmethod
    def _of(cls, handle: _native.Curve, field: Field, style: Style) -> Curve:
        curve = object.__new__(cls)
        curve._handle, curve._field, curve._style = handle, field, style
        return curve

    @classmethod
    def _read(cls, reading: Reading) -> Curve:
        return cls._of(_handle_of(reading), reading.field, reading.style)

    def _stored(self) -> tuple[Any, ...]:
        return self._field, self._handle.f(), self._handle.h()

    @classmethod
    def _load(cls, *stored: Any) -> Curve:
        field, f, h = stored
        return cls._of(_native.Curve(field._handle, f, h), field, Style())

    def __str__(self) -> str:
        return self._handle.text()

    def _summary(self) -> str:
        return f"{self} over {self._field}"

    def _latex_(self) -> str:
        text = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", str(self))
        return re.sub(r"\^(\d+)", r"^{\1}", text).replace("*", " ")

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    @property
    def f(self) -> Any:
        """The right side."""
        return self._polynomial(self._handle.f())

    @property
    def h(self) -> Any:
        """The coefficient of y."""
        return self._polynomial(self._handle.h())

    @property
    def discriminant(self) -> Any:
        """2⁻¹² times the discriminant of 4f + h² as a binary sextic, as in the LMFDB."""
        return self._element(self._handle.discriminant())

    def _pair(self, library: Library) -> tuple[Any, Any]:
        curve = self._in(library)
        return curve.f, curve.h

    def python(self) -> tuple[Any, Any]:
        """f and h, as ascending lists.

        >>> hdme.Curve("y^2 + y = x^5").python()
        ([0, 0, 0, 0, 0, 1], [1])
        """
        return self._pair("python")

    def flint(self) -> tuple[Any, Any]:
        """f and h, as python-flint's polynomials.

        >>> hdme.Curve("y^2 + y = x^5").flint()
        (x^5, 1)
        """
        return self._pair("flint")

    def sage(self) -> Any:
        """Sage's `HyperellipticCurve`.

        >>> hdme.Curve("y^2 + y = x^5").sage()  # doctest: +SAGE
        Hyperelliptic Curve over Rational Field defined by y^2 + y = x^5
        """
        return _sage.curve(*self._pair("sage"))

    def _given_as(self, style: Style) -> Any:
        """The curve as a result shows it: Sage's own for Sage, and otherwise ours."""
        curve = self._styled(style)
        return curve.sage() if style.library == "sage" else curve


class OnCurve(OverField, Result):
    """A value that belongs to a curve, and stands for it as an argument."""

    _curve: Curve

    @property
    def curve(self) -> Any:
        """The curve. It is Sage's, if the input was."""
        return self._curve._given_as(self._style)


class Model(OnCurve):
    """An equation of a curve, with what is proven of it.

    >>> found = hdme.model("y^2 = 4x^5 + 1")
    >>> found.curve.discriminant, found.is_minimal, found.is_up_to_twist
    (3125, True, False)
    """

    _SHAPE = (Curve, bool, bool)

    def __init__(self, curve: Curve, is_up_to_twist: bool, is_minimal: bool) -> None:
        self._curve, self._field, self._style = curve, curve._field, curve._style
        self._is_up_to_twist, self._is_minimal = is_up_to_twist, is_minimal

    @classmethod
    def _of(cls, record: _native.ModelRecord, field: Field, style: Style) -> Model:
        return cls(Curve._of(record["curve"], field, style), record["is_up_to_twist"], record["is_minimal"])

    def _stored(self) -> tuple[Any, ...]:
        return self._curve, self._is_up_to_twist, self._is_minimal

    def __str__(self) -> str:
        doubts = [", up to twist"] * self._is_up_to_twist + [", not known to be minimal"] * (not self._is_minimal)
        return str(self._curve) + "".join(doubts)

    @property
    def is_up_to_twist(self) -> bool:
        """Whether it may be a twist of the curve that is meant. Invariants do not tell twists apart."""
        return self._is_up_to_twist

    @property
    def is_minimal(self) -> bool:
        """Whether its discriminant is proven minimal. Over Q it is, unless a number could not be factored."""
        return self._is_minimal
