from collections.abc import Callable, Sequence
from typing import TypeAlias, TypedDict, final, type_check_only

from typing_extensions import Self

from ._plain import RawBall, RawElement, RawPolynomial, RawRational

__all__ = [
    "FLINT_VERSION",
    "HAS_FFT_SMALL",
    "VERSION",
    "Curve",
    "Divisor",
    "Field",
    "Gundlach",
    "Isogeny",
    "Jacobian",
    "Job",
    "Question",
    "Surface",
    "Tau",
    "big_period_matrix",
    "change_of_representative",
    "command",
    "complex_curve",
    "count",
    "hecke_polynomial",
    "isogenies",
    "isogenous",
    "isogeny_class",
    "named_field",
    "period_matrix",
    "read_integers",
    "real_multiplications",
    "split_label",
]

VERSION: str
FLINT_VERSION: str
HAS_FFT_SMALL: bool

_Elements: TypeAlias = tuple[RawElement, ...]
_Polynomials: TypeAlias = tuple[RawPolynomial, ...]
_Balls: TypeAlias = tuple[RawBall, ...]
_BallRows: TypeAlias = tuple[_Balls, ...]
_IntegerRows: TypeAlias = tuple[tuple[int, ...], ...]
_Level: TypeAlias = int | tuple[int, int]

@type_check_only
class Settings(TypedDict):
    threads: int | None
    max_memory: int | str | None
    max_surfaces: int | None
    progress: Callable[[str, int, int], object] | None
    embedding: int
    derivatives: bool
    plain: bool

@type_check_only
class ModelRecord(TypedDict):
    curve: Curve
    is_up_to_twist: bool
    is_minimal: bool

@type_check_only
class DerivativesRecord(TypedDict):
    denominator: RawElement
    numerators: tuple[_Polynomials, ...]

@type_check_only
class EquationsRecord(TypedDict):
    denominator: RawElement
    numerators: _Polynomials
    derivatives: DerivativesRecord | None
    certified: bool

@type_check_only
class ComplexEquationsRecord(TypedDict):
    polynomials: _BallRows
    derivatives: tuple[_BallRows, ...] | None
    certified: bool

@type_check_only
class NeighbourRecord(TypedDict):
    surface: Surface
    kernels: int

@type_check_only
class NeighboursRecord(TypedDict):
    neighbours: tuple[NeighbourRecord, ...]
    models: tuple[ModelRecord | None, ...]
    certified: bool

@type_check_only
class EdgeRecord(TypedDict):
    source: int
    target: int
    level: int
    degree: int
    kernels: int

@type_check_only
class ClassRecord(TypedDict):
    surfaces: tuple[Surface, ...]
    models: tuple[ModelRecord | None, ...]
    edges: tuple[EdgeRecord, ...]
    levels: tuple[int, ...]
    incompleteness: str | None
    certified: bool

@type_check_only
class FormulasRecord(TypedDict):
    field: Field
    generator: RawElement | None
    origin: RawElement | None
    u: _Polynomials
    v: _Polynomials
    denominator: RawPolynomial

@type_check_only
class IsogeniesRecord(TypedDict):
    isogenies: tuple[Isogeny, ...]
    products: int

@type_check_only
class ThetaRecord(TypedDict):
    values: _Balls
    derivatives: _BallRows | None

@type_check_only
class ReductionRecord(TypedDict):
    matrix: _IntegerRows
    tau: _BallRows

@type_check_only
class RealMultiplicationRecord(TypedDict):
    tau: _BallRows
    relation: tuple[int, ...]
    analytic: _BallRows
    rational: _IntegerRows
    eta: _IntegerRows
    t: _Balls
    curve: _Balls | None
    certified: bool

@final
class Job:
    def __new__(cls, settings: Settings) -> Self: ...

@final
class Field:
    def __new__(cls, prime: int | None, modulus: str | Sequence[RawRational] | None) -> Self: ...
    def with_basis(self, basis: Sequence[RawElement]) -> Field: ...
    def prime(self) -> int | None: ...
    def modulus(self) -> tuple[int, ...] | None: ...
    def text(self) -> str: ...
    def normalise(self, values: Sequence[RawElement]) -> _Elements: ...
    def read_element(self, text: str) -> RawElement: ...
    def read_elements(self, text: str) -> _Elements: ...
    def divide(self, numerator: RawPolynomial, denominator: RawElement) -> RawPolynomial: ...

