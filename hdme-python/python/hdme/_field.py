"""Base fields, and values in them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from . import _native
from ._errors import InputError
from ._foreign import Number, Polynomial
from ._parts import Part, Parts, integer
from ._plain import RawElement, RawField, RawPolynomial, RawRational
from ._shapes import ELEMENT, RATIONAL, optional
from ._style import Style
from ._value import Value

#: Making a field tests its prime and its modulus, so the latest are kept.
_make = lru_cache(maxsize=64)(_native.Field)


def _read_modulus(modulus: object) -> tuple[int | None, str | tuple[RawRational, ...]]:
    """The prime that its coefficients are modulo, if any, and the modulus as the library takes it."""
    parts = Parts()
    part = parts.take(modulus)
    fields = {style.field for style in parts.styles}
    primes = {field.prime for field in fields} - {None}
    if len(primes) > 1 or any(field.modulus for field in fields):
        raise InputError("the coefficients of the modulus must lie in Q, or in one F_p")

    prime = next(iter(primes), None)
    if isinstance(part, str):
        return prime, part
    coefficients = Field(prime)._normalised(Field(prime)._read_polynomial(part))
    return prime, tuple(c[0] for c in coefficients)


class Field(Value):
    """Q, a number field Q[a]/(modulus), F_p, or F_p[a]/(modulus).

    The prime is at least 5. The modulus is a text, a polynomial or its ascending coefficients. Results over a number
    field are recognised in the order that `basis` spans.

    >>> hdme.Field("2^127-1", modulus="a^2 + 1").degree
    2
    >>> hdme.Field(modulus=[-5, 0, 1], basis=[1, "(1+a)/2"])
    <hdme.Field: Q[a]/(a^2 - 5)>
    """

    _SHAPE = (optional(int), optional([RATIONAL]), optional([ELEMENT]))

    _handle: _native.Field
    _raw: RawField
    _basis: tuple[RawElement, ...] | None

    def __init__(self, prime: object = None, modulus: object = None, basis: object = None) -> None:
        characteristic = None if prime is None else integer(prime, "prime")
        own_prime, coefficients = (None, None) if modulus is None else _read_modulus(modulus)
        if own_prime is not None and characteristic not in (None, own_prime):
            raise InputError("the modulus is over another prime field than `prime` names")

        self._adopt(_make(own_prime if characteristic is None else characteristic, coefficients))
        if basis is not None:
            self._choose_basis(self._read_elements(Parts().take(basis)))

    def _adopt(self, handle: _native.Field) -> None:
        prime, modulus = handle.prime(), handle.modulus()
        coefficients = None if modulus is None else tuple((c % prime if prime else c, 1) for c in modulus)
        self._handle, self._raw, self._basis = handle, RawField(prime, coefficients), None

    def _choose_basis(self, basis: tuple[RawElement, ...]) -> None:
        self._handle, self._basis = self._handle.with_basis(basis), self._normalised(basis)

    @classmethod
    def _of(cls, handle: _native.Field) -> Field:
        field = object.__new__(cls)
        field._adopt(handle)
        return field

    def _stored(self) -> tuple[Any, ...]:
        return *self._raw, self._basis

    def _key(self) -> RawField:
        return self._raw

    @classmethod
    def _load(cls, *stored: Any) -> Field:
        prime, modulus, basis = stored
        field = cls._of(_make(prime, modulus))
        if basis is not None:
            field._choose_basis(basis)
        return field

    def __str__(self) -> str:
        return self._handle.text()

    @property
    def characteristic(self) -> int:
        """The prime, or 0."""
        return self._raw.prime or 0

    @property
    def modulus(self) -> list[int] | None:
        """The ascending coefficients of the modulus, primitive over Q and monic over F_p."""
        return None if self._raw.modulus is None else [numerator for numerator, _ in self._raw.modulus]

    @property
    def degree(self) -> int:
        """The degree over Q or F_p."""
        return 1 if self._raw.modulus is None else len(self._raw.modulus) - 1

    def python(self) -> Field:
        """The field itself, as Python has no type for one.

        >>> hdme.Field(101).python()
        <hdme.Field: F_101>
        """
        return self._in("python")

    def flint(self) -> Any:
        """python-flint's context, for a finite field.

        >>> hdme.Field(101).flint()
        fmpz_mod_ctx(101)
        """
        if self._raw.prime is None:
            raise InputError("python-flint has no object for Q or a number field")
        style = self._style.of_library("flint")
        return (Style("flint") if isinstance(style.parent, int) else style).parent_for(self._raw)

    def sage(self) -> Any:
        """Sage's field. It is the caller's own, if the input was over one.

        >>> hdme.Field(103, "a^2 + 1").sage()  # doctest: +SAGE
        Finite Field in a of size 103^2
        """
        return self._style.of_library("sage").parent_for(self._raw)

    def _normalised(self, values: Sequence[RawElement]) -> tuple[RawElement, ...]:
        """The elements with their coordinates reduced."""
        return self._handle.normalise(values)

    def _check_stored(self, *lists: Sequence[RawElement]) -> None:
        """Refuses elements that are not as this field gives them."""
        if any(self._normalised(values) != values for values in lists):
            raise InputError(f"a value is not an element of {self!r}")

    def _contains(self, other: RawField) -> bool:
        """Whether the other field's values have images here, with its generator going to this one's."""
        if other == self._raw:
            return True
        if other.prime not in (None, self._raw.prime):
            return False
        if other.modulus is None:
            return True
        return self._raw.modulus is not None and not any(n for n, _ in self._normalised([other.modulus])[0])

    def _read_element(self, part: Part) -> RawElement:
        """A number, a text, or in an extension a list of coordinates."""
        if isinstance(part, Number):
            return part.coordinates
        if isinstance(part, str):
            return self._handle.read_element(part)
        if self._raw.modulus is not None and isinstance(part, list | Polynomial):
            coordinates = Field(self._raw.prime)._read_polynomial(part)
            if all(len(c) == 1 for c in coordinates):
                return tuple(c[0] for c in coordinates)
        raise InputError(f"expected an element of {self._summary()[:80]}, not a list, a polynomial or a curve")

    def _read_elements(self, part: Part) -> tuple[RawElement, ...]:
        """A list of elements, or a text of one."""
        if isinstance(part, str):
            return self._handle.read_elements(part)
        if not isinstance(part, list):
            raise InputError("expected a list of values, or a text")
        return tuple(self._read_element(entry) for entry in part)

    def _read_polynomial(self, part: Part) -> RawPolynomial:
        """A polynomial, its ascending coefficients, or a constant."""
        if isinstance(part, Polynomial):
            return part.coefficients
        if isinstance(part, Number):
            return (part.coordinates,)
        if not isinstance(part, list):
            raise InputError("expected a polynomial, or the list of its ascending coefficients")
        return self._read_elements(part)


class OverField(Value):
    """A value over a base field."""

    _field: Field

    @property
    def field(self) -> Field:
        """The base field."""
        return self._field._styled(self._style)

    def _element(self, value: RawElement) -> Any:
        return self._style.element(self._field._raw, value)

    def _elements(self, values: Sequence[RawElement]) -> tuple[Any, ...]:
        return tuple(map(self._element, values))

    def _polynomial(self, coefficients: RawPolynomial) -> Any:
        return self._style.polynomial(self._field._raw, coefficients)
