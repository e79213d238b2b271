"""What a user gives, as text or as terms for the library. SymPy and Sage extend this."""

from __future__ import annotations

import re
import string
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from ._errors import InputError
from ._kind import Kind
from ._numbers import described, digits, exact, listed, plain
from ._polynomial import Terms

Given: TypeAlias = Any
"""Text, a number, or an object of SymPy or Sage."""


@dataclass(frozen=True)
class Statement:
    """One or more ideals and their options, with every list made a list."""

    ideals: list[list[Given]]
    point: str | list[Given] | None
    variables: list[Given]
    field: list[Given]
    values: Mapping[Given, Given]
    surface: list[Given] | None = None
    """The equations or the name of the surface that the ideals lie on."""
    quotient: Given = None
    """The ring of Sage that those are the equations of."""

    def polynomials(self) -> list[Given]:
        """Give the generators of all the ideals, after the equations of the surface."""
        return [polynomial for ideal in [self.surface or [], *self.ideals] for polynomial in ideal]

    def coordinates(self) -> list[Given]:
        """Give the coordinates of the point, unless it is one text."""
        return self.point if isinstance(self.point, list) else []


def as_list(given: object) -> list[Given]:
    """Take a list, a tuple or an iterator as a list, and anything else as its one entry.

    A polynomial of Sage is iterable too, and that of a SymPy ring is a `dict`.
    """
    return list(given) if isinstance(given, list | tuple | Iterator) else [given]


def variable_list(variables: object, on_surface: bool) -> list[Given]:
    """Take "x,y", "x y" or a list of variables."""
    if variables is None:
        return []
    is_text = isinstance(variables, str)
    names = re.findall(r"[^\s,]+", str(variables)) if is_text else listed(variables, "variables")
    if len(names) not in (2, 3) and not on_surface:
        cause = f"there are two variables, or three homogeneous ones, and not {len(names)}"
        raise InputError(cause, 'name them as in variables=["x", "y"]')
    return names


class Writer:
    """Writes text and numbers, which need no translation."""

    def __init__(self, statement: Statement) -> None:
        self.kind = Kind()
        self.variables = [self.name(variable) for variable in statement.variables]
        self.field = [self.text(minimal) for minimal in statement.field]

    def name(self, letter: Given) -> str:
        """Give the library's name for a variable or a parameter."""
        return plain(str(letter))

    def text(self, given: Given) -> str:
        """Write a polynomial or a number."""
        if isinstance(given, str):
            return plain(given)
        number = exact(given)
        return self.foreign(given) if number is None else digits(number)

    def terms(self, given: Given) -> Terms | None:
        """Give a polynomial by its terms, unless it must be written as text."""
        number = exact(given)
        return None if number is None else [(number, [])]

    def foreign(self, given: Given) -> str:
        """Write what is neither text nor a rational number."""
        raise InputError(
            f"not a polynomial or a number: {described(given)}",
            "give text, SymPy expressions, or Sage polynomials, and only one kind at a time",
        )


class Alphabet:
    """Names for a user's letters that the library's grammar is sure to read as they are meant.

    A letter keeps its own name where it can, as that is what errors and exports show.
    """

    def __init__(self, letters: Mapping[Hashable, str], algebraic: Sequence[Hashable]) -> None:
        """Name the letters, of which the `algebraic` ones generate a field."""
        self.names: dict[Hashable, str] = {}
        self.is_faithful = True
        """Whether every letter has kept its name, so that text can be read beside them."""
        self._taken = set(letters.values())
        for key, name in letters.items():
            # x2 could be x^2: beside x, or in a minimal polynomial, where nothing declares it.
            may_have_index = name[:1] not in letters.values() and key not in algebraic
            is_plain = re.fullmatch("[A-Za-z](_?[0-9])?" if may_have_index else "[A-Za-z]", name)
            if is_plain and name not in self.names.values():
                self.names[key] = name
            else:
                self.names[key], self.is_faithful = self.fresh(), False

    def fresh(self) -> str:
        """Give a name that no letter has, or begins with."""
        stems = {name[:1] for name in self._taken}
        for name in "xyzuvw" + string.ascii_lowercase + string.ascii_uppercase:
            if name not in stems:
                self._taken.add(name)
                return name
        raise InputError("too many letters", "give the variables shorter names")

    def partner(self, name: str) -> str:
        """Give a second variable for a polynomial that has only this one."""
        usual = {"x": "y", "y": "x", "u": "v", "v": "u"}.get(name)
        if usual is None or any(taken.startswith(usual) for taken in self._taken):
            return self.fresh()
        self._taken.add(usual)
        return usual

    def check_text(self, text: str) -> None:
        """Refuse text with letters, if they could be taken for others."""
        if not self.is_faithful and re.search(r"[^\W\d]", text):
            raise InputError(
                f"text beside letters that have long names: {described(text)}",
                "give it in the same kind as the polynomials",
            )
