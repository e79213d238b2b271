"""SymPy's expressions, in and out. This is imported only once one of them is met."""

from __future__ import annotations

import functools
import operator
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

import sympy
from sympy.polys.rings import PolyElement

from ._errors import InputError
from ._kind import Coordinates, Kind, Value, new_letters
from ._numbers import described, exact, number_text, plain, system
from ._polynomial import Polynomial, Terms
from ._writer import Alphabet, Given, Statement, Writer


class SymPyKind(Kind):
    """Gives expressions, or `Poly` objects where those went in."""

    def __init__(self) -> None:
        super().__init__()
        self.has_polys = False
        self.variables: tuple[str, ...] = ()

    def learn(self, letter: str, symbol: Value) -> None:
        """Take in the symbol that a letter stands for."""
        self.values[letter], self.names[letter] = symbol, str(symbol)
        self.latex[letter] = f"{{{plain(sympy.latex(symbol))}}}"

    def learn_variable(self, letter: str) -> None:
        self.variables += (letter,)
        if letter not in self.values:
            self.learn(letter, sympy.Symbol(letter))

    def learn_root(self, letter: str, radicand: Polynomial, index: int) -> None:
        self.values[letter] = self.constant(radicand) ** sympy.Rational(1, index)
        super().learn_root(letter, radicand, index)

    def number(self, number: int | Fraction | float) -> Value:
        if isinstance(number, float):
            return sympy.oo
        return sympy.Rational(number.numerator, number.denominator)

    def polynomial(self, polynomial: Polynomial) -> Value:
        expression = self.constant(polynomial)
        if self.has_polys:
            return sympy.Poly(expression, *(self.values[letter] for letter in self.variables))
        return expression

    def through(self, generators: list[Value], point: Mapping[Value, Value]) -> list[Value]:
        factored = [_factored(f.as_expr(), list(point)) for f in generators]
        common = functools.reduce(operator.and_, (powers for _, powers in factored))
        # SymPy may be unable to tell whether a number is zero, and then the factor stays.
        misses = [f for f in common if f.subs(point, simultaneous=True).expand().is_zero is False]
        if not misses:
            return generators
        stray = Counter({f: common[f] for f in misses})
        rest = [c * sympy.prod(f**k for f, k in (powers - stray).items()) for c, powers in factored]
        return [sympy.Poly(f, *point) for f in rest] if self.has_polys else rest

    def constant(self, polynomial: Polynomial) -> Value:
        unknown = {letter: sympy.Symbol(letter) for letter in polynomial.letters()}
        return self.evaluate(polynomial.terms, unknown | self.values)

    def invariant(self, polynomial: Polynomial, letters: Sequence[str]) -> Value:
        return self.evaluate(polynomial.terms, {name: sympy.Symbol(name) for name in letters})

    def point(
        self, coordinates: Coordinates, minimal: Sequence[Polynomial], known: int
    ) -> tuple[Value, Value]:
        values = self._symbols(minimal)

        def number(polynomial: Polynomial | None) -> Value:
            return self.evaluate(polynomial.terms, values) if polynomial else 1

        return tuple(number(a) / number(b) for a, b in coordinates), list(map(number, minimal))

    def component(
        self, equation: Polynomial, minimal: Sequence[Polynomial], known: int
    ) -> tuple[Value, Value]:
        values = self.values | self._symbols(minimal)
        first, *rest = (self.evaluate(f.terms, values) for f in (equation, *minimal))
        return first, rest

    def branch(
        self, pair: Sequence[Polynomial], parameter: str, minimal: Sequence[Polynomial], known: int
    ) -> tuple[list[Value], Value]:
        values = self._symbols(minimal) | {parameter: sympy.Symbol(parameter)}
        x, y, *field = (self.evaluate(f.terms, values) for f in (*pair, *minimal))
        return [x, y], field

    def _symbols(self, minimal: Sequence[Polynomial]) -> dict[str, Value]:
        # A root cannot stand in a minimal polynomial, so here each is a symbol again.
        values = {}
        for letter in new_letters(minimal):
            value = self.values.get(letter)
            values[letter] = value if getattr(value, "is_symbol", False) else sympy.Symbol(letter)
        return values

    def matrix(self, rows: list[list[int]]) -> Value:
        return sympy.Matrix(rows)


