"""Exceptions and warnings. The native module raises these too."""

from __future__ import annotations

import inspect
import unicodedata
import warnings

_CONTEXT = 36
"""The characters that an excerpt shows on each side of a fault."""


class Error(Exception):
    """A refusal: its cause, perhaps its place, and perhaps the way out.

    >>> from mult_ideals import Ideal
    >>> try:
    ...     Ideal("y^2 - x^^3")
    ... except Error as error:
    ...     error.text[: error.span[0]]
    'y^2 - x^'
    """

    def __init__(
        self,
        cause: str,
        hint: str | None = None,
        text: str | None = None,
        span: tuple[int, int] | None = None,
        position: tuple[int, int] | None = None,
    ) -> None:
        """Hold the parts, which `str` puts together."""
        super().__init__(cause)
        self.cause = cause
        self.hint = hint
        self.text = text
        """The text that was being read."""
        self.span = span
        """The slice of that text which is at fault."""
        self.position = position
        """The line and the column in a file, both from 1."""

    def __str__(self) -> str:
        lines = [self.cause]
        if self.position:
            lines[0] += " (line {}, column {})".format(*self.position)
        if self.text and self.span:
            lines += _excerpt(self.text, *self.span)
        if self.hint:
            lines.append(f"hint: {self.hint}")
        return "\n".join(lines)


class InputError(Error, ValueError):
    """The input is malformed, or the question does not apply to it."""


class LimitError(Error):
    """One of the stated limits on size or work was reached."""


class TimeLimitError(Error, TimeoutError):
    """The time of a `time_limit` ran out."""


class SingularError(Error):
    """Singular was asked for, and is missing or failed."""


class InternalError(Error):
    """A result failed one of the library's own checks, and was withheld. This is a bug."""


class InputWarning(UserWarning):
    """The question may not be the one that was meant, as when a curve misses its point."""


def warn(sentence: str, hint: str | None) -> None:
    """Warn at the line that called into the package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("mult_ideals._"):
        level, frame = level + 1, frame.f_back
    warnings.warn(f"{sentence}; {hint}" if hint else sentence, InputWarning, stacklevel=level)


def _width(text: str) -> int:
    visible = (c for c in text if not unicodedata.combining(c))
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in visible)


def _excerpt(text: str, start: int, end: int) -> list[str]:
    """Give the part of the text around a fault, and a line that points into it."""
    before = text[:start].rpartition("\n")[2]
    rest = text[start:].partition("\n")[0]
    if len(before) > _CONTEXT:
        before = "…" + before[-_CONTEXT:]
    fault = rest[: min(end - start, _CONTEXT)]
    if len(rest) > len(fault) + _CONTEXT:
        rest = rest[: len(fault) + _CONTEXT] + "…"
    line = "".join(c if c.isprintable() else " " for c in before + rest)
    return ["  " + line, "  " + " " * _width(before) + "^" * max(_width(fault), 1)]
