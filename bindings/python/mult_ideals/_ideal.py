"""Curves and ideals, in the plane or on a surface."""

from __future__ import annotations

import math
import os
import shutil
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from . import _core, _equations
from ._branches import Branches
from ._display import Cell, cell
from ._equations import Equations
from ._errors import InputError
from ._factors import CurveFactor, curve_factors
from ._kind import Kind, Record, Value
from ._numbers import Number, checked_path, described, integer, listed
from ._points import SingularPoint, SingularPoints
from ._polynomial import Polynomial
from ._products import Product, generated, powers
from ._questions import HasChain, HasInvariants
from ._recipe import Recipe
from ._resolution import Resolution
from ._writer import Given, as_list


class HasEquations(HasChain):
    """What is given by polynomials, and so has multiplier ideals that are."""

    _equations: Equations

    @property
    def _input(self) -> Recipe[_core.Input]:
        return self._equations.input

    @property
    def _kind(self) -> Kind:
        return self._equations.setting.kind

    def _number(self, number: Value) -> Value:
        # A number has no letters, so the setting need not be fetched.
        return self._equations.given_kind.number(number)

    def _ideal(self, link: Record, graph: _core.Input | None) -> CompleteIdeal:
        return CompleteIdeal._of(self._equations, link, graph)

    def _multiplier_ideal(self, c: Number, globally: bool) -> CompleteIdeal:
        ideal: CompleteIdeal = self._ideal_at(c, globally, generators=True)
        return ideal

    def multiplier_ideal(self, c: Number, *, globally: bool = False) -> CompleteIdeal:
        """Give the multiplier ideal J(a^c), for c ≥ 0.

        >>> Ideal("y^2-x^5").multiplier_ideal("9/10").generators
        ['y', 'x^2']
        >>> Ideal("y^2-(x^2-2)^3").multiplier_ideal("5/6", globally=True).generators
        ['y', 'x^2-2']
        """
        return self._multiplier_ideal(c, globally)


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """How Singular's resolution compares with the built-in one."""

    outcome: str
    """One of "agree", "differ", "Singular failed" and "Singular timed out"."""
    native_seconds: float
    singular_seconds: float
    differences: list[str]
    failure: str | None


