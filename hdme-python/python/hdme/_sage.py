"""Reading and making Sage's objects. Sage is imported only when the caller has asked for one of them."""

from __future__ import annotations

import importlib
import sys
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from ._errors import InputError
from ._foreign import Foreign, Number, Polynomial
from ._plain import RATIONALS, RawBall, RawElement, RawField, RawPolynomial, RawRational

#: What `embedding` gives for an embedding that has no number among ours.
UNLISTED_EMBEDDING = -1
#: The modules that set Sage up: the whole of it, and the part of passagemath that has curves.
ENTRY_POINTS = ("sage.all", "passagemath_schemes")


def is_loaded() -> bool:
    """Whether the caller has imported Sage."""
    return "sage.rings.integer" in sys.modules


def _is_instance(value: object, module: str, name: str) -> bool:
    """No object of a class exists before its module is imported, so this imports nothing."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _load() -> None:
    """Sage's modules can be imported only after one of its entry points."""
    for name in ENTRY_POINTS:
        try:
            importlib.import_module(name)
        except ImportError:
            continue
        return
    raise ImportError("this needs Sage, or the package passagemath-schemes")


def _get(module: str, name: str) -> Any:
    if not is_loaded():
        _load()
    return getattr(importlib.import_module(f"sage.{module}"), name)


def _rational(x: Any) -> RawRational:
    return int(x.numerator()), int(x.denominator())


def _field_of_ring(ring: Any) -> tuple[RawField, Any]:
    """The field that the elements of a ring lie in, and Sage's object for it."""
    if _is_instance(ring, "sage.rings.integer_ring", "IntegerRing_class"):
        return RATIONALS, ring.fraction_field()
    if _is_instance(ring, "sage.rings.rational_field", "RationalField"):
        return RATIONALS, ring
    if _is_instance(ring, "sage.rings.abc", "IntegerModRing"):
        return RawField(int(ring.characteristic())), ring
    if _is_instance(ring, "sage.rings.finite_rings.finite_field_base", "FiniteField"):
        modulus = tuple((int(c), 1) for c in ring.modulus().list())
        return RawField(int(ring.characteristic()), modulus if ring.degree() > 1 else None), ring
    if _is_instance(ring, "sage.rings.abc", "Order"):
        return _field_of_ring(ring.number_field())
    if _is_instance(ring, "sage.rings.number_field.number_field_base", "NumberField"):
        if not ring.is_absolute():
            raise InputError("a relative number field has no single modulus; use its absolute_field()")
        return RawField(None, tuple(_rational(c) for c in ring.defining_polynomial().list())), ring

    reason = "is not a field that hdme computes over" if ring.is_exact() else "is not exact"
    raise InputError(f"{ring} {reason}; give values in QQ, a number field or a finite field")


def _coordinates(x: Any, field: RawField, parent: Any) -> RawElement:
    x = parent(x)
    if field.prime is None:
        return tuple(_rational(c) for c in (x.list() if field.modulus else [x]))
    return tuple((int(c), 1) for c in (x.polynomial().list() if field.modulus else [x]))


def _over(ring: Any, value: object, variable: str = "x") -> Foreign:
    field, parent = _field_of_ring(ring)
    generator = str(parent.variable_name()) if field.modulus else "a"
    return Foreign(value, field, parent, variable, generator)


def _inspect_parent(parent: Any) -> Foreign:
    """A Jacobian, a curve or a field."""
    if _is_instance(parent, "sage.schemes.jacobians.abstract_jacobian", "Jacobian_generic"):
        return _inspect_parent(parent.curve())
    if not _is_instance(parent, "sage.schemes.generic.scheme", "Scheme"):
        if not hasattr(parent, "is_field"):
            raise InputError(f"expected a curve, a Jacobian or a field, not {parent}")
        return _over(parent, None)
    if not hasattr(parent, "hyperelliptic_polynomials"):
        raise InputError(f"expected a hyperelliptic curve of genus 2, not {parent}")

    f, h = parent.hyperelliptic_polynomials()
    return _over(f.base_ring(), [f, h], str(f.variable_name()))


def _inspect_divisor(point: Any) -> Foreign:
    """On a sextic, Sage's third entry counts its first point at infinity. Our b has the slopes y/x³ there."""
    a, b, *count = point
    curve = point.parent().codomain().curve()
    f, h = curve.hyperelliptic_polynomials()
    missing, x = 2 - a.degree(), a.parent().gen()
    if missing == 0 or (4 * f + h**2).degree() == 5 or count == [missing / 2]:
        return _over(a.base_ring(), [a, b])
    if not count:
        if missing == 2 and not a.base_ring()(4 * f[6] + h[3] ** 2).is_square():
            return _over(a.base_ring(), [a, b])
        raise InputError("this Sage does not tell the two points at infinity apart; give a and b as hdme does")

    slope = curve.roots_at_infinity()[0 if count[0] else 1]
    if missing == 1:
        return _over(a.base_ring(), [a, b + slope * x**2 * a])
    tangent = (f[5] - h[2] * slope) / (2 * slope + h[3])
    return _over(a.base_ring(), [a, slope * x**3 + tangent * x**2 + 1])


