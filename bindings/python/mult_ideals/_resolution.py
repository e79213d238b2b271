"""Dual graphs of log-resolutions."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from . import _core
from ._divisors import Contribution, Unloading, UnloadingStep
from ._equations import TEXT, kind_of
from ._errors import InputError, LimitError
from ._export import Format, Label, boxed, write
from ._kind import Kind, Record, Value
from ._numbers import Number, checked_path, described, integer, listed, number_text, plain
from ._questions import HasInvariants
from ._recipe import Recipe

_MOST_DRAWN = 500
"""A notebook shows a graph with more components than this as text."""

_MOST_ENTRIES = 25_000_000


def _itself(graph: _core.Input) -> _core.Input:
    return graph


class DualGraph:
    """The dual graph of a log-resolution. A notebook shows its picture.

    Components are numbered from 1: first the exceptional ones, then the affine ones. A divisor is
    the list of its values on them.
    """

    _graph: _core.Input
    _numbers: Kind
    _facts: Record | None

    def _hold(self, graph: _core.Input, kind: Kind) -> None:
        self._graph, self._numbers, self._facts = graph, kind, None

    def _raw(self) -> Record:
        if self._facts is None:
            self._facts = self._graph.graph()
        return self._facts

    def _fact(self, key: str) -> list[Value]:
        return list(self._numbers.numbers(self._raw()[key]))

    @property
    def self_intersections(self) -> list[Value]:
        """E·E for each exceptional component E."""
        return self._fact("self_intersections")

    @property
    def genus(self) -> list[Value]:
        """The genus of each exceptional component."""
        return self._fact("genus")

    @property
    def is_rational(self) -> bool:
        """Whether the singularity of the surface is rational."""
        return bool(self._raw()["is_rational"])

    @property
    def edges(self) -> list[tuple[Value, Value]]:
        """A pair of components for each point in which two meet."""
        return self._fact("edges")

    @property
    def K(self) -> list[Value]:
        """The relative canonical divisor, whose values are rational."""
        return self._fact("K")

    @property
    def rupture(self) -> list[Value]:
        """The exceptional components of positive genus, or that meet the others three times."""
        return self._fact("rupture")

    @property
    def fundamental_cycle(self) -> list[Value]:
        """Artin's fundamental cycle."""
        return self._fact("fundamental_cycle")

    @property
    def is_smooth(self) -> bool:
        """Whether the surface is smooth at the point."""
        return bool(self._raw()["is_smooth"])

    def intersection_matrix(self) -> Value:
        """Give the matrix with a row for each exceptional component, and a column for any.

        >>> Resolution.of_surface("A2").intersection_matrix()
        [[-2, 1], [1, -2]]
        """
        squares, columns = self._raw()["self_intersections"], len(self._raw()["F"])
        if len(squares) * columns > _MOST_ENTRIES:
            cause = f"past the limit on a matrix ({_MOST_ENTRIES} entries)"
            raise LimitError(cause, "use self_intersections and edges")
        rows = [[0] * i + [square] + [0] * (columns - i - 1) for i, square in enumerate(squares)]
        for edge in self._raw()["edges"]:
            for row, column in (edge, edge[::-1]):
                if row <= len(rows):
                    rows[row - 1][column - 1] += 1
        return self._numbers.matrix(rows)

    def _drawn(self, marked: str | None) -> Recipe[_core.Report]:
        return Recipe(_core.resolve, self._graph, marked, None)

    def export(
        self,
        format: Format,
        *,
        labels: Sequence[Label] = ("names",),
        marked: Number = None,
        key: bool = True,
        enriques: bool = False,
    ) -> str:
        """Give the text that the command `resolve` writes, such as "svg", "tikz" or "json".

        A picture has `labels` at each component. It marks the minimal jumping divisor of
        the number `marked`, and has a legend unless `key` is false. With `enriques` it is
        the Enriques diagram, and not the dual graph.

        >>> Resolution.of_surface("E8").export("svg", labels=["F"]).startswith("<svg")
        True
        >>> "Enriques" in Resolution(matrix=[[-1]], F=[1]).export("svg", enriques=True)
        True
        """
        report = self._drawn(None if marked is None else number_text(marked))
        return write(report, format, labels, key, enriques)

    def _repr_svg_(self) -> str | None:
        if len(self._raw()["F"]) > _MOST_DRAWN:
            return None
        return self.export("svg", labels=("names", "self_intersections", "F"))

    def _latex_(self) -> str:
        return boxed(self.export("tikz", labels=("names", "self_intersections", "F")))

    def _arguments(self) -> Record:
        """Give the data that tells it from others."""
        facts = self._raw()
        index = {"index": facts["index"]} if facts["index"] != 1 else {}
        return self._bare() | {"F": facts["F"]} | index

    def _bare(self) -> Record:
        genus = ["genus"] if any(self._raw()["genus"]) else []
        return {key: self._raw()[key] for key in ("self_intersections", *genus, "edges")}

    def __repr__(self) -> str:
        arguments = ", ".join(f"{key}={value}" for key, value in self._arguments().items())
        return f"{type(self).__name__}({arguments})"

    def __eq__(self, other: object) -> bool:
        """Compare the graphs with their numbering, which is canonical for equations."""
        if not isinstance(other, DualGraph):
            return NotImplemented
        return self._arguments() == other._arguments()

    def __hash__(self) -> int:
        return hash(tuple(self._raw()["F"]))


