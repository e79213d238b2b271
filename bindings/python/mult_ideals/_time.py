"""A limit on the time of some computations."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import SupportsFloat

from . import _core
from ._errors import InputError


@contextmanager
def time_limit(seconds: SupportsFloat) -> Iterator[None]:
    """Make this thread's computations raise `TimeLimitError` once so many seconds have passed.

    It also works in a worker thread, which Ctrl-C does not reach.

    >>> from mult_ideals import Ideal, TimeLimitError
    >>> try:
    ...     with time_limit(0.01):
    ...         for jump in Ideal("y^2-x^3").jumps(to=10**12):
    ...             pass
    ... except TimeLimitError as error:
    ...     error.cause
    'the time ran out'
    """
    if not isinstance(seconds, SupportsFloat) or not float(seconds) >= 0:
        raise InputError(f"not a time: {seconds!r}", "give a number of seconds")
    outer, start = _core.seconds_left(), time.monotonic()
    _core.set_seconds_left(float(seconds) if outer is None else min(float(seconds), outer))
    try:
        yield
    finally:
        _core.set_seconds_left(None if outer is None else outer - (time.monotonic() - start))
