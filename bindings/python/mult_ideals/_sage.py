"""Sage's polynomials and ideals, in and out. This is imported only once one of them is met.

It needs no `sage.all`, which a modular installation lacks.
"""

from __future__ import annotations

import contextlib
import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from . import _sage_start  # noqa: F401

# isort: split
from sage.arith.misc import gcd
from sage.categories.number_fields import NumberFields
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.rings import abc
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.ideal import Ideal_generic
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as Univariate
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.quotient_ring import QuotientRing_nc
from sage.rings.quotient_ring_element import QuotientRingElement
from sage.rings.rational_field import QQ
from sage.structure.element import Element, get_coercion_model
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent

from ._errors import InputError
from ._kind import Coordinates, Kind, Value, new_letters
from ._numbers import described, exact, number_text
from ._polynomial import Polynomial, Terms
from ._writer import Alphabet, Given, Statement, Writer

_RING_HINT = "give polynomials over QQ or a number field, as after R.<x,y> = QQ[]"


class SageKind(Kind):
    """Gives Sage's numbers, and elements of the ring that went in."""

    quotient: Value = None
    """The quotient of that ring, on a surface that went in as one."""

    def __init__(self, ring: Value = None, constants: Value = QQ) -> None:
        super().__init__()
        self.ring, self.constants = ring, constants

    def learn(self, letter: str, generator: Value) -> None:
        """Take in the generator that a letter stands for."""
        self.values[letter], self.names[letter] = generator, str(generator)
        self.latex[letter] = f"{{{latex(generator)}}}"

    def learn_variable(self, letter: str) -> None:
        if letter not in self.values:
            # Only the results that hold it leave the ring.
            wider = PolynomialRing(self.constants, [*_variables(self.ring), letter])
            self.learn(letter, wider.gens()[-1])

    def learn_root(self, letter: str, radicand: Polynomial, index: int) -> None:
        raise InputError(
            "a root in text beside polynomials of Sage",
            "give it as an element of a number field, as after K.<a> = QuadraticField(2)",
        )

    def number(self, number: int | Fraction | float) -> Value:
        if isinstance(number, float):
            return Infinity
        return (
            ZZ(number) if isinstance(number, int) else ZZ(number.numerator) / ZZ(number.denominator)
        )

    def polynomial(self, polynomial: Polynomial) -> Value:
        element = self._lift(polynomial)
        return element if self.quotient is None else self.quotient(element)

    def _lift(self, polynomial: Polynomial) -> Value:
        return self.ring.zero() + self.evaluate(polynomial.terms, self.values)

    def surface(self, equations: Sequence[Polynomial]) -> Value:
        return list(map(self._lift, equations)) if self.quotient is None else self.quotient

    def through(self, generators: list[Value], point: Mapping[Value, Value]) -> list[Value]:
        ring = get_coercion_model().common_parent(*generators)
        names = _variables(ring)
        flat = PolynomialRing(self.constants, len(names), names)
        values = {str(variable): value for variable, value in point.items()}
        place = {v: values[str(v)] for v in flat.gens() if str(v) in values}
        factors = _common_factors([flat(f) for f in generators])
        stray = flat.prod(f**power for f, power in factors if f.subs(place) != 0)
        return generators if stray == 1 else [ring(flat(f) // stray) for f in generators]

    def constant(self, polynomial: Polynomial) -> Value:
        return self.constants(self.evaluate(polynomial.terms, self.values))

    def invariant(self, polynomial: Polynomial, letters: Sequence[str]) -> Value:
        return self.rational_invariant(polynomial, letters).change_ring(ZZ)

    def rational_invariant(self, polynomial: Polynomial, letters: Sequence[str]) -> Value:
        ring = PolynomialRing(QQ, list(letters))
        return ring(self.evaluate(polynomial.terms, dict(zip(letters, ring.gens(), strict=True))))

    def field(self, minimal: Sequence[Polynomial]) -> Value:
        return self.constants

    def point(
        self, coordinates: Coordinates, minimal: Sequence[Polynomial], known: int
    ) -> tuple[Value, Value]:
        field, values = self._extension(minimal, known)

        def number(polynomial: Polynomial | None) -> Value:
            return field(self.evaluate(polynomial.terms, values) if polynomial else 1)

        return tuple(number(a) / number(b) for a, b in coordinates), field

    def component(
        self, equation: Polynomial, minimal: Sequence[Polynomial], known: int
    ) -> tuple[Value, Value]:
        field, values = self._extension(minimal, known)
        roots = new_letters(minimal)
        names = {letter: self.names[letter] for letter in equation.letters() if letter not in roots}
        ring = PolynomialRing(field, list(dict.fromkeys([*_variables(self.ring), *names.values()])))
        values |= {letter: ring.gens_dict()[name] for letter, name in names.items()}
        return ring(self.evaluate(equation.terms, values)), field

    def branch(
        self, pair: Sequence[Polynomial], parameter: str, minimal: Sequence[Polynomial], known: int
    ) -> tuple[list[Value], Value]:
        field, values = self._extension(minimal, known)
        ring = PolynomialRing(field, parameter)
        values[parameter] = ring.gen()
        return [ring(self.evaluate(f.terms, values)) for f in pair], field

    def _extension(
        self, minimal: Sequence[Polynomial], known: int
    ) -> tuple[Value, dict[str, Value]]:
        """Give the field with these minimal polynomials, and the value of each letter."""
        field, values = self.constants, dict(self.values)
        for letter, polynomial in list(zip(new_letters(minimal), minimal, strict=True))[known:]:
            values[letter] = PolynomialRing(field, "x").gen()
            # The library has proved it irreducible.
            monic = self.evaluate(polynomial.terms, values).monic()
            field = field.extension(monic, letter, check=False)
            values[letter] = field.gen()
        return field, values

    def matrix(self, rows: list[list[int]]) -> Value:
        return matrix(ZZ, rows)

    def ideal(self, generators: list[Value], is_at_origin: bool) -> Value:
        """Give Sage's ideal. A ring with a local order would see only its part at the origin."""
        if self.quotient is not None:
            return self.quotient.ideal(generators)
        ring = get_coercion_model().common_parent(self.ring, *generators)
        if not is_at_origin and hasattr(ring, "term_order") and not ring.term_order().is_global():
            ring = PolynomialRing(self.constants, _variables(ring))
        return ring.ideal([ring(generator) for generator in generators])


def _common_factors(polynomials: list[Value]) -> list[tuple[Value, int]]:
    """Factor the gcd. Sage cannot over a tower, so that is done over its absolute field."""
    field = polynomials[0].base_ring()
    if field is QQ or field.is_absolute():
        return list(gcd(polynomials).factor())
    ring = polynomials[0].parent()
    absolute = field.absolute_field("mi_root")
    back, forth = absolute.structure()
    flat = ring.change_ring(absolute)
    moved = [flat({key: forth(c) for key, c in f.dict().items()}) for f in polynomials]
    factors = _common_factors(moved)
    return [(ring({key: back(c) for key, c in f.dict().items()}), power) for f, power in factors]


def generators(given: Given) -> list[Given]:
    """Take an ideal or a vector as its entries, and anything else as one generator."""
    if isinstance(given, Ideal_generic):
        return list(given.gens())
    return list(given) if hasattr(given, "dot_product") else [given]


def _is_surface(ring: Given) -> bool:
    return isinstance(ring, QuotientRing_nc) and isinstance(ring.cover_ring().zero(), MPolynomial)


def lifted(statement: Statement) -> Statement:
    """Take a quotient ring as a surface, and its elements as polynomials."""

    def ring_of(given: Given) -> Given:
        return given.parent() if isinstance(given, QuotientRingElement) else given

    def lift(given: Given) -> Given:
        return given.lift() if _is_surface(ring_of(given)) else given

    rings = list(dict.fromkeys(filter(_is_surface, map(ring_of, statement.polynomials()))))
    if not rings:
        return statement
    if any(_is_surface(given) for ideal in statement.ideals for given in ideal):
        raise InputError("a ring, where an ideal is asked for", "give it to Surface")
    quotient, given = rings[0], statement.surface or rings[:1]
    ideal = quotient.defining_ideal()
    is_same = given[0] is quotient or (
        all(f in quotient.cover_ring() for f in given if _is_polynomial(f))
        and all(map(_is_polynomial, given))
        and quotient.cover_ring().ideal(given) == ideal
    )
    if len(rings) > 1 or not is_same:
        raise InputError("elements of the ring of another surface", "convert all to one ring")
    return dataclasses.replace(
        statement,
        ideals=[list(map(lift, generators)) for generators in statement.ideals],
        surface=list(ideal.gens()),
        quotient=quotient,
    )


def _is_polynomial(given: Given) -> bool:
    return isinstance(given, MPolynomial | Univariate)


def _variables(ring: Value) -> list[str]:
    """Give the names of the variables. Those of QQ[x][y] are x and y."""
    inner = _variables(ring.base_ring()) if _is_polynomial(ring.base_ring().zero()) else []
    return inner + list(ring.variable_names())


def _coefficients(ring: Value) -> Value:
    while _is_polynomial(ring.zero()):
        ring = ring.base_ring()
    return ring


def _number_field(ring: Value) -> Value:
    """Give the number field that holds the elements of a ring, or refuse the ring."""
    if isinstance(ring, abc.SymbolicRing):
        raise InputError("an expression of the symbolic ring", _RING_HINT)
    with contextlib.suppress(AttributeError, NotImplementedError):
        if ring.characteristic() != 0:
            raise InputError(
                f"the ring has the characteristic {ring.characteristic()}",
                f"multiplier ideals need characteristic 0: {_RING_HINT}",
            )
    if isinstance(ring, abc.AlgebraicField_common):
        raise InputError(
            f"numbers of the {ring}",
            "move them to a number field, with number_field_elements_from_algebraics()",
        )
    # Each float is checked when it is written.
    if ring is ZZ or isinstance(ring, abc.RealField | abc.RealDoubleField):
        return QQ
    if isinstance(ring, abc.Order):
        return ring.number_field()
    if ring not in NumberFields():
        raise InputError(f"elements of {ring}, which is no number field", _RING_HINT)
    return ring


def _common(parents: list[Value]) -> Value:
    try:
        return get_coercion_model().common_parent(*parents)
    except TypeError:
        shown = " and ".join(dict.fromkeys(str(parent) for parent in parents if parent is not QQ))
        raise InputError(f"no one ring holds {shown}", "convert all to one ring") from None


def _factors(given: Given) -> list[Given]:
    if isinstance(given, FractionFieldElement):
        if not given.denominator().is_unit():
            raise InputError("a quotient of polynomials", "give f/g as Quotient(f, g)")
        return [given.numerator()]
    return [given.unit(), *(f for f, _ in given)] if isinstance(given, Factorization) else [given]


def _terms(given: Given) -> Iterator[tuple[Value, dict[str, int]]]:
    """Give each coefficient with the exponents of its variables."""
    if not _is_polynomial(given):
        yield given, {}
        return
    names = given.parent().variable_names()
    for key, coefficient in given.dict().items():
        exponents = [key] if isinstance(given, Univariate) else key
        powers = {name: int(e) for name, e in zip(names, exponents, strict=True) if e}
        for number, inner in _terms(coefficient):
            yield number, inner | powers


def _levels(field: Value) -> list[Value]:
    """Give the fields of a tower, from the lowest above QQ."""
    return [] if field is QQ else [*_levels(field.base_field()), field]


class SageWriter(Writer):
    """Writes the equations of a statement, of which some are Sage's."""

    def __init__(self, statement: Statement) -> None:
        polynomials = [f for given in statement.polynomials() for f in _factors(given)]
        ring, self._constants = self._ring(polynomials, statement)
        names = _variables(ring)
        if len(set(names)) < len(names):
            raise InputError(f"two variables have one name in {ring}", _RING_HINT)
        parameters = [str(parameter) for parameter in statement.values]
        variables = [str(variable) for variable in statement.variables]
        variables = variables or _chosen(
            [n for n in names if n not in parameters], polynomials, statement
        )
        occurring = [n for f in polynomials for _, powers in _terms(f) for n in powers]
        levels = _levels(self._constants)
        # A ring may have more variables than there are letters, so only a small one gets all.
        wanted = dict.fromkeys(variables + parameters + occurring + names[:3])
        self._alphabet = Alphabet(
            {name: name for name in wanted} | {K: K.variable_names()[0] for K in levels}, levels
        )

        self.kind = kind = SageKind(ring, self._constants)
        # At a projective point, results lie in the ring of a chart.
        is_affine = not (isinstance(statement.point, str) and ":" in statement.point)
        if statement.quotient is not None and statement.quotient.cover_ring() is ring and is_affine:
            kind.quotient = statement.quotient
        for name in wanted:
            if name in names:
                kind.learn(self.name(name), ring(_generator(ring, name)))
        for level in levels:
            kind.learn(self._alphabet.names[level], level.gen())
        self.field = [self._in_letter(level.relative_polynomial(), level) for level in levels]
        self.variables = [self.name(name) for name in variables]
        while len(self.variables) < 2:
            self.variables.append(self._alphabet.partner("".join(self.variables)))

    @staticmethod
    def _ring(polynomials: list[Given], statement: Statement) -> tuple[Value, Value]:
        """Give the ring of the results, and its field, which also holds the point."""
        numbers = [*statement.coordinates(), *statement.values.values()]
        parents = [f.parent() for f in polynomials + numbers if isinstance(f, Element)]
        for field in statement.field:
            if not isinstance(field, Parent):
                raise InputError(f"not a number field of Sage: {described(field)}", _RING_HINT)
            parents.append(field)
        fields = [_number_field(_coefficients(parent)) for parent in parents]
        constants = _common([QQ, *fields])
        if constants not in NumberFields():
            raise InputError("numbers of different fields", "convert all to one number field")
        rings = [f.parent() for f in polynomials if _is_polynomial(f)]
        if not rings:
            raise InputError("no polynomial ring", _RING_HINT)
        ring = _common(list(dict.fromkeys(_over(ring, constants) for ring in rings)))
        return ring, constants

    def name(self, letter: Given) -> str:
        return self._alphabet.names[str(letter)]

    def text(self, given: Given) -> str:
        if isinstance(given, str):
            self._alphabet.check_text(given)
        return super().text(given)

    def terms(self, given: Given) -> Terms | None:
        if isinstance(given, Factorization):
            powers: list[tuple[str | Terms, int]] = []
            for factor, exponent in [(given.unit(), 1), *given]:
                terms = self.terms(factor)
                if terms is None or not 0 <= exponent < 2**32:
                    return None
                powers.append((terms, int(exponent)))
            return [(Fraction(1), powers)]
        if not _is_polynomial(given):
            return super().terms(given)
        return [
            (rational, [*letters, *((self.name(name), e) for name, e in powers.items())])
            for number, powers in _terms(given)
            for rational, letters in self._number_terms(number, self._constants)
        ]

    def _number_terms(self, number: Value, field: Value) -> Terms:
        if field is QQ or _number_field(number.parent()) is QQ:
            return [(exact(number) or Fraction(0), [])]
        letter, coefficients = self._alphabet.names[field], field(number).list()
        return [
            (rational, [*letters, (letter, power)])
            for power, coefficient in enumerate(coefficients)
            for rational, letters in self._number_terms(coefficient, field.base_field())
        ]

    def foreign(self, given: Given) -> str:
        if isinstance(given, Factorization):
            factors = (f"({self.text(factor)})^({exponent})" for factor, exponent in given)
            return "*".join([f"({self.text(given.unit())})", *factors])
        if isinstance(given, FractionFieldElement):
            return f"({self.text(given.numerator())})/({self.text(given.denominator())})"
        if not isinstance(given, Element):
            return super().foreign(given)
        terms = []
        for number, powers in _terms(given):
            if any(name not in self._alphabet.names for name in powers):
                raise InputError(f"not a number: {described(given)}")
            monomial = (f"{self.name(name)}^{exponent}" for name, exponent in powers.items())
            terms.append("*".join([self._number(number, self._constants), *monomial]))
        return _sum(terms)

    def _number(self, number: Value, field: Value) -> str:
        """Write a number of a field so that it can be the first factor of a term."""
        if field is QQ or _number_field(number.parent()) is QQ:
            return number_text(number)
        return f"({self._in_letter(field(number), field)})"

    def _in_letter(self, coefficients: Value, field: Value) -> str:
        """Write a polynomial in the generator of a field, over the field below it."""
        letter, below = self._alphabet.names[field], field.base_field()
        powers = enumerate(coefficients.list())
        return _sum([f"{self._number(c, below)}*{letter}^{power}" for power, c in powers if c])


def _sum(terms: list[str]) -> str:
    return "+".join(terms).replace("+-", "-") or "0"


def _generator(ring: Value, name: str) -> Value:
    names = ring.variable_names()
    return ring.gen(names.index(name)) if name in names else _generator(ring.base_ring(), name)


def _over(ring: Value, field: Value) -> Value:
    """Give the ring with the same variables and order over a field."""
    if _coefficients(ring) is field:
        return ring
    below = ring.base_ring()
    return ring.change_ring(_over(below, field) if _is_polynomial(below.zero()) else field)


def _chosen(names: list[str], polynomials: list[Given], statement: Statement) -> list[str]:
    """Choose the variables among those of a ring, in its order.

    Of three or more, they are those that occur. But forms in a ring of three are projective if the
    last variable occurs or the point has three coordinates, and the point does not have two.
    """
    if len(names) <= 2 or statement.surface:
        return names
    monomials = [[powers for _, powers in _terms(f)] for f in polynomials]
    used = {name for terms in monomials for powers in terms for name in powers}.intersection(names)
    if len(used) > 3:
        raise InputError(
            f"more than three variables: {', '.join([n for n in names if n in used][:8])}",
            "give a parameter a value with values=",
        )
    are_forms = all(
        len({sum(p.get(n, 0) for n in used) for p in terms}) <= 1 for terms in monomials
    )
    point = statement.point or []
    size = len(point.replace(":", ",").split(",") if isinstance(point, str) else point)
    if len(names) == 3 and are_forms and (size == 3 or (size != 2 and names[2] in used)):
        return names
    spare = [name for name in names if name not in used][: max(2 - len(used), 0)]
    return [name for name in names if name in used or name in spare]