class Resolution(DualGraph, HasInvariants):
    """A log-resolution with the divisor F of an ideal, on a normal surface singularity.

    Build one from its intersection matrix, or from `self_intersections` and `edges`. Give `F` as a
    list, as "maximal-ideal" or as "fundamental-cycle"; or give the `excess` on each component; or
    give `arrows`, the component that each branch of a curve meets. `genus` has that of each
    exceptional component. With an `index`, F is that of so many times a curve.

    >>> cusp = Resolution([[-3, 0, 1, 0], [0, -2, 1, 0], [1, 1, -1, 1]], F=[2, 3, 6, 1])
    >>> cusp
    Resolution(self_intersections=[-3, -2, -1], edges=[(1, 3), (2, 3), (3, 4)], F=[2, 3, 6, 1])
    >>> cusp.lct(), cusp.multiplier_ideal("5/6")
    (Fraction(5, 6), [1, 1, 2, 0])
    """

    def __init__(
        self,
        matrix: object = None,
        F: object = None,
        *,
        self_intersections: object = None,
        edges: object = None,
        excess: object = None,
        genus: object = None,
        arrows: object = None,
        index: Number = None,
    ) -> None:
        """Check that the graph is that of a singularity, and that F is antinef."""
        if (matrix is None) == (self_intersections is None and edges is None):
            raise InputError("give either a matrix, or self_intersections= and edges=")
        if F is not None and excess is not None:
            raise InputError("give either F or excess=")
        given: Record = {}
        if matrix is not None:
            given["matrix"] = [listed(row, "numbers") for row in _rows(matrix)]
        else:
            given["self_intersections"] = listed(self_intersections, "numbers")
            given["edges"] = [
                listed(e, "components") for e in listed([] if edges is None else edges, "edges")
            ]
        if excess is not None:
            given["excess"] = listed(excess, "numbers")
        if genus is not None:
            given["genus"] = listed(genus, "numbers")
        texts: Record = {key: _texts(value) for key, value in given.items()}
        file = json.dumps(texts if index is None else texts | {"index": number_text(index)})
        try:
            graph = _core.read_graph(file.encode(), False, _values(F, arrows))
        except InputError as error:
            # The place is in a file that the user never saw.
            error.position = None
            raise
        entries = given.get("self_intersections") or [
            n for row in given.get("matrix", []) for n in row[:1]
        ]
        self._hold(graph, kind_of([matrix, *entries[:1]]))

    @classmethod
    def _of(cls, graph: _core.Input, kind: Kind) -> Resolution:
        resolution = cls.__new__(cls)
        resolution._hold(graph, kind)
        return resolution

    @classmethod
    def read(
        cls, path: str | os.PathLike[str], F: object = None, *, arrows: object = None
    ) -> Resolution:
        """Read a graph file, or a matrix as another system prints it. `F` is for one without."""
        return cls._of(_core.read_graph(read_file(path), False, _values(F, arrows)), TEXT)

    @classmethod
    def of_surface(cls, name: str, *, arrows: object = None) -> Resolution:
        """Give the maximal ideal of a Du Val or a cyclic quotient singularity, or a curve on it.

        >>> Resolution.of_surface("1/7(1,5)").self_intersections
        [-2, -2, -3]
        >>> Resolution.of_surface("A1", arrows=[1])
        Resolution(self_intersections=[-2], edges=[(1, 2)], F=[1, 2], index=2)
        """
        return cls._of(_core.surface(plain(str(name)), _values(None, arrows)), TEXT)

    def __reduce__(self) -> tuple[Any, ...]:
        return Resolution._of, (self._graph, self._numbers)

    @property
    def _input(self) -> Recipe[_core.Input]:
        return Recipe(_itself, self._graph)

    @property
    def _kind(self) -> Kind:
        return self._numbers

    @property
    def F(self) -> list[Value]:
        """The divisor of the ideal."""
        return self._fact("F")

    @property
    def index(self) -> Value:
        """The least multiple of a curve whose pull-back is integral, and is F. An ideal has 1."""
        return self._kind.number(self._raw()["index"])

    @property
    def excesses(self) -> list[Value]:
        """-F·E for each exceptional component E."""
        return self._fact("excesses")

    @property
    def dicritical(self) -> list[Value]:
        """The components with positive excess."""
        return self._fact("dicritical")

    def _ideal(self, link: Record, graph: _core.Input | None) -> Value:
        return self._kind.numbers(link["divisor"])

    def _multiplier_ideal(self, c: Number, globally: bool) -> Value:
        return self._ideal_at(c, globally, generators=False)

    def multiplier_ideal(self, c: Number) -> list[Value]:
        """Give the antinef divisor of J(a^c). A graph has no coordinates, and so no polynomials."""
        return list(self._multiplier_ideal(c, False))

    def minimal_jumping_divisor(self, c: Number) -> list[Value]:
        """List the components of the minimal jumping divisor of c: none, unless c is a jump.

        >>> Resolution.of_surface("D4").minimal_jumping_divisor("1/2")
        [2]
        """
        return list(self._kind.numbers(self._drawn(number_text(c)).value().answer({})["marked"]))

    def unload(self, divisor: Iterable[Number]) -> Unloading:
        """Unload a Q-divisor step by step, up to its antinef closure.

        >>> [step.divisor for step in Resolution.of_surface("A2").unload([1, 0]).steps]
        [[1, 0], [1, 1]]
        """
        answer = _core.unload(self._graph, _texts(listed(divisor, "numbers"))).answer({})
        steps = [UnloadingStep(**self._kind.record(step)) for step in answer.pop("steps")]
        return Unloading(steps=steps, **self._kind.record(answer))

    def antinef_closure(self, divisor: Iterable[Number]) -> list[Value]:
        """Give the least antinef divisor that is at least this integral one.

        >>> Resolution.of_surface("A3").antinef_closure([0, 3, 0])
        [2, 3, 2]
        """
        return list(self._kind.numbers(self._graph.closure(_integers(divisor))))

    def colength(self, divisor: Iterable[Number]) -> Value:
        """Give the colength of the complete ideal that a divisor defines, which may be infinite.

        >>> Resolution.of_surface("A1").colength([2])
        4
        """
        return self._kind.number(self._graph.colength(_integers(divisor)))

    def contribution(self, c: Number, components: Iterable[Number]) -> Contribution:
        """Say what the sum of some components contributes to the number c.

        >>> from mult_ideals import Ideal
        >>> Ideal("y^2-x^3").resolution().contribution("5/6", [3]).critical
        True
        """
        allowed = range(1, len(self._raw()["F"]) + 1)
        what = f"a component, from 1 to {len(allowed)}"
        numbers = [integer(number, allowed, what) for number in listed(components, "components")]
        answer = _core.contribution(self._graph, number_text(c), numbers).answer({})
        return Contribution(**self._kind.record(answer))


