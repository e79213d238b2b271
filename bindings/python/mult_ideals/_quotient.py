"""Quotients of two polynomials."""

from __future__ import annotations

from collections.abc import Mapping

from ._display import Cell, cell
from ._ideal import HasEquations, read_together
from ._resolution import CommonResolution
from ._writer import Given


class Quotient(HasEquations):
    """The meromorphic function f/g at a point. A common factor is cancelled.

    The parts and the options are as for `Ideal`.

    >>> [str(c) for c in Quotient("y^3+x^5", "x").jumping_numbers(to=3)]
    ['2/3', '11/12', '1', '23/12', '2', '3']
    """

    def __init__(
        self,
        numerator: Given,
        denominator: Given,
        *,
        point: Given = None,
        variables: Given = None,
        field: Given = None,
        values: Mapping[Given, Given] | None = None,
    ) -> None:
        """Read the two polynomials."""
        parts = [numerator, denominator]
        self._equations = read_together("quotient", parts, point, variables, field, values)

    def resolution(self) -> CommonResolution:
        """Give the resolution on which the zeros and the poles do not meet.

        >>> Quotient("y^2-x^3", "x").resolution().zeros
        [1, 2, 4, 0, 1, 0]
        """
        return CommonResolution(self._input, self._equations.given_kind)

    def _parts(self) -> list[Cell]:
        return [cell(part[0], self._kind.names) for part in self._equations.polynomials()]

    def __repr__(self) -> str:
        return "Quotient({!r}, {!r})".format(*(part.text for part in self._parts()))

    def _latex_(self) -> str:
        return r"\frac{{{}}}{{{}}}".format(*(part.latex() for part in self._parts()))

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"
