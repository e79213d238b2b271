"""Reading what a user gives, and saying it back in the same kind."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from . import _core
from ._errors import InputError, LimitError
from ._kind import Kind, Value, new_letters, root_text
from ._numbers import described, exact, listed, plain, system
from ._polynomial import Polynomial, Terms
from ._recipe import Recipe
from ._writer import Given, Statement, Writer, as_list, variable_list

TEXT = Kind()


@dataclass(frozen=True)
class Setting:
    """The ring and the point of some equations, as the library understood them."""

    kind: Kind
    """It knows every letter."""
    variables: list[str]
    levels: int
    """The height of the tower of the field."""
    declared: list[Polynomial]
    """The minimal polynomials of the letters that are not written as roots."""
    roots: dict[str, str]
    """The library's text for each of the others."""
    point: list[Polynomial] | None
    surface: list[Polynomial] | None
    """The equations of the surface that they lie on. A cyclic quotient has none."""
    name: str | None
    """The name of that surface."""
    branches: list[tuple[Polynomial, Polynomial]] | None = None
    """The coordinates of the branches that a curve was given by."""
    has_equations: bool = True
    """It is false for a germ whose parametrisation comes back to the point."""

    def is_at_origin(self) -> bool:
        """Say whether the point is the origin, as it is by default."""
        return not any(coordinate.terms for coordinate in self.point or [])


class Equations:
    """One or more ideals that the library has read."""

    __slots__ = ("_setting", "given_kind", "input")

    def __init__(self, kind: Kind, native: Recipe[_core.Input]) -> None:
        self.given_kind = kind
        """It knows the user's letters, but not yet those that the library added."""
        self.input = native
        self._setting: Setting | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Equations, (self.given_kind, self.input)

    @property
    def setting(self) -> Setting:
        """Its ring and its point."""
        if self._setting is None:
            self._setting = _setting(self.input.value(), self.given_kind.extended())
        return self._setting

    def polynomials(self) -> list[list[Polynomial]]:
        """Give the generators of each ideal."""
        return self.input.value().generators(self.setting.kind.latex)

    def variables(self) -> tuple[Value, ...]:
        """Give the variables in the user's kind."""
        values = self.setting.kind.values
        return tuple(values.get(letter, letter) for letter in self.setting.variables)

    def field(self) -> Value:
        """Give the field in the user's kind."""
        return self.setting.kind.field(self.setting.declared)

    def point(self) -> tuple[Value, ...] | None:
        """Give the point in the user's kind, if one was chosen."""
        point = self.setting.point
        return None if point is None else tuple(map(self.setting.kind.constant, point))

    def surface(self) -> Given:
        """Give the surface as `Surface` takes it, unless that is the plane."""
        setting = self.setting
        if setting.surface is None or setting.name:
            return setting.name
        return setting.kind.surface(setting.surface)

    def beside(self, generators: Sequence[Polynomial]) -> Equations:
        """Give another ideal of the same ring, at the same point. It is built when it is needed."""
        building = Recipe(_core.beside, self.input, [generator.terms for generator in generators])
        return Equations(self.given_kind, building)


def _setting(native: _core.Input, kind: Kind) -> Setting:
    facts = native.setting(kind.latex)
    for variable in facts["variables"]:
        kind.learn_variable(variable)
    # A root that a declared letter rests on must stay a letter.
    letters, rooted = new_letters(facts["field"]), {root["letter"] for root in facts["roots"]}
    declared = max((i + 1 for i, letter in enumerate(letters) if letter not in rooted), default=0)
    roots: dict[str, str] = {}
    for index in range(len(facts["roots"])):
        root = facts["roots"][index]
        if root["letter"] in letters[declared:]:
            roots[root["letter"]] = root_text(root["radicand"].spelled(roots), root["index"])
            kind.learn_root(root["letter"], root["radicand"], root["index"])
            # The LaTeX of what follows may hold this root.
            facts = native.setting(kind.latex)
    rest = (facts[key] for key in ("point", "surface", "name", "branches", "has_equations"))
    return Setting(kind, facts["variables"], len(letters), facts["field"][:declared], roots, *rest)


def kind_of(values: Sequence[object]) -> Kind:
    """Give the kind for the numbers that come of these."""
    systems = set(map(system, values))
    if "sympy" in systems:
        from ._sympy import SymPyKind

        return SymPyKind()
    if "sage" in systems:
        from ._sage import SageKind

        return SageKind()
    return TEXT


