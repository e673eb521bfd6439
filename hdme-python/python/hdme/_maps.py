"""Isogenies as maps."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _native
from ._curve import Curve
from ._errors import InputError
from ._field import Field, OverField
from ._jacobian import Divisor, Jacobian
from ._options import JobKeywords, disc_of, job
from ._parts import word
from ._plain import RawElement, RawPolynomial
from ._reading import field_keywords, read
from ._shapes import ELEMENT, POLYNOMIAL, natural, optional
from ._surface import curve_of
from ._value import Listing, Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Formulas(OverField, Result):
    """The rational functions of an isogeny φ, over the field of a Weierstrass point W of its source y² + hy = f.

    The point P = (x, y) has φ(P − W) = (a, b) in Mumford's form, where a = Σ uᵢ(x)·Xⁱ/u₂(x) and
    b = (y + h/2)·Σ vᵢ(x)·Xⁱ/denominator(x).

    >>> formulas = hdme.isogenies("(x^2+1)(x^2+2)(x^2+x+7)", 2, prime=103)[0].formulas
    >>> len(formulas.u), len(formulas.v)
    (3, 2)
    """

    _SHAPE = (Field, optional(ELEMENT), optional(ELEMENT), (POLYNOMIAL,) * 3, (POLYNOMIAL,) * 2, POLYNOMIAL)

    def __init__(
        self,
        field: Field,
        generator: RawElement | None,
        origin: RawElement | None,
        u: tuple[RawPolynomial, ...],
        v: tuple[RawPolynomial, ...],
        denominator: RawPolynomial,
    ) -> None:
        self._field, self._generator, self._origin = field, generator, origin
        self._u, self._v, self._denominator = u, v, denominator

    @classmethod
    def _of(cls, isogeny: _native.Isogeny) -> Formulas:
        found = isogeny.formulas()
        field = Field._of(found["field"])
        return cls(field, found["generator"], found["origin"], found["u"], found["v"], found["denominator"])

    def _stored(self) -> tuple[Any, ...]:
        return self._field, self._generator, self._origin, self._u, self._v, self._denominator

    @classmethod
    def _load(cls, *stored: Any) -> Formulas:
        field, generator, origin, u, v, denominator = stored
        field._check_stored(tuple(x for x in (generator, origin) if x is not None), *u, *v, denominator)
        return cls(*stored)

    def _summary(self) -> str:
        return f"rational functions over {self._field}"

    @property
    def generator(self) -> Any:
        """The image of the generator of the curve's field, or None if it has none."""
        return None if self._generator is None else self._element(self._generator)

    @property
    def origin(self) -> Any:
        """The x-coordinate of W, or None if it is at infinity."""
        return None if self._origin is None else self._element(self._origin)

    @property
    def u(self) -> list[Any]:
        """u₀, u₁ and u₂."""
        return [self._polynomial(f) for f in self._u]

    @property
    def v(self) -> list[Any]:
        """v₀ and v₁."""
        return [self._polynomial(f) for f in self._v]

    @property
    def denominator(self) -> Any:
        """The denominator of b."""
        return self._polynomial(self._denominator)


class Isogeny(OverField, Result):
    """A proven isogeny between Jacobians over a finite field. Call it on a divisor.

    >>> phi = hdme.isogenies("(x^2+1)(x^2+2)(x^2+x+7)", 2, prime=103)[0]
    >>> first, second = hdme.Jacobian(phi.source).random(1), hdme.Jacobian(phi.source).random(2)
    >>> phi(first + second) == phi(first) + phi(second)
    True
    """

    _SHAPE = (Curve, Curve, natural, optional(int), Formulas)

    # A new isogeny has the first, and a loaded one the second. Each gives the other when it is needed.
    _handle: _native.Isogeny | None = None
    _formulas: Formulas | None = None

    def __init__(self, source: Curve, target: Curve, level: int, disc: int | None) -> None:
        self._source, self._target, self._level, self._disc = source, target, level, disc
        self._field, self._style = source._field, source._style

    def _stored(self) -> tuple[Any, ...]:
        return self._source, self._target, self._level, self._disc, self.formulas

    @classmethod
    def _load(cls, *stored: Any) -> Isogeny:
        source, target, level, disc, formulas = stored
        isogeny = cls(source, target, word(level, "level"), None if disc is None else disc_of(disc))
        isogeny._formulas = formulas
        return isogeny

    def _summary(self) -> str:
        return f"level {self._level}, to {self._target._summary()}"

    def _map(self) -> _native.Isogeny:
        """The library's map. A loaded isogeny is computed and proven again, and must be among those found."""
        if self._handle is None:
            found = isogenies(self._source, self._level, self._disc)._isogenies
            self._handle = next((other._handle for other in found if other == self), None)
        if self._handle is None:
            raise InputError("this pickle of hdme.Isogeny is damaged: its curve has no such isogeny")
        return self._handle

    @property
    def source(self) -> Any:
        """The curve that it starts from."""
        return self._source._given_as(self._style)

    @property
    def target(self) -> Any:
        """The curve y² = g that it goes to."""
        return self._target._given_as(self._style)

    @property
    def formulas(self) -> Formulas:
        """The rational functions."""
        if self._formulas is None:
            self._formulas = Formulas._of(self._map())
        return self._formulas._styled(self._style)

    def __call__(self, a: object, b: object = None) -> Divisor:
        """The image of a divisor, which is given as for `Jacobian.divisor`."""
        divisor = Jacobian(self._source).divisor(a, b)
        return Divisor(Jacobian(self._target)._styled(self._style), self._map().apply(divisor._handle))


class Isogenies(OverField, Listing):
    """The sequence of the isogenies of one kind to Jacobians: one for each rational kernel, up to sign.

    >>> hdme.isogenies("(x^2+1)(x^2+2)(x^2+7)", 2, prime=103).products
    1
    """

    _SHAPE = (Field, [Isogeny], natural)

    def __init__(self, field: Field, isogenies: tuple[Isogeny, ...], products: int) -> None:
        self._field, self._isogenies, self._products = field, isogenies, products

    def _stored(self) -> tuple[Any, ...]:
        return self._field, self._isogenies, self._products

    def _summary(self) -> str:
        return f"{len(self)} to Jacobians and {self._products} to products, over {self._field}"

    def __len__(self) -> int:
        return len(self._isogenies)

    def _entry(self, index: int) -> Isogeny:
        return self._isogenies[index]._styled(self._style)

    @property
    def products(self) -> int:
        """The number of further rational kernels, whose quotient is a product of elliptic curves."""
        return self._products


def isogenies(curve: object, level: object, disc: object = None, **keywords: Unpack[JobKeywords]) -> Isogenies:
    """The isogenies of type (ℓ, ℓ) from a Jacobian over a finite field as maps, or with `disc` the cyclic ones.

    >>> phi = hdme.isogenies("(x^2+1)(x^2+2)(x^2+x+7)", 2, prime=103)[0]
    >>> hdme.count(phi.target) == hdme.count(phi.source)
    True
    """
    settings, source = job(keywords), curve_of(read(curve, field_keywords(keywords)))
    prime, discriminant = word(level, "level"), None if disc is None else disc_of(disc)
    found = _native.isogenies(source._handle, prime, discriminant, settings)

    maps = []
    for handle in found["isogenies"]:
        maps.append(Isogeny(source, Curve._of(handle.target(), source._field, source._style), prime, discriminant))
        maps[-1]._handle = handle
    return Isogenies(source._field, tuple(maps), found["products"])._styled(source._style)
