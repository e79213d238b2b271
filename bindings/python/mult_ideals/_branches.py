"""The Puiseux series of the branches of a curve."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from functools import cached_property

from . import _core
from ._display import Cell, Tabular, cell, components, joined
from ._equations import Setting
from ._export import Exportable
from ._kind import Record, Value
from ._listed import Listed
from ._recipe import Recipe


@dataclass(frozen=True, kw_only=True, repr=False)
class Branch:
    """One of a set of conjugate branches, over the least field that holds it.

    >>> from mult_ideals import Ideal
    >>> b = Ideal("x^2+y^2+x^3").branches()[0]
    >>> b.count, b.x, b.y, b.field, b.order
    (2, 't', 'a*t+1/2*a*t^2', ['a^2+1'], 3)
    """

    components: list[Value]
    """The arrows of all of them in the resolution."""
    count: Value
    exponent: Value
    """How many times the curve holds each."""
    order: Value
    """The terms below this power of t are right. It is `None` if the series ends."""
    series: str | None
    """The second coordinate in fractional powers of the first, unless that is constant."""
    _data: Record
    _setting: Setting = dataclasses.field(compare=False)

    @cached_property
    def _map(self) -> tuple[list[Value], Value]:
        data, setting = self._data, self._setting
        pair = [data["x"], data["y"]]
        return setting.kind.branch(pair, data["parameter"], data["field"], setting.levels)

    @property
    def x(self) -> Value:
        """The first coordinate: a constant plus c·tⁿ, or on a vertical line a constant."""
        return self._map[0][0]

    @property
    def y(self) -> Value:
        """The second coordinate, as a polynomial in t."""
        return self._map[0][1]

    @property
    def field(self) -> Value:
        """The field of the coefficients: its minimal polynomials, or a field of Sage."""
        return self._map[1]

    @property
    def factor(self) -> Value:
        """The factor of the input, as it was given, that they lie on."""
        return self._setting.kind.polynomial(self._data["factor"])

    def _cells(self) -> list[Cell]:
        data, names = self._data, self._setting.kind.names
        field = (cell(minimal, names) for minimal in data["field"][self._setting.levels :])
        return [
            components(data["components"]),
            *(cell(data[key], names) for key in ("factor", "x", "y", "order")),
            joined(field, brackets=""),
        ]

    def __repr__(self) -> str:
        return f"<branch {self._data['parametrisation']}>"


class Branches(Tabular, Exportable, Listed[Branch]):
    """A list of branches that shows as a table.

    >>> from mult_ideals import Ideal
    >>> Ideal("(y^2-x^3)*(x^2+y^2)").branches()
    arrows  factor   x    y    root of
    E4+E5   x^2+y^2  t    a*t  a^2+1
    E6      y^2-x^3  t^2  t^3
    """

    def __init__(self, report: Recipe[_core.Report], setting: Setting) -> None:
        """Use `Ideal.branches`."""
        self._report, kind = report, setting.kind
        keys = ("components", "count", "exponent", "order", "series")
        self._items = [
            Branch(**{key: kind.numbers(data[key]) for key in keys}, _data=data, _setting=setting)
            for data in report.value().answer(kind.latex)["branches"]
        ]

    def _rows(self) -> list[list[Cell]]:
        if not self._items:
            return [[Cell("no branch")]]
        heading = [Cell(word) for word in ("arrows", "factor", "x", "y", "order", "root of")]
        return [heading, *(branch._cells() for branch in self._items)]