def _factored(polynomial: Value, variables: list[Value]) -> tuple[Value, Counter[Value]]:
    """Give its constant, and the exponent of each factor. No product is multiplied out."""
    constant, powers = sympy.Integer(1), Counter[Value]()
    for part in sympy.Mul.make_args(polynomial):
        base, exponent = part.as_base_exp()
        if not base.has(*variables):
            constant *= part
            continue
        roots = not base.free_symbols - set(variables)
        unit, factors = sympy.factor_list(base, *variables, **{"extension": True} if roots else {})
        constant *= unit**exponent
        powers.update({f: k * int(exponent) for f, k in factors})
    return constant, powers


def _expression(given: Given) -> Value:
    """Take an equation or a polynomial of any of SymPy's types as an expression."""
    if isinstance(given, sympy.Poly | PolyElement):
        domain = given.domain if isinstance(given, sympy.Poly) else given.ring.domain
        while getattr(domain, "domain", None) not in (None, domain):
            domain = domain.domain
        if domain.is_FiniteField:
            raise InputError(
                f"the polynomial has the characteristic {domain.characteristic()}",
                "multiplier ideals need characteristic 0: give it over Q or a number field",
            )
        return given.as_expr()
    if isinstance(given, sympy.Equality):
        return given.lhs - given.rhs
    if not isinstance(given, sympy.Expr) or not given.is_commutative:
        raise InputError(f"not a polynomial or a number: {described(given)}")
    return given


def _symbols(given: Given) -> list[Value]:
    """Give the generators of its ring in their order, and then its other symbols by name."""
    if system(given) != "sympy":
        return []
    found, seen, waiting = [], set(), [_expression(given)]
    while waiting:
        part = waiting.pop()
        if part not in seen:
            seen.add(part)
            if part.is_symbol:
                found.append(part)
            elif part.is_Add or part.is_Mul or part.is_Pow:
                waiting += part.args
    return _ring(given) + sorted(found, key=_alphabetical)


def _ring(given: Given) -> list[Value]:
    if isinstance(given, sympy.Poly):
        return [generator for generator in given.gens if generator.is_symbol]
    return list(given.ring.symbols) if isinstance(given, PolyElement) else []


def _alphabetical(symbol: Value) -> tuple[object, ...]:
    """Order as the library orders the variables of a text: x2 comes before x10."""
    name = str(symbol)
    return re.sub(r"\d+", lambda n: n[0].zfill(20), name.lower()), name, symbol.sort_key()


def written(given: Given, name: Callable[[Given], str]) -> str:
    """Write an expression. A product stays a product, which the library can make use of."""

    def write(part: Value) -> str:
        if part.is_symbol:
            return name(part)
        if part.is_Rational or part.is_Float:
            return number_text(part)
        if part is sympy.I:
            return "sqrt(-1)"
        if isinstance(part, sympy.AlgebraicNumber):
            return write(part.as_expr())
        if part.is_Add:
            return "+".join(map(write, part.args)).replace("+-", "-")
        if part.is_Mul:
            first, *others = part.args
            return "*".join(
                [write(first) if first.is_Rational else factor(first), *map(factor, others)]
            )
        if part.is_Pow and part.exp.is_Number and part.exp.is_negative:
            return f"1/({factor(part.base)}^{factor(-part.exp)})"
        if part.is_Pow:
            return f"{factor(part.base)}^{factor(part.exp)}"
        raise InputError(
            f"not a polynomial over a number field: it holds {described(part)}",
            "write an algebraic number with roots, or as a symbol whose polynomial is in field=",
        )

    def factor(part: Value) -> str:
        is_bare = part.is_symbol or (part.is_Integer and part >= 0)
        return write(part) if is_bare else f"({write(part)})"

    return write(_expression(given))


def _terms(part: Value, name: Callable[[Given], str], depth: int) -> Terms | None:
    """Give the terms of a sum of products, with rational numbers and brackets at most so deep."""
    terms: Terms = []
    for summand in sympy.Add.make_args(part):
        number, factors = summand.as_coeff_mul()
        powers: list[tuple[str | Terms, int]] = []
        for base, exponent in (factor.as_base_exp() for factor in factors):
            if not (exponent.is_Integer and 0 <= exponent < 2**32):
                return None
            if base.is_symbol:
                powers.append((name(base), int(exponent)))
            elif base.is_Add and depth and (inner := _terms(base, name, depth - 1)) is not None:
                powers.append((inner, int(exponent)))
            else:
                return None
        terms.append((exact(number) or Fraction(0), powers))
    return terms