class Ideal(HasEquations, HasInvariants):
    """A plane curve or an ideal in two variables, or a homogeneous one in three.

    `generators` is text, a SymPy expression, a Sage polynomial or ideal, or a list of polynomials.
    Results come back in that kind. An ideal of a quotient ring lies on that `Surface`.

    - `point` is where it is studied, by default the origin. Three coordinates are homogeneous.
    - `variables` are in the ring's order by default, or else in alphabetical order.
    - `field` has the minimal polynomial of each algebraic letter. A ring of Sage has its own.
    - `values` gives numbers to parameters.

    >>> Ideal(["x^2", "y^3"]).lct()
    Fraction(5, 6)
    >>> Ideal("y^2 - (x-a)^n", point=("a", 0), field="a^2-2", values={"n": 5}).lct()
    Fraction(7, 10)
    """

    def __init__(
        self,
        generators: Given,
        *,
        point: Given = None,
        variables: Given = None,
        field: Given = None,
        values: Mapping[Given, Given] | None = None,
    ) -> None:
        """Read the generators. Nothing is resolved until it is asked for."""
        if type(generators) is str and point is variables is field is values is None:
            self._equations = _equations.read_text(generators)
        else:
            self._equations = read_together("ideal", [generators], point, variables, field, values)

    @staticmethod
    def with_semigroup(generators: Iterable[Number]) -> Ideal:
        """Give a branch with this semigroup of values.

        >>> Ideal.with_semigroup([4, 6, 13]).milnor_number()
        16
        """
        return Ideal(_core.branch(_positive(generators), True))

    @staticmethod
    def with_exponents(exponents: Iterable[Number]) -> Ideal:
        """Give a branch with this multiplicity, and then these characteristic exponents.

        >>> Ideal.with_exponents([4, 6, 7]).invariants().semigroups
        [[4, 6, 13]]
        """
        return Ideal(_core.branch(_positive(exponents), False))

    @staticmethod
    def with_branches(
        *branches: Given,
        point: Given = None,
        variables: Given = None,
        field: Given = None,
        values: Mapping[Given, Given] | None = None,
    ) -> Ideal:
        """Give the curve of some germs at t = 0. Each is text, or a pair of polynomials.

        The options are those of `Ideal`, which also reads text such as "x = t^2, y = t^3".

        >>> Ideal.with_branches("t^2, t^3", ("t", 0), "y = x^(5/2)").generators
        ['y*(y^2-x^3)*(y^2-x^5)']
        """
        pairs = ([b] if isinstance(b, str) else listed(b, "coordinates") for b in branches)
        text = _parametrised(map(str, pair) for pair in pairs)
        return Ideal(text, point=point, variables=variables, field=field, values=values)

    def _germs(self) -> str | None:
        """Give the text of its branches, if its generators do not give it back."""
        if self._ring() is not self._equations or self._ring().setting.has_equations:
            return None
        setting = self._ring().setting
        pairs = setting.branches or []
        return _parametrised((f.spelled(setting.kind.names) for f in pair) for pair in pairs)

    def _check_equations(self) -> None:
        if self._germs():
            cause = "the parametrisation comes back to the point, so its germ has no equation"
            raise InputError(cause, "for the whole curve, use Ideal(a.generators)")

    def _polynomials(self) -> list[Polynomial]:
        return self._equations.polynomials()[0]

    def _ring(self) -> Equations:
        """Give the equations in whose letters the polynomials are written."""
        return self._equations

    @property
    def generators(self) -> list[Value]:
        """The generators, as they were understood."""
        return list(map(self._ring().setting.kind.polynomial, self._polynomials()))

    @property
    def variables(self) -> tuple[Value, ...]:
        """The variables, in order."""
        return self._ring().variables()

    @property
    def point(self) -> tuple[Value, ...] | None:
        """The point, if one was chosen."""
        return self._ring().point()

    @property
    def field(self) -> Value:
        """The minimal polynomials of the letters of the field, or the field of Sage."""
        return self._ring().field()

    @property
    def surface(self) -> Surface | None:
        """The surface that it lies on, unless that is the plane."""
        given = self._ring().surface()
        if given is None:
            return None
        return Surface(given, point=self.point, variables=self.variables, field=self.field)

    def at(self, point: Given) -> Ideal:
        """Give the same ideal at another point, which may be one of its `singular_points`.

        >>> curve = Ideal("y^2-(x^2-2)^3")
        >>> curve.at(curve.singular_points()[0]).multiplier_ideal("5/6").generators
        ['(x-a)', 'y']
        """
        point, field = (
            (point.point, point.field) if isinstance(point, SingularPoint) else (point, self.field)
        )
        return self._moved(point, field)

    def _moved(self, point: Given, field: Given) -> Ideal:
        surface, given = self._ring().surface(), self._germs() or self.generators
        return _ideal_of(
            _equations.read("ideal", [given], point, self.variables, field, None, surface)
        )

    def resolution(self, *, singular: bool | str | os.PathLike[str] = False) -> Resolution:
        """Give the minimal log-resolution at the point.

        With `singular=True`, or the path of its executable, Singular resolves in our place.

        >>> Ideal("y^2-x^3").resolution().self_intersections
        [-3, -2, -1]
        """
        program = None if singular is False else _program(singular)
        answer = _core.resolve(self._input.value(), None, program).answer({})
        return Resolution._of(answer["resolution"], self._equations.given_kind)

    def compare(self, *, singular: bool | str | os.PathLike[str] = True) -> Comparison:
        """Resolve both with Singular, which must be installed, and with the built-in resolver.

        On a surface, only the graph of the surface is compared.
        """
        return Comparison(**_core.compare(self._input.value(), _program(singular)).answer({}))

    def _complete(self, report: _core.Report) -> CompleteIdeal:
        return self._ideal(report.answer(self._kind.latex), report.graph())

    def integral_closure(self, *, globally: bool = False) -> CompleteIdeal:
        """Give the integral closure.

        >>> Ideal("x^2, y^2").integral_closure().generators
        ['x^2', 'x*y', 'y^2']
        """
        return self._complete(_core.closure(self._input.value(), bool(globally)))

    def adjoint(self, *, globally: bool = False) -> CompleteIdeal:
        """Give the adjoint ideal of a reduced curve or of an m-primary ideal.

        >>> Ideal("y^2-x^5").adjoint().colength
        2
        """
        return self._complete(_core.adjoint(self._input.value(), bool(globally)))

    def threshold(self, of: Given) -> Value:
        """Give the least c for which J(a^c) at the point does not contain a polynomial or ideal.

        So f lies in J(a^c) just when `c < a.threshold(f)`.

        >>> Ideal("y^2-x^5").threshold("x")
        Fraction(9, 10)
        """
        both = read_together("mixed", [self, of], None, None, None, None)
        return self._number(_core.threshold(both.input.value()).answer({})["threshold"])

    def branches(self, order: Number = None) -> Branches:
        """List the Puiseux series of a plane curve, one for each set of conjugate branches.

        They have the terms below t^`order`, or else pass every characteristic exponent and contact.

        >>> Ideal("y^2-x^3-x^4").branches(order=8)[0]
        <branch x = t^2, y = t^3+1/2*t^5-1/8*t^7+O(t^8)>
        """
        n = None if order is None else integer(order, range(1, 2**32), "an order, from 1")
        return Branches(Recipe(_core.branches, self._input, n), self._equations.setting)

    def arrows(self) -> list[tuple[Value, list[Value]]]:
        """List the factors through the point as they were given, each with its arrows.

        The k-th arrow is the k-th variable of the multivariable Alexander polynomial.

        >>> Ideal("(y^2-x^3)*(x^2+y^2)").arrows()
        [('x^2+y^2', [4, 5]), ('y^2-x^3', [6])]
        """
        found = _core.resolve(self._input.value(), None, None).factors(self._kind.latex)
        return [(self._kind.polynomial(f), self._kind.numbers(arrows)) for f, arrows in found]

    def singular_points(self, *, tjurina: bool = False) -> SingularPoints:
        """List every singular point, with one entry for each set of conjugate points.

        An affine curve also gets those of its closure that lie at infinity. With `tjurina`, each
        point of a reduced curve has its Tjurina number.

        >>> [(p.type, p.count) for p in Ideal("(x^2+y^2)^3+(y^3+z^3)^2").singular_points()]
        [('A2', 2), ('A2', 4)]
        """
        points = Recipe(_core.points, self._input, bool(tjurina))
        return SingularPoints(points, self._equations.setting)

    def factors(self) -> list[CurveFactor]:
        """List the components of a plane curve, with one entry for each set of conjugate ones.

        >>> Ideal("x^4-y^4").factors()
        [<x-y>, <x+y>, <2 conjugates of x+a*y where a^2+1 = 0>]
        """
        return curve_factors(Recipe(_core.points, self._input).value(), self._equations.setting)

    def genus(self) -> Value:
        """Give the sum of the geometric genera of the components of a reduced curve.

        >>> Ideal("x^4+y^4-1").genus()
        3
        """
        return self._invariant("genus", globally=True)

    def to_sage(self) -> Value:
        """Give Sage's own ideal, in the ring that went in."""
        kind: Any = self._ring().setting.kind
        if not hasattr(kind, "ideal"):
            raise InputError("the ideal came from no ring of Sage", "use R.ideal(a.generators)")
        surface = self._ring().setting.surface
        # With no quotient ring to hold it, an ideal on a surface includes its equations.
        equations = kind.surface(surface) if surface and kind.quotient is None else []
        return kind.ideal(self.generators + equations, self._is_at_origin())

    def _is_at_origin(self) -> bool:
        return self._ring().setting.is_at_origin()

    def _cell(self) -> Cell:
        return cell(self._polynomials(), self._ring().setting.kind.names)

    def _latex_(self) -> str:
        return r"\left(" + ", ".join(f.latex for f in self._polynomials()) + r"\right)"

    def _repr_latex_(self) -> str:
        return f"${self._cell().latex()}$"

    def __repr__(self) -> str:
        setting = self._ring().setting
        generators = repr(", ".join(f.spelled(setting.kind.names) for f in self._polynomials()))
        if setting.surface is None:
            germs = self._germs()
            return f"Ideal({self._arguments(repr(germs) if germs else generators)})"
        return f"{self._surface_text()}.ideal({generators})"

    def _surface_text(self) -> str:
        setting = self._ring().setting
        equations = ", ".join(f.spelled(setting.kind.names) for f in setting.surface or [])
        return f"Surface({self._arguments(repr(setting.name or equations))})"

    def _arguments(self, first: str) -> str:
        setting = self._ring().setting
        names, arguments = setting.kind.names, [first]
        if setting.variables not in (["x", "y"], ["x", "y", "z"]) or any(
            v != names.get(v, v) for v in setting.variables
        ):
            arguments.append(f"variables={[names.get(v, v) for v in setting.variables]}")
        if setting.declared:
            arguments.append(f"field={[minimal.spelled(names) for minimal in setting.declared]}")
        if setting.point:
            arguments.append(f"point={tuple(c.spelled(names) for c in setting.point)}")
        return ", ".join(arguments)

    def _written(self) -> tuple[object, ...]:
        setting = self._ring().setting
        names = setting.kind.names
        return (
            self._germs() or frozenset(f.spelled(names) for f in self._polynomials()),
            tuple(f.spelled(names) for f in setting.surface or []) or setting.name,
            tuple(names.get(variable, variable) for variable in setting.variables),
            tuple(minimal.spelled(names) for minimal in setting.declared),
            tuple(c.spelled(names) for c in setting.point or [] if not setting.is_at_origin()),
        )

    def __eq__(self, other: object) -> bool:
        """Say whether the generators are written alike, in the same ring and at the same point.

        That is equality for the ideals that come of one input. For others, ask `a <= b <= a`.
        """
        return self._written() == other._written() if isinstance(other, Ideal) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._written())

    _comes_of_global = False

    def _is_global(self) -> bool:
        """Say whether it is an ideal of the polynomial ring, and not of a local ring."""
        setting = self._ring().setting
        is_projective = setting.surface is None and len(setting.variables) == 3
        return self._comes_of_global or (is_projective and setting.point is None)

    def _beside(self, other: Given) -> Equations:
        """Read it and another in one ring. A polynomial joins its generators, as it may be 0."""
        second = other if isinstance(other, Ideal) else [*self.generators, *as_list(other)]
        return read_together("mixed", [self, second], None, None, None, None)

    def __contains__(self, other: Given) -> bool:
        """Say whether it contains a polynomial or an ideal.

        That is asked in the local ring of its point, or in the polynomial ring if it is global.

        >>> "x" in Ideal("x*(x-1), y"), "x" in Ideal("y^2-x^5").multiplier_ideal("9/10")
        (True, False)
        """
        return _core.contains(self._beside(other).input.value(), self._is_global())

    def __le__(self, other: Ideal) -> bool:
        """Say whether it lies `in` another.

        >>> a = Ideal("x^2, y^3")
        >>> a.multiplier_ideal(2) <= a.multiplier_ideal(1) ** 2
        True
        """
        return self in other if isinstance(other, Ideal) else NotImplemented

    def __lt__(self, other: Ideal) -> bool:
        return self in other and other not in self if isinstance(other, Ideal) else NotImplemented

    def _made(self, ring: Equations, products: Iterable[Product], other: Given = None) -> Ideal:
        for operand in (self, other):
            if isinstance(operand, Ideal):
                operand._check_equations()
        ideal = _ideal_of(generated(ring, products))
        is_local = isinstance(other, Ideal) and not other._is_global()
        ideal._comes_of_global = self._is_global() and not is_local
        return ideal

    def __add__(self, other: Given) -> Ideal:
        """Give the sum with an ideal, or with the ideal of a polynomial.

        >>> Ideal("x^2, y^3") + Ideal("x*y") + "x^2"
        Ideal('x^2, y^3, x*y')
        """
        both = self._beside(other)
        return self._made(both, ([(f, 1)] for ideal in both.polynomials() for f in ideal), other)

    def __mul__(self, other: Given) -> Ideal:
        """Give the product with an ideal, or with a polynomial.

        >>> Ideal("x, y") * Ideal("x, y^2")
        Ideal('x^2, x*y^2, x*y, y^3')
        """
        both = read_together("mixed", [self, other], None, None, None, None)
        ours, theirs = both.polynomials()
        return self._made(both, ([(f, 1), (g, 1)] for f in ours for g in theirs), other)

    __radd__, __rmul__ = __add__, __mul__

    def __pow__(self, exponent: Number) -> Ideal:
        """Give a power.

        >>> Ideal("x, y^2") ** 2
        Ideal('x^2, x*y^2, y^4')
        """
        n = integer(exponent, range(2**32), "a natural number below 2^32")
        return self._made(self._ring(), powers(self._polynomials(), n))


