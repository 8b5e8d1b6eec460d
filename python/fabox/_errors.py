"""Exceptions and warnings. A file that cannot be opened gives Python's own `OSError`."""

import sys
import warnings
from collections.abc import Sequence
from types import FrameType


class Error(Exception):
    """The base of this package's exceptions."""

    __module__ = "fabox"


class ParseError(Error, SyntaxError, ValueError):
    """A file is malformed, or beyond a limit. `filename`, `lineno` and `offset` give the place."""

    __module__ = "fabox"

    def __str__(self) -> str:
        place = "" if self.lineno is None else f", line {self.lineno}, column {self.offset}"
        return f"{self.filename}{place}: {self.msg}"


class ConceptError(ParseError):
    """A concept is malformed, or uses an unknown name. `text` is the concept, and `offset` the column."""

    __module__ = "fabox"

    def __str__(self) -> str:
        return f"in the concept, column {self.offset}: {self.msg}"


class UnknownNameError(Error, LookupError):
    """`name` stands for nothing, or for several things. `candidates` are the names that may be meant."""

    __module__ = "fabox"

    def __init__(self, message: str, name: object = None, candidates: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.name = name
        self.candidates = list(candidates)


class OptionError(Error, ValueError):
    """Options do not go together, or do not fit the source."""

    __module__ = "fabox"


class StrictError(Error):
    """There is a warning, and `strict=True` was given."""

    __module__ = "fabox"


class ReasonerError(Error, KeyError):
    """The reasoner gave no degree for an individual, or could not be started."""

    __module__ = "fabox"

    def __str__(self) -> str:
        # A `KeyError` would put the text in quotes.
        return Exception.__str__(self)


class FaboxWarning(UserWarning):
    """Something was assumed, or cannot be promised."""

    __module__ = "fabox"


class LossWarning(FaboxWarning):
    """An output cannot hold everything."""

    __module__ = "fabox"


class ReasonerWarning(FaboxWarning):
    """The reasoner gave no degree for some individuals."""

    __module__ = "fabox"


def warn(messages: Sequence[str], strict: bool, category: type[FaboxWarning] = FaboxWarning) -> None:
    """Issues the warnings at the line that called into the package."""
    if strict and messages:
        raise StrictError("\n".join(messages))
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, category, stacklevel=level)


def warn_of_losses(holder: str, losses: Sequence[str], strict: bool) -> None:
    if losses:
        warn(["\n  ".join([f"{holder} cannot hold everything:", *losses])], strict, LossWarning)
