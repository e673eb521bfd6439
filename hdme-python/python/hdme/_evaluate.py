"""The functions that give modular equations and Hecke polynomials."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, overload

from . import _native
from ._curve import Curve
from ._equations import ComplexEquations, Equations
from ._errors import InputError
from ._foreign import Number
from ._options import JobKeywords, digits_of, disc_of, embedding_of, job
from ._parts import integers, library_of, word
from ._plain import RATIONALS
from ._reading import FieldKeywords, Reading, field_keywords, read
from ._style import Style
from ._surface import Gundlach, count_of_values, surface_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


class EquationKeywords(JobKeywords, total=False):
    """The keywords of all modular equations."""

    derivatives: bool
    #: Whether to use the paper's algorithm, which is slower and gives the same result.
    plain: bool
    #: With `digits` over a number field, the embedding in C.
    embedding: object


@dataclass(frozen=True)
class _Call:
    """What the three kinds of equations do alike."""

    digits: object
    keywords: EquationKeywords

    def read(self, point: object, keywords: FieldKeywords | None = None) -> Reading:
        keywords = field_keywords(self.keywords) if keywords is None else keywords
        return read(point, keywords, may_be_gaussian=self.digits is not None)

    def answer(self, question: _native.Question, reading: Reading) -> Equations | ComplexEquations:
        common: Any = dict(self.keywords)
        derivatives, plain = common.pop("derivatives", False), common.pop("plain", False)
        embedding = common.pop("embedding", None)

        if self.digits is not None:
            settings = job(
                common, derivatives=derivatives, plain=plain, embedding=embedding_of(embedding, reading.style)
            )
            balls = question.as_balls(digits_of(self.digits), settings)
            found = ComplexEquations(balls["polynomials"], balls["derivatives"], balls["certified"])
            return found._styled(reading.style)
        if embedding is not None:
            raise InputError("an embedding goes with digits")

        exact = question.exactly(reading.field._handle, job(common, derivatives=derivatives, plain=plain))
        slopes = exact["derivatives"]
        fractions = None if slopes is None else (slopes["denominator"], slopes["numerators"])
        equations = Equations(reading.field, exact["denominator"], exact["numerators"], fractions, exact["certified"])
        return equations._styled(reading.style)


@overload
def siegel(
    surface: object, level: object, *, digits: None = None, **keywords: Unpack[EquationKeywords]
) -> Equations: ...
@overload
def siegel(
    surface: object, level: object, *, digits: int, **keywords: Unpack[EquationKeywords]
) -> ComplexEquations: ...
def siegel(
    surface: object, level: object, *, digits: object = None, **keywords: Unpack[EquationKeywords]
) -> Equations | ComplexEquations:
    """The Siegel modular equations of a prime level ℓ at a surface, or with `digits` the same as balls.

    The roots of Ψ₁ are the j1 of the ℓ³ + ℓ² + ℓ + 1 isogenous surfaces, and at a root j_k = Ψ_k/Ψ₁′.

    >>> equations = hdme.siegel("y^2 = x^5 + 3x^3 + x + 7", 3, prime=2**127 - 1, derivatives=True)
    >>> len(equations[0]) - 1, len(equations.derivatives[0])
    (40, 3)
    """
    call = _Call(digits, keywords)
    reading = call.read(surface)
    return call.answer(_native.Question.siegel(surface_of(reading)._handle, word(level, "level")), reading)


def _is_gundlach(reading: Reading) -> bool:
    """Whether a point is a pair of values, and not a curve or a surface."""
    part = reading.part
    if isinstance(part, list):
        return len(part) == 2 and all(isinstance(entry, Number | str) for entry in part)
    if not isinstance(part, str) or count_of_values(part, reading.field) != 2:
        return isinstance(part, Gundlach)

    try:
        Curve._read(reading)
    except InputError:
        return True
    raise InputError("this text may be a curve or Gundlach invariants; give hdme.Curve(…) or hdme.Gundlach(…)")


def _hilbert_level(level: object, beta: object) -> int | tuple[int, int]:
    if (level is None) == (beta is None):
        raise InputError("give either level or beta")
    if beta is None:
        return word(level, "level")

    coordinates = [word(n, "beta", least=None) for n in integers(beta, "beta")]
    if len(coordinates) != 2:
        raise InputError("beta: expected 2 integers x, y for x + yω")
    return coordinates[0], coordinates[1]


@overload
def hilbert(
    point: object,
    disc: object,
    level: object = None,
    *,
    beta: object = None,
    one_sided: bool = False,
    digits: None = None,
    **keywords: Unpack[EquationKeywords],
) -> Equations: ...
@overload
def hilbert(
    point: object,
    disc: object,
    level: object = None,
    *,
    beta: object = None,
    one_sided: bool = False,
    digits: int,
    **keywords: Unpack[EquationKeywords],
) -> ComplexEquations: ...
def hilbert(
    point: object,
    disc: object,
    level: object = None,
    *,
    beta: object = None,
    one_sided: bool = False,
    digits: object = None,
    **keywords: Unpack[EquationKeywords],
) -> Equations | ComplexEquations:
    """The Hilbert modular equations for a discriminant, at a prime `level` or at `beta` = (x, y) for x + yω.

    Two values are Gundlach invariants, for which `one_sided` leaves out the conjugate of β. Any other point is a
    surface, and gives equations in Igusa invariants. With `prime` it is read in characteristic 0, and they are
    reduced.

    >>> hdme.hilbert([3, 5], 5, 11, prime=101)
    <hdme.Equations: 2 polynomials of degree up to 24 over F_101>
    >>> hdme.hilbert([3, 5], 5, beta=(3, 1), one_sided=True, prime=101)
    <hdme.Equations: 2 polynomials of degree up to 12 over F_101>
    """
    call, discriminant, chosen = _Call(digits, keywords), disc_of(disc), _hilbert_level(level, beta)
    reading = call.read(point)
    if _is_gundlach(reading):
        handle = Gundlach._read(reading, discriminant)._handle
        return call.answer(_native.Question.hilbert(handle, chosen, bool(one_sided)), reading)
    if one_sided:
        raise InputError("one-sided equations need Gundlach invariants")

    is_reduced = reading.field.characteristic and digits is None
    lifted = call.read(point, {"modulus": keywords.get("modulus")}) if is_reduced else reading
    return call.answer(_native.Question.hilbert_igusa(surface_of(lifted)._handle, discriminant, chosen), reading)


@overload
def elliptic(j: object, level: object, *, digits: None = None, **keywords: Unpack[EquationKeywords]) -> Equations: ...
@overload
def elliptic(j: object, level: object, *, digits: int, **keywords: Unpack[EquationKeywords]) -> ComplexEquations: ...
def elliptic(
    j: object, level: object, *, digits: object = None, **keywords: Unpack[EquationKeywords]
) -> Equations | ComplexEquations:
    """The classical modular polynomial Φ_ℓ(j, X), of a prime level ℓ.

    >>> hdme.elliptic(0, 2)[0]
    [-157464000000000, 8748000000, -162000, 1]
    """
    call = _Call(digits, keywords)
    reading = call.read(j)
    value = reading.field._read_element(reading.part)
    return call.answer(_native.Question.elliptic(reading.field._handle, value, word(level, "level")), reading)


def hecke_polynomial(level: object, weight: object, **keywords: Unpack[JobKeywords]) -> Any:
    """The characteristic polynomial over Q of T(ℓ) on the Siegel modular forms of genus 2 and an even weight.

    It belongs to the library that `level` belongs to.

    >>> hdme.hecke_polynomial(2, 4)
    [-45, 1]
    """
    if field_keywords(keywords):
        raise InputError("a Hecke polynomial is over Q, so it takes no field")
    coefficients = _native.hecke_polynomial(word(level, "level"), word(weight, "weight"), job(keywords))
    return Style(library_of(level)).polynomial(RATIONALS, coefficients)