def _ideal_of(equations: Equations) -> Ideal:
    ideal = Ideal.__new__(Ideal)
    ideal._equations = equations
    return ideal


class Surface(Ideal):
    """A normal surface at a point. As an `Ideal`, it is the maximal ideal of that point.

    `equations` are as the generators of an `Ideal`, in any number of variables, or a quotient ring
    of Sage, or a name such as "E8" or "1/7(1,5)". The options are those of `Ideal`.

    >>> X = Surface("x^2+y^3+z^5")
    >>> X.lct(), X.resolution().is_rational
    (Fraction(1, 6), True)
    >>> X.ideal("z")
    Surface('x^2+y^3+z^5').ideal('z')
    """

    def __init__(
        self,
        equations: Given,
        *,
        point: Given = None,
        variables: Given = None,
        field: Given = None,
        values: Mapping[Given, Given] | None = None,
    ) -> None:
        """Read the equations. Nothing is resolved until it is asked for."""
        self._equations = _equations.read("ideal", [], point, variables, field, values, equations)
        self._has_variables = variables is not None or bool(self._equations.setting.surface)

    @property
    def equations(self) -> list[Value]:
        """The equations, as they were understood. A cyclic quotient has none."""
        setting = self._equations.setting
        given = setting.kind.surface(setting.surface or [])
        return list(given if isinstance(given, list) else given.defining_ideal().gens())

    @property
    def name(self) -> str | None:
        """The name that it was given by."""
        return self._equations.setting.name

    def ideal(self, *generators: Given, values: Mapping[Given, Given] | None = None) -> Ideal:
        """Give a curve or an ideal on it, at its point.

        On a cyclic quotient they are written in two coordinates of the plane above.

        >>> Surface("xy = z^2").ideal("x").jumping_numbers(to=1)
        [Fraction(1, 2), Fraction(1, 1)]
        >>> Surface("1/7(1,5)").ideal("u^7+v^7").lct()
        Fraction(2, 7)
        """
        given = generators[0] if len(generators) == 1 else generators
        variables = self.variables if self._has_variables else None
        surface = self._equations.surface()
        return _ideal_of(
            _equations.read("ideal", [given], self.point, variables, self.field, values, surface)
        )

    def singular_points(self, *, tjurina: bool = False) -> SingularPoints:
        """List every singular point, with one entry for each set of conjugate points.

        One equation in three variables has its affine points, and a homogeneous one in four its
        projective points.

        >>> [(p.type, p.count) for p in Surface("x*y+(z^2-2)^3").singular_points()]
        [('A2', 2)]
        """
        return super().singular_points(tjurina=tjurina)

    def at(self, point: Given) -> Ideal:
        """Give the surface at another point, which may be one of its `singular_points`.

        >>> X = Surface("x*y+(z^2-2)^3")
        >>> X.at(X.singular_points()[0]).resolution().self_intersections
        [-2, -2]
        """
        if not isinstance(point, SingularPoint):
            return self._moved(point, self.field)
        if len(self.variables) == len(point.point):
            raise InputError("a projective surface is studied in a chart", "set one variable to 1")
        return self._moved(point.point[:-1], point.field)

    def _moved(self, point: Given, field: Given) -> Surface:
        surface = self._equations.surface()
        return Surface(surface, point=point, variables=self.variables, field=field)

    def __repr__(self) -> str:
        return self._surface_text()