class CommonResolution(DualGraph):
    """One log-resolution of several ideals, or of the two parts of a quotient."""

    def __init__(self, source: Recipe[_core.Input], kind: Kind) -> None:
        """Use the method `resolution` of mixed ideals or of a quotient."""
        answer = _core.resolve(source.value(), None, None).answer({})
        self._hold(answer["resolution"], kind)
        self._source, self._zeros = source, answer["zeros"]
        self._divisors = answer["divisors"] or [self._raw()["F"]]

    @property
    def divisors(self) -> list[list[Value]]:
        """The divisor of each ideal, or of the numerator and the denominator."""
        return list(self._numbers.numbers(self._divisors))

    @property
    def zeros(self) -> list[Value] | None:
        """For a quotient, the positive part of the difference of the two divisors."""
        return None if self._zeros is None else list(self._numbers.numbers(self._zeros))

    def _drawn(self, marked: str | None) -> Recipe[_core.Report]:
        return Recipe(_core.resolve, self._source, marked, None)

    def _arguments(self) -> Record:
        return self._bare() | {"divisors": self._divisors}


def read_file(path: str | os.PathLike[str]) -> bytes:
    """Read no more of a graph file than the library would accept, and one byte more."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"not a path: {described(path)}")
    with Path(checked_path(path)).open("rb") as file:
        return file.read(32_000_001)


def _rows(matrix: Value) -> list[Value]:
    """Take a matrix of Sage, SymPy or NumPy, or a list of rows."""
    if callable(getattr(matrix, "rows", None)):
        return list(matrix.rows())
    return listed(matrix.tolist() if hasattr(matrix, "tolist") else matrix, "rows")


def _texts(values: list[Value]) -> list[Value]:
    return [_texts(value) if isinstance(value, list) else number_text(value) for value in values]


def _integers(divisor: object) -> list[int]:
    return [integer(value, None, "an integer") for value in listed(divisor, "integers")]


def _values(F: object, arrows: object) -> str | list[str] | list[int] | None:
    """Write F for the library, or else the arrows."""
    if arrows is not None:
        if F is not None or not (components := listed(arrows, "components")):
            raise InputError("give either F, or one or more arrows=")
        return [integer(number, range(1, 2**32), "a component") for number in components]
    if F is None or (isinstance(F, str) and F in ("maximal-ideal", "fundamental-cycle")):
        return F
    if not (values := listed(F, 'values, nor "maximal-ideal"')):
        raise InputError("F has no values")
    return _texts(values)
