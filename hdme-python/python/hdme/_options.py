"""The keywords that every computation takes."""

from __future__ import annotations

from collections.abc import Callable

from . import _native
from ._errors import InputError, LimitError
from ._parts import word
from ._reading import FieldKeywords, check_keywords
from ._sage import UNLISTED_EMBEDDING
from ._style import Style

MAX_THREADS = 1024
#: The library counts digits in 32 bits, and has a smaller limit of its own.
DIGITS_BITS = 32
DEFAULT_DIGITS = 30


class JobKeywords(FieldKeywords, total=False):
    """The keywords that name a field, and those that steer the work."""

    threads: object
    #: Bytes, or a text such as "4G".
    max_memory: object
    #: It is called with a stage, the steps done, and all steps or 0. It cancels the work by returning False.
    progress: Callable[[str, int, int], object] | None


def digits_of(digits: object) -> int:
    """A number of digits."""
    return word(digits, "digits", bits=DIGITS_BITS)


def disc_of(disc: object) -> int:
    """A discriminant."""
    return word(disc, "disc", least=None)


def embedding_of(embedding: object, style: Style) -> int:
    """The embedding that is asked for, or else that of the caller's number field, or else the first."""
    if embedding is not None:
        return word(embedding, "embedding")

    own = style.embedding()
    if own == UNLISTED_EMBEDDING:
        raise InputError(
            "the number field's own embedding is neither real nor in the upper half plane; "
            "choose one with embedding=, and conjugate the result"
        )
    return own or 0


def job(
    keywords: JobKeywords,
    *,
    derivatives: bool = False,
    plain: bool = False,
    embedding: int = 0,
    max_surfaces: object = None,
) -> _native.Job:
    """The settings of a call, checked."""
    check_keywords(keywords, JobKeywords.__annotations__)
    threads, memory, progress = keywords.get("threads"), keywords.get("max_memory"), keywords.get("progress")
    count = None if threads is None else word(threads, "threads", least=1)
    if count is not None and count > MAX_THREADS:
        raise LimitError(f"threads: {count} is over the limit of {MAX_THREADS}")
    if progress is not None and not callable(progress):
        raise InputError("progress: expected a function of a stage, the steps done and all steps")

    # A size need not be exact, so 4e9 is read too.
    memory = f"{memory:f}" if isinstance(memory, float) else memory
    return _native.Job(
        {
            "threads": count,
            "max_memory": memory if memory is None or isinstance(memory, str) else word(memory, "max_memory", least=1),
            "max_surfaces": None if max_surfaces is None else word(max_surfaces, "max_surfaces", least=1),
            "progress": progress,
            "embedding": embedding,
            "derivatives": bool(derivatives),
            "plain": bool(plain),
        }
    )