def _inspect_element(x: Any) -> Foreign:
    # The parent comes first: an element of GF(p) has __index__, and would pass for an integer.
    ring = x.parent()
    if _is_instance(x, "sage.rings.polynomial.polynomial_element", "Polynomial"):
        field, parent = _field_of_ring(x.base_ring())
        coefficients = tuple(_coordinates(c, field, parent) for c in x.list())
        return _over(x.base_ring(), Polynomial(coefficients), str(ring.variable_name()))
    if _is_instance(x, "sage.structure.element", "Matrix"):
        return _over(x.base_ring(), [list(row) for row in x.rows()])
    if _is_instance(x, "sage.structure.element", "Vector"):
        return _over(x.base_ring(), list(x))
    if _is_instance(x, "sage.structure.element", "Expression"):
        if "." in str(x):
            raise InputError(f"the expression {x} is not exact; write its decimals as fractions")
        return Foreign(str(x), RATIONALS)
    if type(x).__module__.startswith("sage.schemes.hyperelliptic_curves.jacobian"):
        return _inspect_divisor(x)

    field, parent = _field_of_ring(ring)
    return _over(ring, Number(_coordinates(x, field, parent)))


def inspect(value: object) -> Foreign | None:
    """The object taken apart, or None if it is not Sage's."""
    if _is_instance(value, "sage.structure.element", "Element"):
        return _inspect_element(value)
    if _is_instance(value, "sage.structure.parent", "Parent"):
        return _inspect_parent(value)
    return None


def embedding(parent: Any) -> int | None:
    """Our number for the embedding in C that a number field was made with, or None if it has none."""
    image = parent.gen_embedding()
    if image is None:
        return None

    algebraic = _get("rings.qqbar", "QQbar")
    roots = parent.defining_polynomial().roots(algebraic, multiplicities=False)
    listed = sorted((root for root in roots if root.imag() >= 0), key=lambda root: (root.imag(), root.real()))
    try:
        return listed.index(algebraic(parent.gen()))
    except (TypeError, ValueError):
        return UNLISTED_EMBEDDING


def integer(n: int) -> Any:
    """An element of ZZ."""
    return _get("rings.integer", "Integer")(n)


def _from_rational(x: RawRational) -> Any:
    return integer(x[0]) / integer(x[1])


def _ring(parent: Any, variable: str) -> Any:
    return _get("rings.polynomial.polynomial_ring_constructor", "PolynomialRing")(parent, variable)


@lru_cache(maxsize=32)
def make_field(field: RawField, generator: str) -> Any:
    """Sage's object for a field."""
    finite_field = _get("rings.finite_rings.finite_field_constructor", "GF")
    base = _get("rings.rational_field", "QQ") if field.prime is None else finite_field(field.prime)
    if field.modulus is None or (field.prime and len(field.modulus) == 2):
        return base

    modulus = _ring(base, "x")([_from_rational(c) for c in field.modulus])
    if field.prime is None:
        return _get("rings.number_field.number_field", "NumberField")(modulus, generator)
    return finite_field((field.prime, modulus.degree()), name=generator, modulus=modulus)


def element(parent: Any, value: RawElement) -> Any:
    """An element of a field."""
    if len(value) == 1:
        return parent(_from_rational(value[0]))
    if parent.characteristic():
        return parent([integer(numerator) for numerator, _ in value])
    return parent([_from_rational(c) for c in value])


def polynomial(parent: Any, coefficients: RawPolynomial, variable: str) -> Any:
    """A polynomial over a field."""
    return _ring(parent, variable)([element(parent, c) for c in coefficients])


def curve(f: Any, h: Any) -> Any:
    """The curve y² + hy = f."""
    return _get("schemes.hyperelliptic_curves.constructor", "HyperellipticCurve")(f, h)


def ball(value: RawBall, precision: int) -> Any:
    """A square that contains the disc."""
    re, im, radius = (_get("rings.real_arb", "RealBallField")(precision)(_from_rational(part)) for part in value)
    return _get("rings.complex_arb", "ComplexBallField")(precision)(re.add_error(radius), im.add_error(radius))


def ball_polynomial(coefficients: Sequence[RawBall], precision: int, variable: str) -> Any:
    """A polynomial over a `ComplexBallField`."""
    parent = _get("rings.complex_arb", "ComplexBallField")(precision)
    return _ring(parent, variable)([ball(c, precision) for c in coefficients])