def _generators(given: object) -> list[Given]:
    generators = as_list(given)
    if any(system(generator) == "sage" for generator in generators):
        from . import _sage

        generators = [entry for generator in generators for entry in _sage.generators(generator)]
    if not generators:
        raise InputError("no polynomial", 'give one such as "y^2-x^3"')
    return generators


def _writer(statement: Statement) -> Writer:
    """Choose by the polynomials. A number does not count, as Sage's preparser makes all its own."""
    systems = {system(f) for f in statement.polynomials() if system(f) and exact(f) is None}
    if len(systems) > 1:
        raise InputError("polynomials of both SymPy and Sage", "give one kind at a time")
    if "sage" in systems:
        from ._sage import SageWriter

        return SageWriter(statement)
    others = [*statement.field, *statement.coordinates(), *statement.values.values()]
    is_sympy = "sympy" in map(system, statement.polynomials())
    if is_sympy or "sympy" in map(system, others):
        from ._sympy import SymPyWriter, TextWriter

        return (SymPyWriter if is_sympy else TextWriter)(statement)
    return Writer(statement)


def _handed(
    ideals: list[list[Given]], statement: Statement, writer: Writer
) -> list[str] | list[list[Terms]]:
    """Give the terms of the generators if all have them, and otherwise text.

    The reader is needed too where it chooses the variables, or says whether a value was used.
    """
    built = [[terms for f in ideal if (terms := writer.terms(f)) is not None] for ideal in ideals]
    is_whole = list(map(len, built)) == list(map(len, ideals))
    if is_whole and writer.variables and not statement.values:
        return built
    return [", ".join(map(writer.text, ideal)) for ideal in ideals]


def read_text(text: str) -> Equations:
    """Read one text with no options, as quickly as can be."""
    native = Recipe(_core.read, "ideal", (plain(text),), (), (), (), None)
    native.value()
    return Equations(TEXT, native)


def read(
    shape: str,
    ideals: Sequence[object],
    point: object,
    variables: object,
    field: object,
    values: object,
    surface: object = None,
) -> Equations:
    """Read one "ideal", several "mixed" ones, or the two parts of a "quotient".

    On a surface, no ideal at all stands for its maximal ideal.
    """
    if values is not None and not isinstance(values, Mapping):
        raise InputError(f"not a dict of values: {described(values)}", 'write values={"t": 2}')
    statement = Statement(
        ideals=list(map(_generators, ideals)),
        point=point if point is None or isinstance(point, str) else listed(point, "coordinates"),
        variables=[],
        field=[] if field is None else as_list(field),
        values=values or {},
        surface=None if surface is None else _generators(surface),
    )
    if "sage" in map(system, statement.polynomials()):
        from . import _sage

        statement = _sage.lifted(statement)
    statement = replace(statement, variables=variable_list(variables, bool(statement.surface)))
    try:
        writer = _writer(statement)
        texts = _handed(statement.ideals, statement, writer)
        on = _handed([statement.surface], statement, writer) if statement.surface else []
        parameters = [(writer.name(t), writer.text(value)) for t, value in statement.values.items()]
        place = None if point is None else ", ".join(map(writer.text, as_list(statement.point)))
    except RecursionError:
        raise LimitError("an expression is nested too deeply", "expand it first") from None
    native = Recipe(
        _core.read, shape, texts, writer.variables, writer.field, parameters, place, *on
    )
    equations = Equations(writer.kind, native)
    _check_texts(statement, equations)
    return equations


def _check_texts(statement: Statement, equations: Equations) -> None:
    """Refuse texts in a list that ran into one another, as after a comment or an open bracket."""
    equations.input.value()
    if any(len(ideal) > 1 and str in map(type, ideal) for ideal in statement.ideals):
        for given, understood in zip(statement.ideals, equations.polynomials(), strict=True):
            # On a surface, the generator 0 is dropped.
            zeros = sum(str(f).strip() == "0" for f in given) if statement.surface else 0
            if len(given) > 1 and len(given) - zeros != len(understood):
                cause = f"a list of {len(given)} entries was read as {len(understood)} polynomials"
                raise InputError(cause, "give one polynomial in each entry")
    if type(equations.given_kind) is not Kind:
        # A kind may refuse a letter, and should do so now.
        _ = equations.setting
