"""Which library's objects a result is given as."""

from __future__ import annotations

import importlib.util
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

from . import _flint, _python, _sage
from ._errors import InputError
from ._plain import RATIONALS, RawElement, RawField, RawPolynomial

Library: TypeAlias = Literal["python", "flint", "sage"]
StoredStyle: TypeAlias = tuple[Library, str, str, int | None]

FOREIGN = {"flint": _flint, "sage": _sage}


@dataclass(frozen=True)
class Style:
    """A library, with the caller's own field object and names."""

    library: Library = "python"
    #: `parent` is the caller's object for `field`. For any other field, and without one, a new object is made.
    field: RawField = RATIONALS
    parent: Any = None
    variable: str = "x"
    generator: str = "a"
    #: The embedding in C that the caller's number field had before this was pickled.
    stored_embedding: int | None = None

    def of_library(self, library: Library) -> Style:
        """The style of a library. The embedding stays."""
        return self if library == self.library else Style(library, stored_embedding=self.embedding())

    def parent_for(self, field: RawField) -> Any:
        """The library's object for a field."""
        if self.parent is not None and field == self.field:
            return self.parent
        return FOREIGN[self.library].make_field(field, self.generator)

    def integer(self, n: int) -> Any:
        """An integer."""
        return n if self.library == "python" else FOREIGN[self.library].integer(n)

    def element(self, field: RawField, value: RawElement) -> Any:
        """An element of a field."""
        if self.library == "python":
            return _python.element(field, value)
        return FOREIGN[self.library].element(self.parent_for(field), value)

    def polynomial(self, field: RawField, coefficients: RawPolynomial) -> Any:
        """A polynomial over a field."""
        if self.library == "python":
            return [_python.element(field, c) for c in coefficients]
        return FOREIGN[self.library].polynomial(self.parent_for(field), coefficients, self.variable)

    def embedding(self) -> int | None:
        """The number of the embedding in C that the caller's number field has, if it has one."""
        is_number_field = self.field.prime is None and self.field.modulus is not None
        if self.library == "sage" and self.parent is not None and is_number_field:
            return _sage.embedding(self.parent)
        return self.stored_embedding

    def stored(self) -> StoredStyle:
        """All but the parent, which belongs to the other library."""
        return self.library, self.variable, self.generator, self.embedding()

    @staticmethod
    def loaded(stored: StoredStyle) -> Style:
        """The stored style, or Python's if its library is not installed here."""
        library, variable, generator, embedding = stored
        if library != "python" and library not in FOREIGN:
            raise InputError("it names an unknown library")

        style = Style(library, variable=variable, generator=generator, stored_embedding=embedding)
        is_installed = library == "python" or importlib.util.find_spec(library) is not None
        return style if is_installed else replace(style, library="python")


PYTHON = Style()
