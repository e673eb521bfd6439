"""Abelian surfaces by their invariants."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _native
from ._curve import Curve, Model
from ._errors import InputError
from ._field import Field, OverField
from ._options import JobKeywords, disc_of, job
from ._plain import RawElement
from ._reading import FieldKeywords, Reading, check_keywords, field_keywords, read
from ._shapes import ELEMENT
from ._style import Style
from ._value import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

#: A curve has two polynomials or at least six coefficients, so lists of these lengths are invariants.
IGUSA_COUNTS = (3, 5)
AMBIGUOUS_COUNT = 4


def _invariants(reading: Reading) -> str | tuple[RawElement, ...]:
    return reading.part if isinstance(reading.part, str) else reading.field._read_elements(reading.part)


def count_of_values(text: str, field: Field) -> int | None:
    """The length of a list of values with commas between them, or None for any other text."""
    data = _native.split_label(text)[1]
    try:
        count = len(field._handle.read_elements(data))
    except InputError:
        return None
    return count if count == data.count(",") + 1 else None


def _from_bare_invariants(reading: Reading, count: int) -> Surface:
    if count == AMBIGUOUS_COUNT:
        raise InputError("four invariants are ambiguous; give hdme.Surface(igusa_clebsch=…) or hdme.Surface(modular=…)")
    handle = _native.Surface(reading.field._handle, "igusa", _invariants(reading))
    return Surface._of(handle, reading.field, reading.style)


def curve_or_surface(reading: Reading) -> Curve | Surface:
    """A curve if one was given, as only that tells a twist. Three or five values are Igusa invariants."""
    part, field = reading.part, reading.field
    if isinstance(part, Gundlach):
        part = part.surface
    if isinstance(part, Surface):
        is_same_field = part._field._stored() == field._stored()
        handle = part._handle if is_same_field else _native.Surface(field._handle, "modular", part._handle.modular())
        return Surface._of(handle, field, reading.style)
    if isinstance(part, list) and len(part) in (*IGUSA_COUNTS, AMBIGUOUS_COUNT):
        return _from_bare_invariants(reading, len(part))

    try:
        return Curve._read(reading)
    except InputError:
        count = count_of_values(part, field) if isinstance(part, str) else None
        if count is None or count not in (*IGUSA_COUNTS, AMBIGUOUS_COUNT):
            raise
    return _from_bare_invariants(reading, count)


def surface_of(reading: Reading) -> Surface:
    """The surface that an argument stands for."""
    found = curve_or_surface(reading)
    return Surface._of(found._handle.jacobian(), found._field, found._style) if isinstance(found, Curve) else found


def curve_of(reading: Reading) -> Curve:
    """The curve that an argument stands for."""
    found = curve_or_surface(reading)
    if isinstance(found, Surface):
        raise InputError("this depends on the equation, not only on its invariants, so it needs a curve")
    return found


class Surface(OverField, Result):
    """A principally polarised abelian surface up to geometric isomorphism: a Jacobian, or a product of elliptic curves.

    Give a curve, or one kind of invariants: Streng's (j1, j2, j3) or Igusa's five, (I2, I4, I6, I10), or
    (ψ4, ψ6, χ10, χ12). Two surfaces are equal when they are the same point of the moduli space.

    >>> surface = hdme.Surface("y^2 + (x^3 + x^2 + x + 1)y = -x^2 - x")
    >>> surface.modular
    (1408, 49024, -277, -8864)
    >>> surface == hdme.Surface(igusa_clebsch=[64, 352, 9552, -1108])
    True
    """

    _SHAPE = (Field, (ELEMENT,) * 4)

    _handle: _native.Surface

    def __init__(
        self,
        curve: object = None,
        *,
        igusa: object = None,
        igusa_clebsch: object = None,
        modular: object = None,
        **keywords: Unpack[FieldKeywords],
    ) -> None:
        check_keywords(keywords, FieldKeywords.__annotations__)
        offered = {"curve": curve, "igusa": igusa, "igusa_clebsch": igusa_clebsch, "modular": modular}
        kinds = [kind for kind, value in offered.items() if value is not None]
        if len(kinds) != 1:
            raise InputError("give one of a curve, igusa, igusa_clebsch and modular")

        reading = read(offered[kinds[0]], keywords)
        self._field, self._style = reading.field, reading.style
        if curve is None:
            self._handle = _native.Surface(reading.field._handle, kinds[0], _invariants(reading))
        else:
            self._handle = surface_of(reading)._handle

    @classmethod
    def _of(cls, handle: _native.Surface, field: Field, style: Style) -> Surface:
        surface = object.__new__(cls)
        surface._handle, surface._field, surface._style = handle, field, style
        return surface

    def _stored(self) -> tuple[Any, ...]:
        return self._field, self._handle.modular()

    @classmethod
    def _load(cls, *stored: Any) -> Surface:
        field, modular = stored
        return cls._of(_native.Surface(field._handle, "modular", modular), field, Style())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Surface):
            return NotImplemented
        return self._field == other._field and self._handle.equals(other._handle)

    def __hash__(self) -> int:
        return hash((self._field, self._handle.digest()))

    def __str__(self) -> str:
        return self._handle.text()

    def _summary(self) -> str:
        return f"{self} over {self._field}"

    @property
    def modular(self) -> tuple[Any, ...]:
        """(ψ4, ψ6, χ10, χ12). Over Q they are integers with no common weighted factor."""
        return self._elements(self._handle.modular())

    @property
    def igusa(self) -> tuple[Any, ...] | None:
        """Streng's (j1, j2, j3), or None for a product."""
        values = self._handle.igusa()
        return None if values is None else self._elements(values)

    @property
    def igusa_clebsch(self) -> tuple[Any, ...] | None:
        """(I2, I4, I6, I10), or None for a product."""
        values = self._handle.igusa_clebsch()
        return None if values is None else self._elements(values)

    @property
    def automorphisms(self) -> int:
        """The order of the geometric automorphism group."""
        return self._handle.automorphisms()

    @property
    def is_product(self) -> bool:
        """Whether this is a product of two elliptic curves, with the product polarisation."""
        return self._handle.is_product()


