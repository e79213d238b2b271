"""Numbers of Python, SymPy and Sage as exact text."""

from __future__ import annotations

import contextlib
import math
import numbers
import operator
import os
import reprlib
from collections.abc import Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from . import _core
from ._errors import InputError, LimitError

Number: TypeAlias = Any
"""An `int`, a `Fraction`, text such as "7/10", a short decimal, or a number of SymPy or Sage."""

_SHORT = 10
"""The significant digits of a short decimal. A float that was computed hardly ever has so few."""

_MOST_DIGITS = 100_000
"""The library's own limit. Writing out a far larger number, to be refused, could take minutes."""


def system(value: object) -> str | None:
    """Say whether a value is of "sage" or of "sympy", and import neither."""
    for ancestor in type(value).__mro__:
        package = str(ancestor.__module__).partition(".")[0]
        if package in ("sage", "sympy"):
            return package
    return None


def described(value: object) -> str:
    """Name a value briefly, for a message."""
    return reprlib.repr(value)


def digits(number: int | Fraction) -> str:
    """Write a number out. `str` refuses more than 4,300 digits, and `Decimal` does not."""
    if number.denominator != 1:
        return f"{digits(number.numerator)}/{digits(number.denominator)}"
    if number.numerator.bit_length() * math.log10(2) > _MOST_DIGITS + 1:
        raise _too_long()
    return str(Decimal(number.numerator))


def _too_long() -> LimitError:
    return LimitError(f"past the limit on the size of a number ({_MOST_DIGITS} digits)")


def _bits(value: Number) -> int:
    """Give the precision of a float of SymPy, Sage, NumPy or Python."""
    if system(value) == "sage":
        return int(value.prec())
    size = getattr(value, "itemsize", 8)
    return int(getattr(value, "_prec", {2: 11, 4: 24}.get(size, 53)))


def _short_decimal(value: Number) -> Fraction:
    nearest = float(value)
    text = repr(nearest)
    significant = text.partition("e")[0].replace(".", "").strip("-0")
    # At a low precision, what was rounded is short too: Float("0.333", 3) is 0.3330078125.
    most = max(1, _SHORT - math.ceil(max(53 - _bits(value), 0) * math.log10(2)))
    if math.isfinite(nearest) and len(significant) <= most:
        # A number of higher precision may hold digits that the float has lost.
        if system(value) == "sage":
            again = value.parent()(text)
        elif system(value) == "sympy":
            again = type(value)(text, precision=value._prec)
        else:
            again = type(value)(text)
        if again == value:
            return Fraction(text)
    raise InputError(
        f"the float {value} is not plainly a short decimal",
        'give the exact number, as in "5/6" or Fraction(5, 6)',
    )


def exact(value: Number) -> Fraction | None:
    """Give the rational number that a value is, or `None` if it is no number or not rational."""
    if isinstance(value, bool):
        return None
    if isinstance(value, Decimal):
        if value.is_finite() and abs(value.adjusted()) > _MOST_DIGITS:
            raise _too_long()
        return Fraction(value) if value.is_finite() else None
    if isinstance(value, numbers.Integral):
        return Fraction(operator.index(value))
    if isinstance(value, numbers.Rational):
        # Those of Sage are methods.
        parts: list[Any] = [value.numerator, value.denominator]
        return Fraction(*(int(part() if callable(part) else part) for part in parts))
    if isinstance(value, numbers.Real):
        return _short_decimal(value)
    if system(value) == "sage" and isinstance(value, numbers.Number):
        element: Any = value
        if hasattr(element.parent(), "absolute_degree") and element.is_rational():
            return exact(element.absolute_minpoly().roots()[0][0])
    return None


def number_text(value: Number) -> str:
    """Write a rational number for the library to read."""
    if isinstance(value, str):
        return plain(value)
    number = exact(value)
    if number is None:
        hint = 'give one such as 2, "7/10" or Fraction(7, 10)'
        raise InputError(f"not a rational number: {described(value)}", hint)
    return digits(number)


def integer(value: Number, allowed: range | None, what: str) -> int:
    """Give the integer that a value is, or refuse it as not being `what`."""
    number = _core.rational(number_text(value))
    if number.denominator != 1 or (allowed is not None and number.numerator not in allowed):
        raise InputError(f"not {what}: {described(value)}")
    return number.numerator


def plain(text: str) -> str:
    """Replace lone surrogates, which Rust cannot hold, by a character that the reader refuses."""
    if text.isascii():
        return text
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def checked_path(path: str | os.PathLike[str]) -> str | os.PathLike[str]:
    """Refuse a path that no file can have, such as one with a lone surrogate."""
    with contextlib.suppress(UnicodeEncodeError):
        if b"\0" not in os.fsencode(path):
            return path
    raise InputError(f"not a path: {described(path)}")


def listed(values: Any, what: str) -> list[Any]:
    """Give the entries of a list, a tuple or a vector."""
    # A set has no order, and an element of a ring of Sage would give its coefficients.
    if not isinstance(values, str | bytes | Set | Mapping) and not hasattr(values, "is_unit"):
        with contextlib.suppress(TypeError):
            return list(values)
    raise InputError(f"not a list of {what}: {described(values)}")
