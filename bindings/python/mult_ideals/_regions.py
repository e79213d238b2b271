"""The regions of mixed multiplier ideals, and their walls."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

from . import _core
from ._errors import LimitError
from ._export import Exportable, Format, boxed, write
from ._kind import Kind, Record, Value
from ._recipe import Recipe


class Owner(Protocol):
    """What regions belong to."""

    @property
    def _kind(self) -> Kind: ...

    def _ideal(self, data: Record, graph: _core.Input | None) -> Value: ...

    def multiplier_ideal(self, *c: Value) -> Value: ...


@dataclass(frozen=True, kw_only=True)
class Inequality:
    """A strict inequality on the exponents, with coprime integer coefficients.

    >>> from mult_ideals import MixedIdeals
    >>> print(*MixedIdeals("y^2-x^3", "x").lct_polytope(), sep=", ")
    c2 < 1, 3*c1+c2 < 5/2
    """

    coefficients: list[Value]
    bound: Value
    components: list[Value]
    """The components that give this very inequality."""

    def _left(self, product: str, variable: str) -> str:
        terms = enumerate(self.coefficients, 1)
        return "+".join(f"{n}{product}" * bool(n != 1) + variable.format(i) for i, n in terms if n)

    def __str__(self) -> str:
        return f"{self._left('*', 'c{}')} < {self.bound}"

    def _latex_(self) -> str:
        return f"{self._left('', 'c_{{{}}}')} < {self.bound}"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


def inequalities(data: list[Record], kind: Kind) -> list[Inequality]:
    """Convert the facets of a region."""
    return [Inequality(**kind.record(inequality)) for inequality in data]


@dataclass(frozen=True, kw_only=True)
class Region:
    """A mixed multiplier ideal, with the exponents at which the multiplier ideal contains it."""

    point: list[Value]
    """Exponents at which it occurs."""
    divisor: list[Value]
    """Its antinef divisor."""
    inequalities: list[Inequality]
    """One for each facet of its region, given that no exponent is negative."""
    polygons: list[list[tuple[Value, Value]]]
    """For a region of a box, the corners of each piece on which it is the multiplier ideal."""
    _owner: Owner = dataclasses.field(repr=False, compare=False)
    _known: Value = dataclasses.field(repr=False, compare=False)

    @property
    def ideal(self) -> Value:
        """What `multiplier_ideal` gives here. For many regions, `generators=True` is quicker."""
        return self._owner.multiplier_ideal(*self.point) if self._known is None else self._known


def region(data: Record, owner: Owner, graph: _core.Input | None) -> Region:
    """Convert one ideal."""
    kind = owner._kind
    return Region(
        **{key: kind.numbers(data[key]) for key in ("point", "divisor", "polygons")},
        inequalities=inequalities(data["inequalities"], kind),
        _owner=owner,
        _known=data["generators"] and owner._ideal(data, graph),
    )


class Regions(Exportable):
    """The ideals that occur in a closed box, each after all that contain it.

    They are computed as they are iterated. A notebook shows the picture of their walls.
    """

    def __init__(self, owner: Owner, report: Recipe[_core.Report], to: tuple[str, str]) -> None:
        """Use `MixedIdeals.regions`."""
        report.value()
        self._owner, self._report, self._to = owner, report, to

    def __iter__(self) -> Iterator[Region]:
        report = self._report.value()
        graph, stream = report.graph(), report.stream(self._owner._kind.latex)
        return (region(data, self._owner, graph) for data in iter(stream.advance, None))

    def __repr__(self) -> str:
        return "<the regions of {!r} up to ({}, {})>".format(self._owner, *self._to)

    def export(self, format: Format, *, key: bool = True) -> str:
        """Give the text that the command `mixed` writes. A picture may go without its `key`."""
        return write(self._report, format, key=key)

    def _repr_svg_(self) -> str | None:
        try:
            return self.export("svg")
        except LimitError:
            return None

    def _latex_(self) -> str:
        return boxed(self.export("tikz"))
