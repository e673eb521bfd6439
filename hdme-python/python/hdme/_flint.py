"""Reading and making python-flint's objects. It is imported only when the caller has asked for one of them."""

from __future__ import annotations

import gc
import importlib
import sys
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from ._errors import InputError
from ._foreign import Foreign, Number, Polynomial
from ._plain import RATIONALS, RawBall, RawElement, RawField, RawPolynomial, RawRational

# A parent is None for Q and number fields, the prime itself for `nmod`, and otherwise python-flint's context.


def _library() -> Any:
    return importlib.import_module("flint")


def _context(x: Any, kind: str) -> Any:
    """An element has no method that gives its context, but it shows it to the garbage collector."""
    for context in gc.get_referents(x):
        if isinstance(context, getattr(_library(), kind)):
            return context
    raise InputError("this python-flint does not tell the field of an element; give a polynomial, or integers")


def _field_of(parent: Any) -> RawField:
    if parent is None:
        return RATIONALS
    if isinstance(parent, int):
        return RawField(parent)
    if isinstance(parent, _library().fmpz_mod_ctx):
        return RawField(int(parent.modulus()))

    modulus = tuple((int(c), 1) for c in parent.modulus().coeffs())
    return RawField(int(parent.prime()), modulus if parent.degree() > 1 else None)


def _coordinates(x: Any) -> RawElement:
    if isinstance(x, _library().fmpq):
        return ((int(x.p), int(x.q)),)
    return tuple((int(c), 1) for c in (x.to_list() if isinstance(x, _library().fq_default) else [x]))


def _parent_of(x: Any, kind: str) -> Any:
    match kind:
        case "fmpz" | "fmpq" | "fmpz_poly" | "fmpq_poly":
            return None
        case "nmod" | "nmod_poly":
            return int(x.modulus())
        case "fmpz_mod" | "fq_default":
            return _context(x, f"{kind}_ctx")
        case "fmpz_mod_poly":
            return _library().fmpz_mod_ctx(x.modulus())
        case "fq_default_poly":
            return x.context().base_field()
        case "fmpz_mod_ctx" | "fq_default_ctx":
            return x
        case "arb" | "acb" | "arf" | "arb_poly" | "acb_poly" | "arb_mat" | "acb_mat":
            raise InputError(f"an {kind} is not exact; give integers, fractions or elements of a finite field")
    raise InputError(f"python-flint's {kind} is not a number or a polynomial that hdme reads")


def inspect(value: Any) -> Foreign | None:
    """The object taken apart, or None if it is not python-flint's."""
    if "flint" not in sys.modules or type(value).__module__.split(".")[0] != "flint":
        return None
    kind = type(value).__name__
    if kind in ("fmpz_mat", "fmpq_mat"):
        return Foreign(value.tolist(), RATIONALS)

    parent = _parent_of(value, kind)
    if kind.endswith("_ctx"):
        return Foreign(None, _field_of(parent), parent)
    if kind.endswith("_poly"):
        return Foreign(Polynomial(tuple(map(_coordinates, value.coeffs()))), _field_of(parent), parent)
    return Foreign(Number(_coordinates(value)), _field_of(parent), parent)


def integer(n: int) -> Any:
    """An `fmpz`."""
    return _library().fmpz(n)


@lru_cache(maxsize=32)
def make_field(field: RawField, generator: str) -> Any:
    """The context of a finite field, and None for any other."""
    flint = _library()
    if field.prime is None:
        return None
    if field.modulus is None:
        return flint.fmpz_mod_ctx(field.prime)

    modulus = flint.fmpz_mod_poly_ctx(field.prime)([numerator for numerator, _ in field.modulus])
    return flint.fq_default_ctx(modulus=modulus, var=generator)


def element(parent: Any, value: RawElement) -> Any:
    """An element of a field. python-flint has no number fields, so theirs is an `fmpq_poly` in the generator."""
    flint = _library()
    if parent is None:
        coordinates = [flint.fmpq(*c) for c in value]
        return coordinates[0] if len(value) == 1 else flint.fmpq_poly(coordinates)
    if isinstance(parent, int):
        return flint.nmod(value[0][0], parent)
    if isinstance(parent, flint.fmpz_mod_ctx):
        return parent(value[0][0])
    return parent([numerator for numerator, _ in value])


def polynomial(parent: Any, coefficients: RawPolynomial, variable: str) -> Any:
    """A polynomial over a field. Over a number field it is the list of its coefficients."""
    flint, values = _library(), [element(parent, c) for c in coefficients]
    if parent is None:
        return values if any(len(c) > 1 for c in coefficients) else flint.fmpq_poly(values)
    if isinstance(parent, int):
        return flint.nmod_poly(values, parent)
    if isinstance(parent, flint.fmpz_mod_ctx):
        return flint.fmpz_mod_poly_ctx(parent)(values)
    return flint.fq_default_poly_ctx(parent)(values)


def _interval(centre: RawRational, radius: RawRational, precision: int) -> Any:
    """Both parts are given as multiples of 2⁻ᵖ, so python-flint's global precision plays no part."""
    rounded_centre = (centre[0] << precision) // centre[1]
    # One unit makes up for rounding the radius down, and one for the centre.
    widened_radius = (radius[0] << precision) // radius[1] + 2
    return _library().arb((rounded_centre, -precision), (widened_radius, -precision))


def ball(value: RawBall, precision: int) -> Any:
    """A square that contains the disc."""
    re, im, radius = value
    return _library().acb(_interval(re, radius, precision), _interval(im, radius, precision))


def ball_polynomial(coefficients: Sequence[RawBall], precision: int, variable: str) -> Any:
    """An `acb_poly`."""
    return _library().acb_poly([ball(c, precision) for c in coefficients])