@final
class Curve:
    def __new__(cls, field: Field, f: RawPolynomial, h: RawPolynomial) -> Self: ...
    @staticmethod
    def read(field: Field, text: str) -> Curve: ...
    def f(self) -> RawPolynomial: ...
    def h(self) -> RawPolynomial: ...
    def jacobian(self) -> Surface: ...
    def discriminant(self) -> RawElement: ...
    def minimal_model(self, job: Job) -> ModelRecord: ...
    def text(self) -> str: ...

@final
class Surface:
    def __new__(cls, field: Field, kind: str, invariants: str | _Elements) -> Self: ...
    def modular(self) -> _Elements: ...
    def igusa(self) -> _Elements | None: ...
    def igusa_clebsch(self) -> _Elements | None: ...
    def automorphisms(self) -> int: ...
    def digest(self) -> int: ...
    def equals(self, other: Surface) -> bool: ...
    def is_product(self) -> bool: ...
    def model(self, job: Job) -> ModelRecord: ...
    def text(self) -> str: ...

@final
class Gundlach:
    def __new__(cls, field: Field, disc: int, invariants: str | _Elements) -> Self: ...
    @staticmethod
    def of(surface: Surface, disc: int) -> list[Gundlach]: ...
    def disc(self) -> int: ...
    def invariants(self) -> _Elements: ...
    def surface(self) -> Surface: ...

@final
class Question:
    @staticmethod
    def siegel(surface: Surface, level: int) -> Question: ...
    @staticmethod
    def hilbert(point: Gundlach, level: _Level, one_sided: bool) -> Question: ...
    @staticmethod
    def hilbert_igusa(surface: Surface, disc: int, level: _Level) -> Question: ...
    @staticmethod
    def elliptic(field: Field, j: RawElement, level: int) -> Question: ...
    def exactly(self, field: Field, job: Job) -> EquationsRecord: ...
    def as_balls(self, digits: int, job: Job) -> ComplexEquationsRecord: ...

@final
class Jacobian:
    def __new__(cls, curve: Curve) -> Self: ...
    def zero(self) -> Divisor: ...
    def divisor(self, a: RawPolynomial, b: RawPolynomial) -> Divisor: ...
    def read(self, text: str) -> Divisor: ...
    def random(self, seed: int) -> Divisor: ...
    def add(self, first: Divisor, second: Divisor) -> Divisor: ...
    def multiply(self, divisor: Divisor, factor: int) -> Divisor: ...

@final
class Divisor:
    def a(self) -> RawPolynomial: ...
    def b(self) -> RawPolynomial: ...
    def text(self) -> str: ...

@final
class Isogeny:
    def target(self) -> Curve: ...
    def apply(self, divisor: Divisor) -> Divisor: ...
    def formulas(self) -> FormulasRecord: ...

@final
class Tau:
    def __new__(cls, entries: Sequence[RawElement]) -> Self: ...
    @staticmethod
    def read(text: str) -> Tau: ...
    def theta_constants(self, digits: int, job: Job) -> ThetaRecord: ...
    def modular_forms(self, digits: int, job: Job) -> _Balls: ...
    def sextic(self, digits: int, job: Job) -> _Balls: ...
    def reduce(self, digits: int, job: Job) -> ReductionRecord: ...
    def transformed(self, matrix: Sequence[Sequence[int]]) -> tuple[tuple[RawRational, RawRational], ...]: ...

def command(arguments: Sequence[str]) -> int: ...
def named_field(text: str) -> Field | None: ...
def read_integers(text: str) -> tuple[int, ...]: ...
def split_label(text: str) -> tuple[str | None, str]: ...
def hecke_polynomial(level: int, weight: int, job: Job) -> RawPolynomial: ...
def isogenous(start: Curve | Surface, level: int, two_step: bool, disc: int | None, job: Job) -> NeighboursRecord: ...
def isogeny_class(start: Curve | Surface, levels: Sequence[int] | None, one_step: bool, job: Job) -> ClassRecord: ...
def isogenies(curve: Curve, level: int, disc: int | None, job: Job) -> IsogeniesRecord: ...
def count(
    curve: Curve, disc: int | None, abandon: Callable[[int], object] | None, job: Job
) -> tuple[int, ...] | None: ...
def period_matrix(surface: Surface, digits: int, job: Job) -> _BallRows: ...
def big_period_matrix(curve: Curve, digits: int, job: Job) -> _BallRows: ...
def complex_curve(surface: Surface, digits: int, job: Job) -> _Balls: ...
def real_multiplications(
    point: Surface | Gundlach, disc: int, digits: int, job: Job
) -> tuple[RealMultiplicationRecord, ...]: ...
def change_of_representative(gamma: Sequence[Sequence[int]]) -> _IntegerRows: ...
