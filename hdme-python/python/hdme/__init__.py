"""Modular equations, isogenies and point counts for abelian surfaces, proven by ball arithmetic.

A surface is given by a curve or by invariants: as a text, as integers and fractions, or as objects of python-flint or
Sage. Results come as objects of the same library. Every computation takes these keywords:

- `prime`, `modulus` and `basis`, or `field`, name the base field, which is otherwise that of the input;
- `threads` and `max_memory` limit the work;
- `progress(stage, done, total)` is called now and then.

>>> found = hdme.isogeny_class("y^2 + (x^3 + x^2 + x + 1)y = -x^2 - x")
>>> len(found), found.complete
(4, True)
"""

from . import _native, analytic, pyhdme
from ._balls import Ball
from ._classes import Edge, IsogenyClass, Neighbours, isogenous, isogeny_class
from ._counting import Frobenius, count
from ._curve import Curve, Model
from ._equations import ComplexEquations, Equations
from ._errors import CancelledError, Error, InputError, InternalError, LimitError, NoValueError
from ._evaluate import elliptic, hecke_polynomial, hilbert, siegel
from ._field import Field
from ._jacobian import Divisor, Jacobian
from ._maps import Formulas, Isogenies, Isogeny, isogenies
from ._surface import Gundlach, Surface, model
from .analytic import big_period_matrix, period_matrix, theta_constants

__version__ = _native.VERSION
#: The FLINT that is linked, and whether it has its vectorised multiplication.
FLINT_VERSION = _native.FLINT_VERSION
HAS_FFT_SMALL = _native.HAS_FFT_SMALL

__all__ = [
    "FLINT_VERSION",
    "HAS_FFT_SMALL",
    "Ball",
    "CancelledError",
    "ComplexEquations",
    "Curve",
    "Divisor",
    "Edge",
    "Equations",
    "Error",
    "Field",
    "Formulas",
    "Frobenius",
    "Gundlach",
    "InputError",
    "InternalError",
    "Isogenies",
    "Isogeny",
    "IsogenyClass",
    "Jacobian",
    "LimitError",
    "Model",
    "Neighbours",
    "NoValueError",
    "Surface",
    "analytic",
    "big_period_matrix",
    "count",
    "elliptic",
    "hecke_polynomial",
    "hilbert",
    "isogenies",
    "isogenous",
    "isogeny_class",
    "model",
    "period_matrix",
    "pyhdme",
    "siegel",
    "theta_constants",
]
