"""The chain of multiplier ideals, which is computed as it is read."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Protocol

from . import _core
from ._display import DOTS, Cell, Tabular, cell, components, joined
from ._export import Exportable
from ._kind import Kind, Record, Value
from ._numbers import digits
from ._recipe import Recipe

_ROWS = 40
"""The jumps that a table shows."""


class Owner(Protocol):
    """What a chain belongs to."""

    @property
    def _input(self) -> Recipe[_core.Input]: ...

    @property
    def _kind(self) -> Kind: ...

    def _ideal(self, link: Record, graph: _core.Input | None) -> Value: ...

    def _multiplier_ideal(self, c: Value, globally: bool) -> Value: ...


@dataclass(frozen=True, kw_only=True)
class Jump:
    """A jumping number with its multiplier ideal. Components are numbered from 1.

    >>> from mult_ideals import Ideal
    >>> jump = next(Ideal("y^2-x^3").jumps())
    >>> jump.number, jump.multiplicity, jump.divisor, jump.minimal
    (Fraction(5, 6), 1, [1, 1, 2, 0], [3])
    >>> jump.ideal.generators
    ['x', 'y']
    """

    number: Value
    multiplicity: Value
    """The dimension of J(a^(λ-ε))/J(a^λ), which may be infinite."""
    divisor: list[Value] | None
    """At a point, the antinef divisor of the ideal."""
    minimal: list[Value] | None
    """At a point, the components of the minimal jumping divisor."""
    maximal: list[Value] | None
    """At a point, the components of the maximal jumping divisor."""
    critical: list[list[Value]] | None
    """The critical divisors, if they were asked for."""
    colength: Value
    """In the whole plane, the colength of the ideal, which may be infinite."""
    _owner: Owner = field(repr=False, compare=False)
    _known: Value = field(repr=False, compare=False)

    @property
    def ideal(self) -> Value:
        """What `multiplier_ideal` gives here. For many jumps, `generators=True` is quicker."""
        if self._known is not None:
            return self._known
        return self._owner._multiplier_ideal(self.number, self.colength is not None)


class Chain(Tabular, Exportable):
    """The jumps in a range. It shows as a table, and can be iterated any number of times.

    >>> from mult_ideals import Ideal
    >>> chain = Ideal("y^2-x^3").chain(to=1)
    >>> chain
    λ    mult  G   divisor       ideal
    0              (0, 0, 0, 0)  (1)
    5/6  1     E3  (1, 1, 2, 0)  (x, y)
    1    ∞     E4  (2, 3, 6, 1)  (y^2-x^3)
    >>> [jump.multiplicity for jump in chain]
    [1, inf]
    """

    def __init__(self, owner: Owner, start: str, to: str | None, flags: frozenset[str]) -> None:
        """Use the method `chain` of an ideal, a resolution or a quotient."""
        self._owner, self._flags = owner, flags
        self._report = self._ask(start, to, flags)
        answer = self._report.value().answer(owner._kind.latex)
        self._start, self._to = answer["start"]["number"], answer["to"]

    def _ask(self, start: str, to: str | None, flags: frozenset[str]) -> Recipe[_core.Report]:
        return Recipe(_core.chain, self._owner._input, start, to, sorted(flags))

    @property
    def range(self) -> tuple[Value, Value]:
        """The ends of the range. The first does not belong to it."""
        return self._owner._kind.number(self._start), self._owner._kind.number(self._to)

    @property
    def start(self) -> Value:
        """The multiplier ideal at the beginning of the range."""
        return self._owner._multiplier_ideal(self._start, "globally" in self._flags)

    def __iter__(self) -> Jumps:
        return Jumps(self, None)

    def _jump(self, link: Record, graph: _core.Input | None) -> Jump:
        keys = ("number", "multiplicity", "divisor", "minimal", "maximal", "critical")
        numbers = self._owner._kind.numbers
        return Jump(
            **{key: numbers(link[key]) for key in keys},
            colength=numbers(link["colength"]) if "globally" in self._flags else None,
            _owner=self._owner,
            _known=link["generators"] and self._owner._ideal(link, graph),
        )

    def _rows(self) -> list[list[Cell]]:
        kind, start = self._owner._kind, digits(self._start)
        numbers = self._ask(start, digits(self._to), self._flags & {"globally"}).value().stream({})
        first = [link["number"] for link in islice(iter(numbers.advance, None), _ROWS + 1)]
        is_cut = len(first) > _ROWS
        end = first[_ROWS - 1] if is_cut else self._to
        report = self._ask(start, digits(end), self._flags | {"readable"}).value()
        begin = report.answer(kind.latex)["start"] | {"multiplicity": None}
        rows = [
            [Cell("λ", r"\lambda"), Cell("mult"), Cell("G", "G")]
            + [Cell(word) for word in ("critical", "divisor", "colength", "ideal")]
        ]
        for link in [begin, *iter(report.stream(kind.latex).advance, None)]:
            critical = link["critical"] and joined(map(components, link["critical"]), brackets="")
            rows.append(
                [
                    cell(link["number"]),
                    cell(link["multiplicity"]),
                    components(link["minimal"]),
                    critical or Cell(""),
                    cell(link["divisor"]),
                    cell(link["colength"] if "globally" in self._flags else None),
                    cell(link["generators"] and link["generators"]["minimal"], kind.names),
                ]
            )
        return rows + [[DOTS] + [Cell("")] * 6] * is_cut


class Jumps(Iterator[Jump]):
    """The jumps of a chain, each computed when it is asked for.

    After Ctrl-C or pickling it goes on from the last jump that it gave.
    """

    def __init__(self, chain: Chain, after: str | None) -> None:
        """Use the method `jumps` of an ideal, a resolution or a quotient."""
        self._chain, self._after = chain, after
        self._stream: _core.Stream | None = None
        self._graph: _core.Input | None = None
        self._lock = threading.RLock()

    def __reduce__(self) -> tuple[Any, ...]:
        return Jumps, (self._chain, self._after)

    def _open(self) -> _core.Stream:
        chain, report = self._chain, self._chain._report
        if self._after is not None:
            report = chain._ask(self._after, digits(chain._to), chain._flags)
        self._graph = report.value().graph()
        return report.value().stream(chain._owner._kind.latex)

    def __next__(self) -> Jump:
        with self._lock:
            # A stream that failed would seem to have ended, so it is kept only after a success.
            stream, self._stream = self._stream, None
            stream = stream or self._open()
            link = stream.advance()
            if link is None:
                self._stream = stream
                raise StopIteration
            jump = self._chain._jump(link, self._graph)
            self._after, self._stream = digits(link["number"]), stream
            return jump
