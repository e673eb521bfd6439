"""Results over C, as balls whose radius is at most 10 to the power −`digits`.

A matrix is the list of its rows. A point `tau` of the Siegel half space is exact: a text, its entries τ11, τ12, τ22, or
the symmetric matrix. An entry is a text such as "0.1+1.1i", a pair of rationals, or an element of Sage's QQ[I].
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, overload

from . import _native, _python
from ._balls import ball_list, ball_rows
from ._errors import InputError
from ._options import DEFAULT_DIGITS, JobKeywords, digits_of, disc_of, embedding_of, job
from ._parts import integers
from ._reading import field_keywords, read
from ._style import Style
from ._surface import Gundlach, curve_of, surface_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = [
    "RealMultiplication",
    "Reduction",
    "big_period_matrix",
    "change_of_representative",
    "complex_curve",
    "modular_forms",
    "period_matrix",
    "real_multiplications",
    "reduce",
    "sextic",
    "theta_constants",
    "transform",
]

SYMPLECTIC_SIZE = 4


class Reduction(NamedTuple):
    """γ in Sp₄(Z), and γτ, which is proven to lie in the ε-fundamental domain for ε = 2⁻¹⁰.

    >>> hdme.analytic.reduce("5+i, 0, 2i").matrix[0]
    [1, 0, -5, 0]
    """

    matrix: list[list[int]]
    tau: list[list[Any]]


class RealMultiplication(NamedTuple):
    """An action of Z[ω] on C²/(τZ² + Z²). The fields are those of Rust's `hdme::analytic::RealMultiplication`.

    >>> a, b, c, d, e = hdme.analytic.real_multiplications("x^5 - 5x^3 + 5x + 3", 5)[0].relation
    >>> b * b - 4 * a * c - 4 * d * e
    5
    """

    tau: list[list[Any]]
    relation: tuple[int, ...]
    analytic: list[list[Any]]
    rational: list[list[int]]
    eta: list[list[int]]
    t: list[Any]
    curve: list[Any] | None
    certified: bool


def _rows(matrix: Sequence[Sequence[int]]) -> list[list[int]]:
    return [list(row) for row in matrix]


def _integer_matrix(matrix: object) -> list[list[int]]:
    entries = integers(matrix, "matrix")
    if len(entries) != SYMPLECTIC_SIZE**2:
        raise InputError("matrix: expected 4 rows of 4 integers")
    return [entries[start : start + SYMPLECTIC_SIZE] for start in range(0, len(entries), SYMPLECTIC_SIZE)]


def _read_tau(tau: object, keywords: JobKeywords) -> tuple[_native.Tau, Style]:
    if field_keywords(keywords):
        raise InputError("the entries of tau are over Q(i), so it takes no field")
    reading = read(tau, {"modulus": "i^2 + 1"})
    part, field = reading.part, reading.field
    if isinstance(part, str):
        return _native.Tau.read(part), reading.style
    if reading.style.embedding() not in (None, 0):
        raise InputError("the generator of this field is −i; give the entries of tau in QQ[I]")

    rows = part if isinstance(part, list) and len(part) == 2 else [part]
    shape = [field._normalised(field._read_elements(row)) for row in rows]
    match shape:
        case [[first, middle, last]]:
            return _native.Tau([first, middle, last]), reading.style
        case [[first, middle], [mirrored, last]] if middle == mirrored:
            return _native.Tau([first, middle, last]), reading.style
    raise InputError("tau: expected the entries τ11, τ12, τ22, or a symmetric matrix")


def period_matrix(
    surface: object, digits: object = DEFAULT_DIGITS, *, embedding: object = None, **keywords: Unpack[JobKeywords]
) -> list[list[Any]]:
    """A period matrix τ of a surface over Q or a number field, in the ε-fundamental domain for ε = 2⁻¹⁰.

    Embeddings count from 0: the real ones by the image of a, then those where that has positive imaginary part. The
    default is the one that Sage's field was made with, or else 0.

    >>> round(complex(hdme.period_matrix("x^6 + 1")[0][0]).imag ** 2, 12)
    1.333333333333
    """
    given = surface_of(read(surface, field_keywords(keywords)))
    settings = job(keywords, embedding=embedding_of(embedding, given._style))
    return ball_rows(given._style, _native.period_matrix(given._handle, digits_of(digits), settings))


def big_period_matrix(
    curve: object, digits: object = DEFAULT_DIGITS, *, embedding: object = None, **keywords: Unpack[JobKeywords]
) -> list[list[Any]]:
    """The periods (Ω₀ Ω₁) of x·dx/(y + h/2) and dx/(y + h/2), where Ω₁⁻¹Ω₀ is a reduced period matrix.

    >>> [len(row) for row in hdme.big_period_matrix("x^5 - 1", digits=50)]
    [4, 4]
    """
    given = curve_of(read(curve, field_keywords(keywords)))
    settings = job(keywords, embedding=embedding_of(embedding, given._style))
    return ball_rows(given._style, _native.big_period_matrix(given._handle, digits_of(digits), settings))


def complex_curve(
    surface: object, digits: object = DEFAULT_DIGITS, *, embedding: object = None, **keywords: Unpack[JobKeywords]
) -> list[Any]:
    """The ascending coefficients of a quintic f = x(x − 1)(x − λ₁)(x − λ₂)(x − λ₃) such that y² = f has this Jacobian.

    >>> complex(hdme.analytic.complex_curve([3, 5, 7])[5])
    (1+0j)
    """
    given = surface_of(read(surface, field_keywords(keywords)))
    settings = job(keywords, embedding=embedding_of(embedding, given._style))
    return ball_list(given._style, _native.complex_curve(given._handle, digits_of(digits), settings))


def real_multiplications(
    surface: object,
    disc: object,
    digits: object = DEFAULT_DIGITS,
    *,
    embedding: object = None,
    **keywords: Unpack[JobKeywords],
) -> list[RealMultiplication]:
    """All real multiplications by a discriminant, up to automorphisms and conjugation. A `Gundlach` stands for one.

    >>> [found.certified for found in hdme.analytic.real_multiplications(hdme.Gundlach([3, 5], 5), 5)]
    [True]
    """
    reading, discriminant = read(surface, field_keywords(keywords)), disc_of(disc)
    point = Gundlach._read(reading, discriminant) if isinstance(reading.part, Gundlach) else surface_of(reading)
    style = reading.style
    settings = job(keywords, embedding=embedding_of(embedding, style))

    return [
        RealMultiplication(
            tau=ball_rows(style, found["tau"]),
            relation=found["relation"],
            analytic=ball_rows(style, found["analytic"]),
            rational=_rows(found["rational"]),
            eta=_rows(found["eta"]),
            t=ball_list(style, found["t"]),
            curve=None if found["curve"] is None else ball_list(style, found["curve"]),
            certified=found["certified"],
        )
        for found in _native.real_multiplications(point._handle, discriminant, digits_of(digits), settings)
    ]


@overload
def theta_constants(
    tau: object, digits: object = ..., *, derivatives: Literal[False] = False, **keywords: Unpack[JobKeywords]
) -> list[Any]: ...
@overload
def theta_constants(
    tau: object, digits: object = ..., *, derivatives: Literal[True], **keywords: Unpack[JobKeywords]
) -> tuple[list[Any], list[list[Any]]]: ...
def theta_constants(
    tau: object, digits: object = DEFAULT_DIGITS, *, derivatives: bool = False, **keywords: Unpack[JobKeywords]
) -> list[Any] | tuple[list[Any], list[list[Any]]]:
    """The 16 values θ_{a,b}(0, τ), at the index 8a₁ + 4a₂ + 2b₁ + b₂.

    With `derivatives` the result is a pair: the values, and for each its derivatives by τ11, τ12 and τ22.

    >>> round(complex(hdme.theta_constants(["i", 0, "i"])[0]).real, 10)
    1.180340599
    """
    point, style = _read_tau(tau, keywords)
    found = point.theta_constants(digits_of(digits), job(keywords, derivatives=derivatives))
    values = ball_list(style, found["values"])
    return values if found["derivatives"] is None else (values, ball_rows(style, found["derivatives"]))


def modular_forms(tau: object, digits: object = DEFAULT_DIGITS, **keywords: Unpack[JobKeywords]) -> list[Any]:
    """ψ4, ψ6, χ10 and χ12 at τ.

    >>> abs(complex(hdme.analytic.modular_forms("i, 0, 2i")[2])) < 1e-30
    True
    """
    point, style = _read_tau(tau, keywords)
    return ball_list(style, point.modular_forms(digits_of(digits), job(keywords)))


def sextic(tau: object, digits: object = DEFAULT_DIGITS, **keywords: Unpack[JobKeywords]) -> list[Any]:
    """The ascending coefficients of χ_{−2,6}(τ). The curve y² = χ_{−2,6}(τ) has the big period matrix 2πi·(τ 1).

    >>> len(hdme.analytic.sextic("0.1+1.1i, 0.2+0.3i, -0.3+1.4i"))
    7
    """
    point, style = _read_tau(tau, keywords)
    return ball_list(style, point.sextic(digits_of(digits), job(keywords)))


def reduce(tau: object, digits: object = DEFAULT_DIGITS, **keywords: Unpack[JobKeywords]) -> Reduction:
    """The reduction of τ to the fundamental domain.

    >>> complex(hdme.analytic.reduce("5+i, 0, 2i").tau[0][0])
    1j
    """
    point, style = _read_tau(tau, keywords)
    found = point.reduce(digits_of(digits), job(keywords))
    return Reduction(_rows(found["matrix"]), ball_rows(style, found["tau"]))


def transform(tau: object, matrix: object) -> list[tuple[Fraction, Fraction]]:
    """The exact image of τ under a matrix of Sp₄(Z): τ11, τ12 and τ22, each by its real and imaginary parts.

    >>> hdme.analytic.transform("i, 0, 2i", [[0, 0, -1, 0], [0, 0, 0, -1], [1, 0, 0, 0], [0, 1, 0, 0]])[2]
    (Fraction(0, 1), Fraction(1, 2))
    """
    entries = _read_tau(tau, {})[0].transformed(_integer_matrix(matrix))
    return [(_python.fraction(re), _python.fraction(im)) for re, im in entries]


def change_of_representative(matrix: object) -> list[list[int]]:
    """η in Sp₄(Z) such that ηγ has a zero lower left block, for an integer matrix γ in GSp₄(Q).

    >>> eta = hdme.analytic.change_of_representative([[0, 0, -1, 0], [0, 0, 0, -1], [2, 0, 0, 0], [0, 2, 0, 0]])
    >>> eta[2][2:], eta[3][2:]
    ([0, 0], [0, 0])
    """
    return _rows(_native.change_of_representative(_integer_matrix(matrix)))