class CompleteIdeal(Ideal):
    """An integrally closed ideal that was computed. It can be asked all that any `Ideal` can.

    Its `generators` are right in the polynomial ring too: they have no isolated common zero away
    from the point. That may take two more than the `minimal_generators` of the local ring. In Sage
    and SymPy they also lose any common factor that misses the point.

    >>> ideal = Ideal("y^2-x^3").multiplier_ideal("5/6")
    >>> ideal, ideal.divisor, ideal.colength
    (Ideal('x, y'), [1, 1, 2, 0], 1)
    >>> ideal.lct()
    Fraction(2, 1)
    """

    _parent: Equations
    _data: Record

    @classmethod
    def _of(cls, parent: Equations, data: Record, graph: _core.Input | None) -> CompleteIdeal:
        ideal = cls.__new__(cls)
        ideal._equations = parent.beside(data["generators"]["in_ring"])
        ideal._parent, ideal._data = parent, data
        if graph is not None and parent.setting.surface is None:
            ideal._data = data | {"colength": graph.colength(data["divisor"])}
        return ideal

    def _polynomials(self) -> list[Polynomial]:
        return list(self._data["generators"]["in_ring"])

    def _ring(self) -> Equations:
        return self._parent

    def _is_at_origin(self) -> bool:
        return self._data["divisor"] is not None and super()._is_at_origin()

    @property
    def generators(self) -> list[Value]:
        """Generators in the polynomial ring."""
        generators = super().generators
        if self._data["divisor"] is None or self._parent.setting.surface is not None:
            return generators
        if self._data["colength"] != math.inf:
            return generators
        variables = self.variables
        point = dict(zip(variables, self.point or [0] * len(variables), strict=True))
        return self._parent.setting.kind.through(generators, point)

    @property
    def minimal_generators(self) -> list[Value]:
        """A minimal set of generators in the local ring, or a Gröbner basis in the whole plane."""
        return list(map(self._parent.setting.kind.polynomial, self._data["generators"]["minimal"]))

    @property
    def divisor(self) -> list[Value] | None:
        """At a point, its antinef divisor on the resolution of the input."""
        divisor: list[Value] | None = self._parent.given_kind.numbers(self._data["divisor"])
        return divisor

    @property
    def colength(self) -> Value:
        """Its colength, which is infinite if it vanishes on a curve."""
        if self._parent.setting.surface is not None:
            return self._number(self._parent.input.value().colength(self._data["divisor"]))
        return self._number(self._data["colength"])

    def _is_global(self) -> bool:
        return self._data["divisor"] is None


