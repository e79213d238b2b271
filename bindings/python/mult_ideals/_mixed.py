"""Mixed multiplier ideals of several ideals."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping

from . import _core
from ._display import cell
from ._equations import TEXT, Equations
from ._errors import InputError
from ._ideal import CompleteIdeal, read_together
from ._kind import Kind, Record, Value
from ._numbers import Number, listed, number_text
from ._recipe import Recipe
from ._regions import Inequality, Region, Regions, inequalities, region
from ._resolution import CommonResolution, Resolution, read_file
from ._writer import Given, as_list


class MixedIdeals:
    """Several ideals at one point, with their mixed multiplier ideals J(a₁^c₁ ⋯ a_r^c_r).

    Each is an `Ideal`, or what `Ideal` takes, and the options are the same. Or else each is a
    `Resolution` with one and the same graph.

    >>> both = MixedIdeals("y^2-x^3", "x^2-y^3")
    >>> both.multiplier_ideal("1/2", "1/2").generators
    ['x', 'y']
    """

    _equations: Equations | None = None
    _input: Recipe[_core.Input]
    _kind: Kind
    _count: int

    def __init__(
        self,
        *ideals: Given,
        point: Given = None,
        variables: Given = None,
        field: Given = None,
        values: Mapping[Given, Given] | None = None,
    ) -> None:
        """Read the ideals, one from each argument."""
        graphs = [ideal for ideal in ideals if isinstance(ideal, Resolution)]
        if not ideals:
            raise InputError("no ideal is given")
        if not graphs:
            self._equations = read_together("mixed", ideals, point, variables, field, values)
            self._input, self._kind = self._equations.input, self._equations.setting.kind
        elif len(graphs) == len(ideals) and point is variables is field is values is None:
            self._input = Recipe(_core.together, [graph._graph for graph in graphs])
            self._input.value()
            self._kind = graphs[0]._kind
        else:
            raise InputError("a Resolution has no coordinates, and cannot stand beside any")
        self._count = len(ideals)

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> MixedIdeals:
        """Read a graph file with `divisors`."""
        ideals = cls.__new__(cls)
        ideals._input, ideals._kind = Recipe(_core.read_graph, read_file(path), True, None), TEXT
        ideals._count = len(ideals.resolution().divisors)
        return ideals

    def _ideal(self, data: Record, graph: _core.Input | None) -> Value:
        if self._equations is None:
            return self._kind.numbers(data["divisor"])
        return CompleteIdeal._of(self._equations, data, graph)

    def _at(self, c: tuple[Number, ...], generators: bool = False) -> _core.Report:
        exponents = as_list(c[0]) if len(c) == 1 else c
        return _core.mixed(self._input.value(), list(map(number_text, exponents)), None, generators)

    def resolution(self) -> CommonResolution:
        """Give their least common log-resolution.

        >>> MixedIdeals("x", "y").resolution().divisors
        [[1, 0, 1], [1, 1, 0]]
        """
        return CommonResolution(self._input, self._kind)

    def lct_polytope(self) -> list[Inequality]:
        """List the facets of the region of 0, given that no exponent is negative."""
        return inequalities(self._at((0,) * self._count).answer({})["lct_polytope"], self._kind)

    def multiplier_ideal(self, *c: Number) -> Value:
        """Give the `CompleteIdeal` at one exponent for each ideal. On a graph, give its divisor."""
        report = self._at(c, generators=self._equations is not None)
        return self._ideal(report.answer(self._kind.latex)["at"], report.graph())

    def multiplicity(self, *c: Number) -> Value:
        """Give the dimension of J(a^((1-ε)c))/J(a^c). It is 0 off the walls, and may be infinite.

        >>> MixedIdeals("y^2-x^3", "x").multiplicity("2/3", "1/2")
        1
        """
        return self._kind.number(self._at(c).answer({})["multiplicity"])

    def region(self, *c: Number) -> Region:
        """Give the region of some exponents: where the multiplier ideal contains theirs.

        >>> print(*MixedIdeals("x", "y").region(1, 0).inequalities, sep=", ")
        c2 < 1, c1 < 2
        """
        return region(self._at(c).answer({})["at"], self, None)

    def regions(
        self,
        to: Iterable[Number] | None = None,
        *,
        start: Iterable[Number] = (0, 0),
        generators: bool = False,
    ) -> Regions:
        """For two ideals, give the regions of the closed box between two corners.

        By default its sides have length 1.

        >>> [region.ideal.generators for region in MixedIdeals("x", "y").regions()]
        [['1'], ['x'], ['y'], ['x*y']]
        >>> [r.ideal.generators for r in MixedIdeals("x", "y").regions((3, 0), start=(2, 0))]
        [['x^2'], ['x^3']]
        """
        near = _corner(start)
        far = _corner([_core.rational(c) + 1 for c in near] if to is None else to)
        report = Recipe(_core.mixed, self._input, None, (near, far), bool(generators))
        return Regions(self, report, far)

    def __repr__(self) -> str:
        if self._equations is None:
            return f"<{self._count} ideals on a graph>"
        ideals = (
            cell(ideal, self._kind.names).text[1:-1] for ideal in self._equations.polynomials()
        )
        return f"MixedIdeals({', '.join(map(repr, ideals))})"


def _corner(exponents: Iterable[Number]) -> tuple[str, str]:
    corner = list(map(number_text, listed(exponents, "exponents")))
    if len(corner) != 2:
        raise InputError("the corner of a box has two exponents", "write to=(1, 1)")
    return corner[0], corner[1]