class Gundlach(OverField, Result):
    """A surface with a chosen real multiplication by the discriminant 5 or 8, by its invariants (g1, g2).

    >>> point = hdme.Gundlach([3, 5], disc=5, prime=101)
    >>> hdme.Gundlach.of(point.surface, disc=5) == [point]
    True
    """

    _SHAPE = (Field, lambda disc: type(disc) is int and disc in (5, 8), (ELEMENT,) * 2)

    _handle: _native.Gundlach

    def __init__(self, invariants: object, disc: object, **keywords: Unpack[FieldKeywords]) -> None:
        check_keywords(keywords, FieldKeywords.__annotations__)
        self.__dict__.update(Gundlach._read(read(invariants, keywords), disc_of(disc)).__dict__)

    @classmethod
    def _of(cls, handle: _native.Gundlach, field: Field, style: Style) -> Gundlach:
        point = object.__new__(cls)
        point._handle, point._field, point._style = handle, field, style
        return point

    @classmethod
    def _read(cls, reading: Reading, disc: int) -> Gundlach:
        if isinstance(reading.part, Gundlach) and reading.part.disc != disc:
            raise InputError(f"these Gundlach invariants are for the discriminant {reading.part.disc}, not {disc}")
        values = reading.part._handle.invariants() if isinstance(reading.part, Gundlach) else _invariants(reading)
        return cls._of(_native.Gundlach(reading.field._handle, disc, values), reading.field, reading.style)

    @classmethod
    def of(cls, surface: object, disc: object, **keywords: Unpack[FieldKeywords]) -> list[Gundlach]:
        """The Gundlach invariants of a surface that lie in its base field, one pair for each real multiplication.

        >>> len(hdme.Gundlach.of("x^5 - 5x^3 + 5x + 3", disc=5))
        1
        """
        check_keywords(keywords, FieldKeywords.__annotations__)
        given = surface_of(read(surface, keywords))
        handles = _native.Gundlach.of(given._handle, disc_of(disc))
        return [cls._of(handle, given._field, given._style) for handle in handles]

    def _stored(self) -> tuple[Any, ...]:
        return self._field, self.disc, self._handle.invariants()

    @classmethod
    def _load(cls, *stored: Any) -> Gundlach:
        field, disc, invariants = stored
        return cls._of(_native.Gundlach(field._handle, disc, invariants), field, Style())

    def _summary(self) -> str:
        return f"discriminant {self.disc} over {self._field}"

    @property
    def disc(self) -> int:
        """5 or 8."""
        return self._handle.disc()

    @property
    def invariants(self) -> tuple[Any, ...]:
        """(g1, g2)."""
        return self._elements(self._handle.invariants())

    @property
    def surface(self) -> Surface:
        """The surface, without its real multiplication."""
        return Surface._of(self._handle.surface(), self._field, self._style)


def model(surface: object, **keywords: Unpack[JobKeywords]) -> Model:
    """A minimal, reduced equation of a curve over Q. From invariants, a curve over Q or a finite field up to twist.

    >>> found = hdme.model(hdme.Surface(igusa_clebsch=[64, 352, 9552, -1108]))
    >>> found.curve.discriminant, found.is_up_to_twist
    (277, True)
    """
    settings, given = job(keywords), curve_or_surface(read(surface, field_keywords(keywords)))
    record = given._handle.minimal_model(settings) if isinstance(given, Curve) else given._handle.model(settings)
    return Model._of(record, given._field, given._style)
