"""Numerical invariants, at a point or of a whole curve."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from . import _core
from ._display import Cell, Tabular, cell, joined
from ._export import Exportable
from ._kind import Kind, Record, Value
from ._recipe import Recipe


@dataclass(frozen=True, kw_only=True)
class ZetaFunction:
    """The topological zeta function, as coprime polynomials in s."""

    numerator: Value
    denominator: Value
    poles: list[tuple[Value, Value]]
    """Each pole with its order."""


@dataclass(frozen=True, kw_only=True)
class ZariskiFactor:
    """A power of a simple complete ideal."""

    component: Value
    """The dicritical component whose valuation defines the simple ideal."""
    exponent: Value
    divisor: list[Value]
    """The antinef divisor of the simple ideal."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Invariants(Tabular, Exportable):
    """Invariants under their names in the command line's JSON.

    One is `None` if it was not asked for, is not defined, or is `omitted`.

    >>> from mult_ideals import Ideal
    >>> cusp = Ideal("y^2-x^3").invariants()
    >>> cusp.type, cusp.milnor, cusp.semigroups, cusp.alexander_polynomial
    ('A2', 2, [[2, 3]], 't^2-t+1')
    """

    lct: Value
    log_terminal: bool | None
    log_canonical: bool | None
    fundamental_cycle: list[Value] | None
    poincare_series: list[tuple[Value, Value]] | None
    """The exponents and coefficients of its numerator, which stands over (1-t)²."""
    topological_zeta: ZetaFunction | None

    multiplicity: Value
    branches: Value
    milnor: Value
    delta: Value
    type: str | None
    """The name of a simple singularity, such as "A2"."""
    characteristic_exponents: list[list[Value]] | None
    """For each branch, in the order of the affine components, as are the next three."""
    semigroups: list[list[Value]] | None
    multiplicity_sequences: list[list[Value]] | None
    intersection_numbers: list[list[Value]] | None
    alexander_polynomial: Value
    """A polynomial in t."""
    multivariable_alexander: Value
    """A polynomial in t1, t2, ..., for a reduced curve with several branches."""
    spectrum: list[tuple[Value, Value]] | None
    """Each spectral number with its multiplicity."""

    hilbert_samuel: Value
    colength: Value
    """That of the integral closure."""
    zariski_factors: list[ZariskiFactor] | None

    degree: Value
    components: Value
    genus: Value
    """The sum of the genera of the components over C."""
    superabundances: list[Value] | None

    omitted: dict[str, str]
    """Those that were too large to compute, each with its reason."""
    remarks: list[str]
    """Why others are left out."""
    _data: Record = field(compare=False)
    _report: Recipe[_core.Report] = field(compare=False)

    def _rows(self) -> list[list[Cell]]:
        rows = [[Cell("invariant"), Cell("value")]]
        for key in self._data["keys"]:
            if key in self.omitted or self._data[key] is not None:
                rows.append(
                    [Cell(key), Cell("too large") if key in self.omitted else self._cell(key)]
                )
        return rows

    def _cell(self, key: str) -> Cell:
        data = self._data[key]
        if key == "topological_zeta":
            above, below = data["numerator"], data["denominator"]
            return Cell(
                f"({above.text})/({below.text})", rf"\frac{{{above.latex}}}{{{below.latex}}}"
            )
        if key == "zariski_factors":
            return cell([tuple(factor.values()) for factor in data])
        # A polynomial that is too long to read is cut, as a list is.
        return cell(data) if isinstance(data, list) else joined([cell(data)], brackets="")


def invariants(report: Recipe[_core.Report], kind: Kind) -> Invariants:
    """Convert the answer of a report."""
    data = report.value().answer({})
    omitted, branches = dict(data.pop("omitted")), data.pop("alexander_variables")
    if "lct" in data["keys"] and "lct" not in omitted and data["lct"] is None:
        data["lct"] = math.inf
    if rows := data["intersection_numbers"]:
        data["intersection_numbers"] = [[math.inf if n is None else n for n in row] for row in rows]
    values = {key: kind.numbers(value) for key, value in data.items() if key != "keys"}
    if polynomial := data["alexander_polynomial"]:
        values["alexander_polynomial"] = kind.invariant(polynomial, ["t"])
    if polynomial := data["multivariable_alexander"]:
        letters = [f"t{index + 1}" for index in range(branches)]
        values["multivariable_alexander"] = kind.invariant(polynomial, letters)
    if zeta := data["topological_zeta"]:
        above, below = (kind.invariant(zeta[part], ["s"]) for part in ("numerator", "denominator"))
        values["topological_zeta"] = ZetaFunction(
            numerator=above, denominator=below, poles=kind.numbers(zeta["poles"])
        )
    if factors := data["zariski_factors"]:
        values["zariski_factors"] = [ZariskiFactor(**kind.record(factor)) for factor in factors]
    remarks = report.value().remarks()
    return Invariants(**values, omitted=omitted, remarks=remarks, _data=data, _report=report)
