"""The exceptions."""

from __future__ import annotations


class Error(Exception):
    """Why a computation gave no result. The message names the cause and the way out.

    `cause` names a common cause, as Rust's `hdme::Cause` does, or is None.

    >>> try:
    ...     hdme.Field(91)
    ... except hdme.Error as error:
    ...     error.cause
    'CharacteristicNotPrime'
    """

    def __init__(self, message: str, cause: str | None = None) -> None:
        super().__init__(message)
        self.cause = cause


class InputError(Error, ValueError):
    """The input is not valid.

    >>> hdme.siegel([3, 5, 7], 4)
    Traceback (most recent call last):
    hdme.InputError: ... is not a prime...
    """


class NoValueError(Error, ArithmeticError):
    """The input is valid, but the function has no value there, as at a pole.

    >>> hdme.siegel("x^6 + 1", 2)
    Traceback (most recent call last):
    hdme.NoValueError: ...pole...
    """


class LimitError(Error):
    """The work would exceed a limit on memory or size.

    >>> hdme.siegel([3, 5, 7], 11, max_memory="1M")
    Traceback (most recent call last):
    hdme.LimitError: this needs about ... of memory...
    """


class CancelledError(Error):
    """The `progress` callback returned False.

    >>> hdme.siegel([3, 5, 7], 7, progress=lambda stage, done, total: False)
    Traceback (most recent call last):
    hdme.CancelledError: cancelled
    """


class InternalError(Error):
    """A consistency check failed, so no result is given. This is a defect of the library.

    >>> issubclass(hdme.InternalError, hdme.Error)
    True
    """


# Tracebacks and pickles name the classes as users do.
for _class in (Error, InputError, NoValueError, LimitError, CancelledError, InternalError):
    _class.__module__ = "hdme"
