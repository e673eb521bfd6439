"""The shapes of stored data, which are checked on loading.

A shape is a class, a function that tests a value, a tuple of shapes for a tuple of that length, or a list of one shape
for a tuple of any length.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any


def fits(value: Any, shape: Any) -> bool:
    """Whether a value has a shape."""
    if isinstance(shape, type):
        return type(value) is shape
    if isinstance(shape, list):
        return type(value) is tuple and all(fits(entry, shape[0]) for entry in value)
    if isinstance(shape, tuple):
        return type(value) is tuple and len(value) == len(shape) and all(map(fits, value, shape))
    return bool(shape(value))


def optional(shape: object) -> Callable[[object], bool]:
    """The shape, or None."""
    return lambda value: value is None or fits(value, shape)


def natural(value: object) -> bool:
    """An integer that is not negative."""
    return type(value) is int and value >= 0


def positive(value: object) -> bool:
    """A positive integer."""
    return type(value) is int and value > 0


RATIONAL = (int, positive)
ELEMENT = [RATIONAL]
POLYNOMIAL = [ELEMENT]
BALL = (RATIONAL, RATIONAL, (natural, positive))
