"""Native objects that can be pickled."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Recipe(Generic[T]):
    """A call of the native module. It pickles as the call, and is made again only if it is needed.

    An argument that is itself a recipe stands for its value.
    """

    __slots__ = ("_arguments", "_function", "_value")

    def __init__(self, function: Callable[..., T], *arguments: object) -> None:
        self._function = function
        self._arguments = arguments
        self._value: T | None = None

    def value(self) -> T:
        """Give the result of the call. Two threads may both make it, so neither waits."""
        if self._value is None:
            arguments = [a.value() if type(a) is Recipe else a for a in self._arguments]
            self._value = self._function(*arguments)
        return self._value

    def __reduce__(self) -> tuple[Any, ...]:
        return Recipe, (self._function, *self._arguments)
