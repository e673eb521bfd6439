"""What all classes share: they are immutable, compare by value, and pickle as a version and plain integers."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, ClassVar, TypeVar

from ._errors import InputError
from ._shapes import fits, optional
from ._style import PYTHON, Library, StoredStyle, Style

#: The version of the stored forms. Users keep pickles, so every later release reads this one and all before it.
VERSION = 2
STYLE_SHAPE = (str, str, str, optional(int))

#: A repr shows at most so many characters of a value, and so many digits of a number.
MOST_CHARACTERS = 200
MOST_DIGITS = 24
KEPT_DIGITS = 6

V = TypeVar("V", bound="Value")


def abridged(text: str) -> str:
    """The text without the middle of its long numbers, and without its end if it is still long."""
    long_number = rf"(?<!\d)(\d{{{KEPT_DIGITS}}})\d{{{MOST_DIGITS - 2 * KEPT_DIGITS + 1},}}(\d{{{KEPT_DIGITS}}})"
    text = re.sub(long_number, r"\1…\2", text)
    return text if len(text) <= MOST_CHARACTERS else f"{text[:MOST_CHARACTERS]}…"


class Value:
    """An immutable value. Its attributes are private, and properties show them."""

    #: The shape of `_stored()`.
    _SHAPE: ClassVar[tuple[object, ...]]
    _CLASSES: ClassVar[dict[str, type[Value]]] = {}

    #: It takes no part in comparisons.
    _style: Style = PYTHON

    def __init_subclass__(cls) -> None:
        if cls.__module__.startswith("hdme."):
            Value._CLASSES[cls.__name__] = cls

    def _stored(self) -> tuple[Any, ...]:
        """The value as plain integers and further values."""
        raise NotImplementedError

    @classmethod
    def _load(cls: type[V], *stored: Any) -> V:
        """The value that `_stored` gave this for. The shape has been checked, and this checks the rest."""
        return cls(*stored)

    def _summary(self) -> str:
        """What the repr says."""
        return str(self)

    def _key(self) -> tuple[Any, ...]:
        """What decides equality."""
        return self._stored()

    def _styled(self: V, style: Style) -> V:
        copy = object.__new__(type(self))
        copy.__dict__.update(self.__dict__, _style=style)
        return copy

    def _in(self: V, library: Library) -> V:
        return self._styled(self._style.of_library(library))

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"{type(self).__name__} is immutable")
        super().__setattr__(name, value)

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"<hdme.{type(self).__name__}: {abridged(self._summary())}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return load, (VERSION, type(self).__name__, self._stored(), self._style.stored())


class Result(Value):
    """A value whose parts are given as the objects of one library."""

    def python(self: V) -> V:
        """The same, with its parts as `int`, `Fraction` and ascending lists.

        >>> hdme.elliptic(flint.nmod(5, 101), 2).python()[0]
        [67, 62, 46, 1]
        """
        return self._in("python")

    def flint(self: V) -> V:
        """The same, with its parts as python-flint's objects.

        >>> hdme.elliptic(5, 2, prime=101).flint()[0]
        x^3 + 46*x^2 + 62*x + 67
        """
        return self._in("flint")

    def sage(self: V) -> V:
        """The same, with its parts as Sage's objects.

        >>> hdme.elliptic(5, 2, prime=101).sage()[0].parent()  # doctest: +SAGE
        Univariate Polynomial Ring in x over Finite Field of size 101
        """
        return self._in("sage")


class Listing(Result):
    """A result that is also a sequence, whose entries are converted as they are asked for."""

    def __len__(self) -> int:
        raise NotImplementedError

    def _entry(self, index: int) -> Any:
        raise NotImplementedError

    def __getitem__(self, index: Any) -> Any:
        chosen = range(len(self))[index]
        return [self._entry(k) for k in chosen] if isinstance(chosen, range) else self._entry(chosen)

    def __iter__(self) -> Iterator[Any]:
        return map(self._entry, range(len(self)))


def _from_version_1(name: str, stored: tuple[Any, ...]) -> tuple[Any, ...]:
    """A class gained whether it is certified. Version 1 had no other kind."""
    return (*stored, True) if name == "IsogenyClass" and type(stored) is tuple else stored


#: For each earlier version, what takes its stored forms to those of the next.
MIGRATIONS = {1: _from_version_1}


def load(version: int, name: str, stored: tuple[Any, ...], style: StoredStyle) -> Value:
    """Restores a pickled value. Pickles name this function, so it never moves."""
    if type(version) is not int or not 1 <= version <= VERSION:
        raise InputError(
            f"this pickle has the version {version!r}, and this hdme reads 1 to {VERSION}; install a later one"
        )
    for earlier in range(version, VERSION):
        stored = MIGRATIONS[earlier](name, stored)

    try:
        kind = Value._CLASSES.get(name)
        if kind is None or not fits((stored, style), (kind._SHAPE, STYLE_SHAPE)):
            raise InputError("its parts are not those of one")
        return kind._load(*stored)._styled(Style.loaded(style))
    except InputError as error:
        raise InputError(f"this pickle of hdme.{name} is damaged: {error}", error.cause) from None
