"""Isogenous surfaces, and isogeny classes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._curve import Model
from ._drawing import Link, draw
from ._errors import InputError
from ._field import Field, OverField
from ._options import JobKeywords, disc_of, job
from ._parts import integers, word
from ._reading import Reading, field_keywords, read
from ._shapes import natural, optional, positive
from ._surface import Surface, curve_or_surface
from ._value import Listing, abridged

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Edge(NamedTuple):
    """The isogenies of one kind from one surface of a class to another, by their indices.

    >>> hdme.isogeny_class("[[0,-1,-1],[1,1,1,1]]", [3]).edges[0]
    Edge(source=0, target=1, level=3, degree=81, kernels=1)
    """

    source: int
    target: int
    level: int
    degree: int
    kernels: int


# Pickles name the class as users do.
Edge.__module__ = "hdme"


class Surfaces(OverField, Listing):
    """Some surfaces with their curves. As a sequence it gives the curve of each, or the surface if there is none."""

    def __init__(self, field: Field, surfaces: tuple[Surface, ...], models: tuple[Model | None, ...]) -> None:
        if len(models) != len(surfaces) or any(value and value._field != field for value in (*surfaces, *models)):
            raise InputError("the surfaces and their curves do not belong together")
        self._field, self._surfaces, self._models = field, surfaces, models

    def __len__(self) -> int:
        return len(self._surfaces)

    def _entry(self, index: int) -> Any:
        model = self._models[index]
        return self._surfaces[index]._styled(self._style) if model is None else model._curve._given_as(self._style)

    def _names(self) -> list[str]:
        return [str(model or surface) for surface, model in zip(self._surfaces, self._models, strict=True)]

    def __contains__(self, item: object) -> bool:
        """Whether it is one of the surfaces, or one of the entries."""
        return item in self._surfaces if isinstance(item, Surface) else any(item == entry for entry in self)

    def __str__(self) -> str:
        return "\n".join([self._summary(), *(f"{index:>3}  {name}" for index, name in enumerate(self._names()))])

    def _count(self) -> str:
        return f"{len(self)} surface{'' if len(self) == 1 else 's'} over {abridged(str(self._field))}"

    @property
    def surfaces(self) -> list[Surface]:
        """The surfaces."""
        return [surface._styled(self._style) for surface in self._surfaces]

    @property
    def models(self) -> list[Model | None]:
        """The curves, with what is proven of each."""
        return [None if model is None else model._styled(self._style) for model in self._models]

    @property
    def curves(self) -> list[Any]:
        """A curve for each surface, or None.

        From a curve, each is the twist that is isogenous over the base field, and over Q it is minimal. From
        invariants over a finite field, each is up to twist. Otherwise, and for a product, there is none.
        """
        return [None if model is None else model._curve._given_as(self._style) for model in self._models]


def _members(
    reading: Reading, handles: Sequence[_native.Surface], records: Sequence[_native.ModelRecord | None]
) -> tuple[tuple[Surface, ...], tuple[Model | None, ...]]:
    surfaces = tuple(Surface._of(handle, reading.field, reading.style) for handle in handles)
    models = tuple(None if record is None else Model._of(record, reading.field, reading.style) for record in records)
    return surfaces, models or (None,) * len(surfaces)


class Neighbours(Surfaces):
    """The isogenous surfaces whose invariants lie in the base field. That there are no others is always proven.

    >>> found = hdme.isogenous("[[0,-1,-1],[1,1,1,1]]", 3, two_step=True)
    >>> found.surfaces[0].modular, found.kernels, found.curves[0].discriminant
    ((5482048, 12835476224, 277, -620480), [1], 277)
    """

    _SHAPE = (Field, [Surface], [optional(Model)], [positive], bool)

    def __init__(
        self,
        field: Field,
        surfaces: tuple[Surface, ...],
        models: tuple[Model | None, ...],
        kernels: tuple[int, ...],
        certified: bool,
    ) -> None:
        super().__init__(field, surfaces, models)
        if len(kernels) != len(surfaces):
            raise InputError("the surfaces and their kernels do not belong together")
        self._kernels, self._certified = kernels, certified

    def _stored(self) -> tuple[Any, ...]:
        return self._field, self._surfaces, self._models, self._kernels, self._certified

    def _summary(self) -> str:
        return self._count() + ("" if self._certified else ", not certified")

    @property
    def kernels(self) -> list[int]:
        """For each surface, how many kernels over the algebraic closure give it."""
        return list(self._kernels)

    @property
    def certified(self) -> bool:
        """Whether each surface is proven isogenous, by so many kernels.

        Over Q it is, unless a real multiplication was only found numerically. Over a finite field it is, unless the
        kernels of several multiplications could not be told apart. Then only their numbers may be too small.
        """
        return self._certified


class IsogenyClass(Surfaces):
    """The surfaces over the base field that isogenies connect, the given one first. Jupyter draws it as a graph.

    >>> found = hdme.isogeny_class("y^2 + (x^3 + x^2 + x + 1)y = -x^2 - x")
    >>> found
    <hdme.IsogenyClass: 4 surfaces over Q, complete>
    >>> sorted(found.degrees[0])
    [0, 0, 81, 625]
    """

    _SHAPE = (Field, [Surface], [optional(Model)], [(natural,) * 2 + (positive,) * 3], [positive], optional(str), bool)

    def __init__(
        self,
        field: Field,
        surfaces: tuple[Surface, ...],
        models: tuple[Model | None, ...],
        edges: tuple[tuple[int, ...], ...],
        levels: tuple[int, ...],
        incompleteness: str | None,
        certified: bool = True,
    ) -> None:
        super().__init__(field, surfaces, models)
        self._edges, self._levels, self._incompleteness = edges, levels, incompleteness
        self._certified = certified
        if not surfaces or any(max(edge.source, edge.target) >= len(surfaces) for edge in self.edges):
            raise InputError("an edge leaves the class")

    def _stored(self) -> tuple[Any, ...]:
        surfaces = self._field, self._surfaces, self._models
        return *surfaces, self._edges, self._levels, self._incompleteness, self._certified

    def _summary(self) -> str:
        levels = ", ".join(map(str, self._levels))
        extent = "complete" if self.complete else f"complete for the levels {levels} only"
        return f"{self._count()}, {extent}" + ("" if self._certified else ", not certified")

    def _repr_svg_(self) -> str:
        links = [Link(edge.source, edge.target, edge.degree) for edge in self.edges if edge.source <= edge.target]
        return draw([abridged(name) for name in self._names()], links, self._summary())

    @property
    def edges(self) -> list[Edge]:
        """The edges. Each has its reverse in the list."""
        return [Edge(*edge) for edge in self._edges]

    @property
    def degrees(self) -> list[list[int]]:
        """The least degree of an edge from each surface to each other, or 0 where there is none."""
        matrix = [[0] * len(self) for _ in self._surfaces]
        for edge in sorted(self.edges, key=lambda edge: edge.degree, reverse=True):
            matrix[edge.source][edge.target] = edge.degree
        return matrix

    @property
    def levels(self) -> list[int]:
        """The levels that were searched."""
        return list(self._levels)

    @property
    def complete(self) -> bool:
        """Whether no other principally polarised surface is isogenous over Q. If so, that is proven."""
        return self._incompleteness is None

    @property
    def incompleteness(self) -> str | None:
        """Why the class is not proven to be the whole one."""
        return self._incompleteness

    @property
    def certified(self) -> bool:
        """Whether each edge is proven. It is, unless a real multiplication was only found numerically."""
        return self._certified


def isogenous(
    surface: object, level: object, two_step: bool = False, disc: object = None, **keywords: Unpack[JobKeywords]
) -> Neighbours:
    """The quotients by the kernels of type (ℓ, ℓ), with `two_step` (ℓ², ℓ, ℓ), or with `disc` the cyclic ones.

    >>> len(hdme.isogenous("x^5 - x", 2, prime=13, modulus="a^2 - 2"))
    3
    """
    if two_step and disc is not None:
        raise InputError("give either two_step or disc")
    settings, reading = job(keywords), read(surface, field_keywords(keywords))
    start, discriminant = curve_or_surface(reading)._handle, None if disc is None else disc_of(disc)
    found = _native.isogenous(start, word(level, "level"), bool(two_step), discriminant, settings)

    surfaces, models = _members(reading, [neighbour["surface"] for neighbour in found["neighbours"]], found["models"])
    kernels = tuple(neighbour["kernels"] for neighbour in found["neighbours"])
    return Neighbours(reading.field, surfaces, models, kernels, found["certified"])._styled(reading.style)


def isogeny_class(
    surface: object,
    levels: object = None,
    *,
    one_step: bool = False,
    max_surfaces: object = None,
    **keywords: Unpack[JobKeywords],
) -> IsogenyClass:
    """The isogeny class of a Jacobian over Q, as minimal curves. With `levels`, its closure under those primes alone.

    Over any other field the levels must be given. `one_step` leaves out the kernels of type (ℓ², ℓ, ℓ).

    >>> [abs(curve.discriminant) for curve in hdme.isogeny_class("[[0,-1,-1],[1,1,1,1]]", levels=[3])]
    [277, 277]
    """
    primes = None if levels is None else [word(level, "levels") for level in integers(levels, "levels")]
    if primes == []:
        raise InputError("levels: expected at least one prime")
    settings, reading = job(keywords, max_surfaces=max_surfaces), read(surface, field_keywords(keywords))
    found = _native.isogeny_class(curve_or_surface(reading)._handle, primes, bool(one_step), settings)

    surfaces, models = _members(reading, found["surfaces"], found["models"])
    edges = tuple(tuple(Edge(**edge)) for edge in found["edges"])
    claims = found["levels"], found["incompleteness"], found["certified"]
    whole = IsogenyClass(reading.field, surfaces, models, edges, *claims)
    return whole._styled(reading.style)
