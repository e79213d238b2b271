"""Numerical invariants, at a point or of a whole curve."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import FrozenInstanceError, dataclass

from . import _core
from ._bernstein import BernsteinRoot
from ._display import Cell, Tabular, cell, joined
from ._export import Exportable
from ._kind import Kind, Record, Value
from ._polynomial import Invariant, Polynomial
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


class Values(Mapping[str, Value]):
    """Values under their keys in JSON, which are attributes too. Each is converted on demand."""

    _data: Record

    def __init__(self, data: Record, kind: Kind) -> None:
        """Use the method `invariants` of an ideal or a resolution."""
        vars(self).update(_data=data, _kind=kind, _converted={})

    def __getitem__(self, key: str) -> Value:
        if key not in self._converted:
            self._converted[key] = self._convert(key, self._data[key])
        return self._converted[key]

    def _convert(self, key: str, data: object) -> Value:
        return _converted(data, self._kind)

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __getattr__(self, key: str) -> Value:
        if key.startswith("_") or key not in self._data:
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {key!r}")
        return self[key]

    def __setattr__(self, key: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to field {key!r}")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._data]

    def __repr__(self) -> str:
        return repr(dict(self))


def _converted(data: object, kind: Kind) -> Value:
    if isinstance(data, list):
        return [_converted(entry, kind) for entry in data]
    if isinstance(data, dict):
        return Values(data, kind)
    if isinstance(data, Invariant):
        return kind.invariant(data.polynomial, data.letters)
    return kind.polynomial(data) if isinstance(data, Polynomial) else kind.numbers(data)


def _pairs(records: list[Values]) -> list[Value]:
    return [tuple(record.values()) for record in records]


_SHAPES: dict[str, Callable[[Value], Value]] = {
    "spectrum": _pairs,
    "poincare_series": lambda series: _pairs(series.numerator),
    "topological_zeta": lambda zeta: ZetaFunction(**{**zeta, "poles": _pairs(zeta.poles)}),
    "zariski_factors": lambda factors: [ZariskiFactor(**factor) for factor in factors],
    "bernstein": lambda roots: [BernsteinRoot(**root) for root in roots],
    "alexander_factors": lambda factors: list(map(tuple, factors)),
}
"""The invariants that have another shape in Python than in JSON."""

_KEYS = frozenset(_core.invariant_keys())


@dataclass(init=False, repr=False, eq=False)
class Invariants(Tabular, Exportable, Values):
    """Invariants under their names in the command line's JSON, as attributes and as a mapping.

    An attribute is `None` if it was not asked for, is not defined, or is `omitted`. The mapping
    has the keys that the JSON has. Those below are not all.

    >>> from mult_ideals import Ideal
    >>> cusp = Ideal("y^2-x^3").invariants()
    >>> cusp.type, cusp["milnor"], cusp.semigroups, cusp.alexander_polynomial
    ('A2', 2, [[2, 3]], 't^2-t+1')
    >>> dict(Ideal("x^3+y^4").invariants("delta", "alexander_factors"))
    {'delta': 3, 'alexander_factors': [(6, 1), (12, 1)]}
    """

    lct: Value
    log_terminal: bool | None
    """Whether the surface is, whatever the ideal. The plane is."""
    log_canonical: bool | None
    """Whether the surface is. The pair of the surface and the ideal is so if `lct >= 1`."""
    fundamental_cycle: list[Value] | None
    poincare_series: list[tuple[Value, Value]] | None
    """The exponents and coefficients of its numerator, which stands over (1-t)²."""
    topological_zeta: ZetaFunction | None
    tjurina: Value
    """Of a reduced plane curve, if it is asked for by name."""
    bernstein: list[BernsteinRoot] | None
    """The roots of its Bernstein-Sato polynomial, if they are asked for by name."""
    ideal_colength: Value
    """Of an m-primary ideal as it was given, if it is asked for by name."""
    proximity_matrix: list[list[Value]] | None
    """On a smooth surface, if it is asked for by name."""
    surface: Values | None
    """Those of a singular surface itself, such as `surface.type` and `surface.geometric_genus`."""

    multiplicity: Value
    branches: Value
    milnor: Value
    delta: Value
    type: str | None
    """The name of a simple singularity, such as "A2"."""
    arnold_type: str | None
    """The class in Arnold's list, up to two moduli, such as "W12"."""
    characteristic_exponents: list[list[Value]] | None
    """For each branch, in the order of the affine components, as are the next three."""
    semigroups: list[list[Value]] | None
    multiplicity_sequences: list[list[Value]] | None
    intersection_numbers: list[list[Value]] | None
    alexander_polynomial: Value
    """A polynomial in t."""
    alexander_factors: list[tuple[Value, Value]] | None
    """Each n with the exponent of the cyclotomic polynomial Φₙ in it."""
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

    def __init__(self, report: Recipe[_core.Report], kind: Kind) -> None:
        """Use the method `invariants` of an ideal or a resolution."""
        answer = report.value().answer(kind.latex)
        super().__init__(answer["values"], kind)
        vars(self).update(omitted=answer["omitted"], remarks=report.value().remarks())
        vars(self).update(_report=report)

    def _convert(self, key: str, data: object) -> Value:
        if data is None:
            is_infinite = key == "lct" and key not in self.omitted
            return self._kind.number(math.inf) if is_infinite else None
        value = super()._convert(key, data)
        return _SHAPES[key](value) if key in _SHAPES else value

    def __getattr__(self, key: str) -> Value:
        return self.get(key) if key in _KEYS else super().__getattr__(key)

    def _rows(self) -> list[list[Cell]]:
        rows = [[Cell("invariant"), Cell("value")]]
        for key, value in self._report.value().lines():
            name = key + " (of the surface)" * (key in ("log_terminal", "log_canonical"))
            if key in self.omitted:
                rows.append([Cell(name), Cell("too large")])
            elif value is not None:
                # A polynomial that is too long to read is cut, as a list is.
                entries = value if isinstance(value, list) else [value]
                rows.append([Cell(name), joined(map(cell, entries), brackets="")])
        return rows