class TextWriter(Writer):
    """Writes a point, a field or values of SymPy beside equations that are text."""

    def foreign(self, given: Given) -> str:
        return written(given, self.name) if system(given) == "sympy" else super().foreign(given)


class SymPyWriter(Writer):
    """Writes the equations of a statement, of which some are SymPy's."""

    def __init__(self, statement: Statement) -> None:
        polynomials = statement.polynomials()
        others = [*statement.field, *statement.coordinates(), *statement.values.values()]
        self._symbols = [s for given in polynomials + others for s in _symbols(given)]
        variables = [self._symbol(variable) for variable in statement.variables]
        parameters = [self._symbol(parameter) for parameter in statement.values]
        self._symbols = list(dict.fromkeys(variables + self._symbols + parameters))
        algebraic = [symbol for minimal in statement.field for symbol in _symbols(minimal)]
        self._alphabet = Alphabet({symbol: str(symbol) for symbol in self._symbols}, algebraic)

        self.kind = kind = SymPyKind()
        kind.has_polys = any(isinstance(given, sympy.Poly) for given in polynomials)
        for symbol, letter in self._alphabet.names.items():
            kind.learn(letter, symbol)
        self.field = [self.text(minimal) for minimal in statement.field]
        self.variables = list(map(self.name, variables)) or self._occurring(statement, parameters)

    def _symbol(self, letter: Given) -> Value:
        """Find a symbol by itself, or else by its name, whatever is assumed of it."""
        if isinstance(letter, PolyElement | sympy.Poly):
            letter = letter.as_expr()
        if not isinstance(letter, str) and not getattr(letter, "is_symbol", False):
            raise InputError(f"not a symbol: {described(letter)}")
        if letter in self._symbols:
            return letter
        new = sympy.Symbol(letter) if isinstance(letter, str) else letter
        return next((symbol for symbol in self._symbols if str(symbol) == str(letter)), new)

    def _occurring(self, statement: Statement, parameters: list[Value]) -> list[str]:
        """Choose the variables: those of the ring if there is one, and the others by name."""
        polynomials = statement.polynomials()
        ordered = [symbol for given in polynomials for symbol in _ring(given)]
        ordered += sorted({s for given in polynomials for s in _symbols(given)}, key=_alphabetical)
        numbers = set(re.findall(r"[^\W\d]\w*", " ".join(self.field)))
        names = [self.name(symbol) for symbol in dict.fromkeys(ordered) if symbol not in parameters]
        names = [name for name in names if name not in numbers]
        if statement.surface and len(names) > 2:
            return names
        if len(names) > 2 and not (len(names) == 3 and self._are_forms(polynomials, names)):
            # A ring may have more variables than the equations.
            used = {s for f in polynomials if system(f) for s in _expression(f).free_symbols}
            has_text = any(isinstance(f, str) for f in polynomials)
            names = [name for name in names if has_text or self.kind.values[name] in used]
        if len(names) > 3:
            shown = ", ".join(self.kind.names[name] for name in names[:8])
            raise InputError(
                f"more than three variables: {shown}",
                "declare a parameter with values=, or an algebraic number with field=",
            )
        names = names or [self._alphabet.fresh()]
        if len(names) == 1:
            return sorted([*names, self._alphabet.partner(names[0])])
        return names

    def _are_forms(self, polynomials: list[Given], names: list[str]) -> bool:
        """Say whether the polynomials of a ring are homogeneous. No other is multiplied out."""
        variables = [self.kind.values[name] for name in names]
        in_rings = (_expression(f) for f in polynomials if _ring(f))
        return all(f.is_zero or sympy.Poly(f, *variables).is_homogeneous for f in in_rings)

    def name(self, letter: Given) -> str:
        return self._alphabet.names[self._symbol(letter)]

    def text(self, given: Given) -> str:
        if isinstance(given, str):
            self._alphabet.check_text(given)
        return super().text(given)

    def foreign(self, given: Given) -> str:
        return written(given, self.name) if system(given) == "sympy" else super().foreign(given)

    def terms(self, given: Given) -> Terms | None:
        if system(given) != "sympy":
            return super().terms(given)
        return _terms(_expression(given), self.name, 3)
