"""The four functions of pyhdme 0.0.6 that genus2isogenies calls, computed by hdme.

An argument has four integral entries. Entries of results are Sage's integers if Sage is loaded, and otherwise `int`s.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from . import _sage
from ._classes import isogenous
from ._errors import InputError
from ._parts import integer
from ._surface import Surface

__all__ = [
    "igusa_clebsch_from_modular_igusa",
    "modular_igusa_from_igusa_clebsch",
    "siegel_modeq_2step_isog_invariants_Q_wrapper",
    "siegel_modeq_isog_invariants_Q_wrapper",
]

#: I10 = −2¹²·χ10.
I10_OVER_CHI10 = 2**12
#: The inverse of that factor, up to a fifth power.
CHI10_OVER_I10 = 2**3


class LevelError(InputError, AssertionError):
    """The level is not a prime. pyhdme's callers expect an `AssertionError`."""


def _read(invariants: Any) -> list[int]:
    if len(invariants) != 4:
        raise InputError(f"expected 4 invariants, but there are {len(invariants)}")
    return [integer(invariants[index], "an invariant") for index in range(4)]


def _entries(values: Iterable[int]) -> list[Any]:
    return [_sage.integer(value) for value in values] if _sage.is_loaded() else list(values)


def _without_fifth_powers(n: int) -> int:
    """|n| without its fifth powers. A prime comes out of (0 : 0 : n : n²) just when its fifth power divides n."""
    free: int = Surface(modular=[0, 0, n, n * n]).modular[2]
    return free


def modular_igusa_from_igusa_clebsch(I: Any) -> tuple[Any, ...]:  # noqa: E741 - pyhdme's name for the argument
    """(ψ4, ψ6, χ10, χ12) in normal form, from (I2, I4, I6, I10).

    >>> hdme.pyhdme.modular_igusa_from_igusa_clebsch([64, 352, 9552, -1108])
    (1408, 49024, -277, -8864)
    """
    *others, i10 = _read(I)
    if i10 and not any(others):
        return tuple(_entries([0, 0, _without_fifth_powers(i10 * CHI10_OVER_I10), 0]))
    return tuple(_entries(Surface(igusa_clebsch=[*others, i10]).modular))


def igusa_clebsch_from_modular_igusa(M: Any) -> tuple[Any, ...]:
    """(I2, I4, I6, I10) in normal form, from (ψ4, ψ6, χ10, χ12).

    >>> hdme.pyhdme.igusa_clebsch_from_modular_igusa([1408, 49024, -277, -8864])
    (64, 352, 9552, -1108)
    """
    psi4, psi6, chi10, chi12 = _read(M)
    if chi10 and not any((psi4, psi6, chi12)):
        return tuple(_entries([0, 0, 0, _without_fifth_powers(chi10 * I10_OVER_CHI10)]))

    invariants = Surface(modular=[psi4, psi6, chi10, chi12]).igusa_clebsch
    if invariants is None:
        raise InputError("χ10 is 0, so the surface is a product of elliptic curves, with no Igusa–Clebsch invariants")
    return tuple(_entries(invariants))


def _search(invariants: Any, ell: object, two_step: bool, verbose: object, threads: object) -> list[list[Any]]:
    try:
        found = isogenous(Surface(modular=_read(invariants)), ell, two_step, threads=threads)
    except InputError as error:
        if error.cause != "LevelNotPrime":
            raise
        raise LevelError(str(error), error.cause) from None

    if verbose:
        print(f"level {ell}{', two-step' * two_step}: {found._summary()}")
    each_kernel = [s.modular for s, kernels in zip(found.surfaces, found.kernels, strict=True) for _ in range(kernels)]
    return [_entries(modular) for modular in sorted(each_kernel)]


def siegel_modeq_isog_invariants_Q_wrapper(
    modular_igusa_invariants: Any, ell: object, verbose: object = False, threads: object = 1
) -> list[list[Any]]:
    """The modular invariants of the quotients over Q by kernels of type (ℓ, ℓ), once for each kernel, sorted.

    >>> hdme.pyhdme.siegel_modeq_isog_invariants_Q_wrapper([1408, 49024, -277, -8864], 3)
    []
    """
    return _search(modular_igusa_invariants, ell, False, verbose, threads)


def siegel_modeq_2step_isog_invariants_Q_wrapper(
    modular_igusa_invariants: Any, ell: object, verbose: object = False, threads: object = 1
) -> list[list[Any]]:
    """The same for kernels of type (ℓ², ℓ, ℓ).

    >>> hdme.pyhdme.siegel_modeq_2step_isog_invariants_Q_wrapper([1408, 49024, -277, -8864], 3)
    [[5482048, 12835476224, 277, -620480]]
    """
    return _search(modular_igusa_invariants, ell, True, verbose, threads)