def read_together(
    shape: str,
    operands: Sequence[Given],
    point: Given,
    variables: Given,
    field: Given,
    values: Mapping[Given, Given] | None,
) -> Equations:
    """Read ideals in one ring. The point, variables and field of an `Ideal` hold for all."""
    ideals = [operand for operand in operands if isinstance(operand, Ideal)]
    placed = [ideal for ideal in ideals if ideal.point is not None]
    if placed and point is not None:
        raise InputError("an Ideal has a point already", "move it with its method at()")
    if any(
        (ideal.point, ideal.variables) != (placed[0].point, placed[0].variables) for ideal in placed
    ):
        raise InputError("the ideals are at different points", "move one with its method at()")
    if placed and variables is not None:
        raise InputError("an Ideal with a point has its variables already")
    surfaces = [ideal._ring().surface() for ideal in ideals]
    if len({ideal._written()[1] for ideal in ideals if len(ideals) > 1}) > 1:
        raise InputError("the ideals lie on different surfaces")
    if ideals:
        point = placed[0].point if placed else point
        variables = (placed or ideals)[0].variables if variables is None else variables
        # A polynomial that is given twice is taken once, and two for one letter are refused.
        fields = [ideal.field for ideal in ideals] + ([] if field is None else [field])
        field = list(dict.fromkeys(level for tower in fields for level in as_list(tower)))
    generators = [(a._germs() or a.generators) if isinstance(a, Ideal) else a for a in operands]
    return _equations.read(shape, generators, point, variables, field, values, *surfaces[:1])


def _parametrised(branches: Iterable[Iterable[str]]) -> str:
    return f"param({'; '.join(map(', '.join, branches))})"


def _positive(numbers: object) -> list[int]:
    return [
        integer(n, range(1, 2**63), "a positive integer below 2^63")
        for n in listed(numbers, "integers")
    ]


def _program(singular: object) -> str | os.PathLike[str]:
    """Give the path of Singular, which is empty if the library is to find it."""
    if singular is not True and not isinstance(singular, str | os.PathLike):
        raise InputError(f"not the path of Singular: {described(singular)}", "give a path, or True")
    if isinstance(singular, str | os.PathLike):
        return checked_path(singular)
    # Sage may set this variable for its own Singular, and any other then fails.
    folder = None if os.environ.get("MULT_IDEALS_SINGULAR") else os.environ.get("SINGULAR_BIN_DIR")
    return (folder and shutil.which("Singular", path=folder)) or ""
