"""The singular points of a whole curve, ideal or surface."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from functools import cached_property

from . import _core
from ._display import Cell, Tabular, cell, joined
from ._equations import Setting
from ._export import Exportable
from ._kind import Coordinates, Record, Value
from ._listed import Listed
from ._recipe import Recipe
from ._resolution import Resolution


@dataclass(frozen=True, kw_only=True, repr=False)
class SingularPoint:
    """A set of conjugate points whose resolution has an exceptional component.

    A number that is not defined there is `None`. `Ideal.at` goes on working at one of the points.

    >>> from mult_ideals import Ideal
    >>> p = Ideal("y^2-(x^2-2)^3").singular_points()[0]
    >>> p.type, p.count, p.point, p.field
    ('A2', 2, ('a', '0', '1'), ['a^2-2'])
    """

    count: Value
    """The number of points, which is the degree of their field over the input's."""
    at_infinity: bool
    type: str | None
    """The name of a simple singularity of a reduced curve, such as "A2", or a surface's type."""
    multiplicity: Value
    branches: Value
    milnor: Value
    tjurina: Value = None
    """It is given for the points of a surface, and on request for those of a curve."""
    delta: Value
    hilbert_samuel: Value
    colength: Value
    lct: Value
    resolution: Resolution
    _data: Record
    _setting: Setting = dataclasses.field(compare=False)

    @cached_property
    def _place(self) -> tuple[Value, Value]:
        # Sage takes a while to build a field of high degree, so this waits until it is wanted.
        kind, minimal = self._setting.kind, self._data["field"]
        coordinates: Coordinates = self._data["point"]
        if len(minimal) == self._setting.levels and not any(below for _, below in coordinates):
            point = tuple(kind.constant(above) for above, _ in coordinates)
            return point, kind.field(self._setting.declared)
        return kind.point(coordinates, minimal, self._setting.levels)

    @property
    def point(self) -> tuple[Value, ...]:
        """The homogeneous coordinates of one of the points. The last that is not 0 is 1."""
        return tuple(self._place[0])

    @property
    def field(self) -> Value:
        """The field of the coordinates: its minimal polynomials, or a field of Sage."""
        return self._place[1]

    def _cells(self) -> list[Cell]:
        data, names = self._data, self._setting.kind.names

        def coordinate(above: object, below: object) -> Cell:
            parts = [cell([part], names) for part in (above, below)]
            return cell(above, names) if below is None else joined(parts, "/", "")

        field = [cell(minimal, names) for minimal in data["field"][self._setting.levels :]]
        return [
            joined((coordinate(*parts) for parts in data["point"]), " : "),
            joined(field, brackets=""),
            *(cell(data.get(key)) for key in _COLUMNS),
        ]

    def __repr__(self) -> str:
        point, field, *_ = self._cells()
        where = f" where {field.text.replace(', ', ' = ')} = 0" if field.text else ""
        return f"<{self.type or 'singular point'} at {point.text}{where}>"


_COLUMNS = (
    "count",
    "type",
    "multiplicity",
    "branches",
    "milnor",
    "tjurina",
    "delta",
    "hilbert_samuel",
    "colength",
    "lct",
)


class SingularPoints(Tabular, Exportable, Listed[SingularPoint]):
    """A list of singular points that shows as a table.

    >>> from mult_ideals import Ideal
    >>> Ideal("y^2-(x^2-2)^3").singular_points()
    point        root of  count  type  multiplicity  branches  milnor  delta  lct
    (a : 0 : 1)  a^2-2    2      A2    2             1         2       1      5/6
    (0 : 1 : 0)           1            4             2         15      8      5/12
    """

    def __init__(self, report: Recipe[_core.Report], setting: Setting) -> None:
        """Use `Ideal.singular_points`."""
        self._report, kind = report, setting.kind
        self._items = []
        for data in report.value().answer(kind.latex)["points"]:
            resolution = Resolution._of(data.pop("resolution"), kind)
            numbers = {key: kind.numbers(data.get(key)) for key in (*_COLUMNS, "at_infinity")}
            self._items.append(
                SingularPoint(**numbers, resolution=resolution, _data=data, _setting=setting)
            )

    def _rows(self) -> list[list[Cell]]:
        if not self._items:
            return [[Cell("no singular point")]]
        heading = [Cell(word) for word in ("point", "root of", *_COLUMNS)]
        return [heading, *(point._cells() for point in self._items)]
