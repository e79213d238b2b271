"""The local Bernstein-Sato polynomial of a curve."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from . import _core
from ._display import Cell, Tabular, cell
from ._export import Exportable
from ._kind import Kind, Value
from ._recipe import Recipe


@dataclass(frozen=True, kw_only=True)
class BernsteinRoot:
    """A root of a Bernstein-Sato polynomial."""

    value: Value
    multiplicity: Value
    jumping: bool
    """Whether minus the root is a jumping number."""


class BernsteinSato(Tabular, Exportable):
    """A Bernstein-Sato polynomial, which shows as the table of its roots, and iterates over them.

    >>> from mult_ideals import Ideal
    >>> Ideal("x*y*(x+y)").bernstein_sato()
    root  multiplicity  jumping
    -2/3  1             yes
    -1    2             yes
    -4/3  1             no
    """

    roots: list[BernsteinRoot]
    """They are negative, and descend."""

    def __init__(self, report: Recipe[_core.Report], kind: Kind) -> None:
        """Use `Ideal.bernstein_sato`."""
        self._report, self._kind = report, kind
        self._answer = report.value().answer(kind.latex)
        self.roots = [BernsteinRoot(**kind.record(root)) for root in self._answer["roots"]]

    @cached_property
    def polynomial(self) -> Value:
        """The monic polynomial in s."""
        found = self._answer["polynomial"]
        return self._kind.rational_invariant(found.polynomial, found.letters)

    def __iter__(self) -> Iterator[BernsteinRoot]:
        return iter(self.roots)

    def __len__(self) -> int:
        return len(self.roots)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, BernsteinSato):
            return NotImplemented
        return self._answer == other._answer

    def _rows(self) -> list[list[Cell]]:
        rows = [[cell(value) for value in root.values()] for root in self._answer["roots"]]
        return [[Cell("root"), Cell("multiplicity"), Cell("jumping")], *rows]
