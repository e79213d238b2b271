"""The kind that results come back in. This one is text and `Fraction`; SymPy and Sage extend it."""

from __future__ import annotations

import copy
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from ._polynomial import Polynomial, Terms

Value: TypeAlias = Any
"""A number or a polynomial, in the kind that went in."""

Record: TypeAlias = dict[str, Any]
"""An answer of the native module."""

Coordinates: TypeAlias = Sequence[tuple[Polynomial, Polynomial | None]]
"""Numerators, each perhaps with a denominator."""


class Kind:
    """Turns the library's data into results, and knows what each of its letters stands for."""

    def __init__(self) -> None:
        self.values: dict[str, Value] = {}
        self.names: dict[str, str] = {}
        """How a letter is shown, where that is not the letter itself."""
        self.latex: dict[str, str] = {}

    def extended(self) -> Kind:
        """Give a copy that can learn further letters."""
        kind = copy.copy(self)
        kind.values, kind.names, kind.latex = dict(self.values), dict(self.names), dict(self.latex)
        return kind

    def learn_variable(self, letter: str) -> None:
        """Take in a variable, which the library may have added."""

    def learn_root(self, letter: str, radicand: Polynomial, index: int) -> None:
        """Take in a letter that stands for a principal root."""
        self.names[letter] = root_text(radicand.spelled(self.names), index)
        degree = "" if index == 2 else f"[{index}]"
        self.latex[letter] = rf"{{\sqrt{degree}{{{radicand.latex}}}}}"

    def number(self, number: int | Fraction | float) -> Value:
        """Convert a number. The only float is infinity."""
        return number

    def numbers(self, data: object) -> Value:
        """Convert the numbers in nested lists and tuples, into new lists and tuples."""
        if isinstance(data, list | tuple):
            return type(data)(map(self.numbers, data))
        if isinstance(data, int | Fraction | float) and not isinstance(data, bool):
            return self.number(data)
        return data

    def record(self, data: Record) -> Record:
        """Convert the numbers among the values of a record."""
        return {key: self.numbers(value) for key, value in data.items()}

    def polynomial(self, polynomial: Polynomial) -> Value:
        """Convert an element of the ring."""
        return polynomial.spelled(self.names)

    def surface(self, equations: Sequence[Polynomial]) -> Value:
        """Convert the equations of a surface."""
        return list(map(self.polynomial, equations))

    def through(self, generators: list[Value], point: Mapping[Value, Value]) -> list[Value]:
        """Drop the common factors that miss the point, in a system that can factor."""
        return generators

    def constant(self, polynomial: Polynomial) -> Value:
        """Convert an element of the field."""
        return self.polynomial(polynomial)

    def invariant(self, polynomial: Polynomial, letters: Sequence[str]) -> Value:
        """Convert a polynomial over Z in letters of its own, such as an Alexander polynomial."""
        return polynomial.text

    def rational_invariant(self, polynomial: Polynomial, letters: Sequence[str]) -> Value:
        """Convert one over Q, such as a Bernstein-Sato polynomial."""
        return self.invariant(polynomial, letters)

    def field(self, minimal: Sequence[Polynomial]) -> Value:
        """Give the field with these minimal polynomials, as `field=` takes it."""
        return [self.constant(polynomial) for polynomial in minimal]

    def point(
        self, coordinates: Coordinates, minimal: Sequence[Polynomial], known: int
    ) -> tuple[Value, Value]:
        """Give a point and its field, which extends the `known` first levels of the input's."""
        texts = (f"({a.text})/({b.text})" if b else a.text for a, b in coordinates)
        return tuple(texts), [polynomial.text for polynomial in minimal]

    def component(
        self, equation: Polynomial, minimal: Sequence[Polynomial], known: int
    ) -> tuple[Value, Value]:
        """Give a polynomial and its field, which extends the `known` first levels likewise."""
        return self.polynomial(equation), self.field(minimal)

    def branch(
        self, pair: Sequence[Polynomial], parameter: str, minimal: Sequence[Polynomial], known: int
    ) -> tuple[list[Value], Value]:
        """Give two polynomials in a parameter, and their field likewise."""
        return [f.text for f in pair], [polynomial.text for polynomial in minimal]

    def matrix(self, rows: list[list[int]]) -> Value:
        """Convert a matrix."""
        return rows

    def evaluate(self, terms: Terms, values: Mapping[str, Value]) -> Value:
        """Compute with the values of the letters."""
        summands = []
        for coefficient, powers in terms:
            product = self.number(coefficient)
            for base, exponent in powers:
                factor = values[base] if isinstance(base, str) else self.evaluate(base, values)
                product = product * factor**exponent
            summands.append(product)
        # One at a time, a long sum would take quadratic time.
        while len(summands) > 1:
            summands = [sum(summands[i : i + 2]) for i in range(0, len(summands), 2)]
        return summands[0] if summands else self.number(0)


def root_text(radicand: str, index: int) -> str:
    """Write a principal root so that it can stand in the place of a letter."""
    return f"sqrt({radicand})" if index == 2 else f"(({radicand})^(1/{index}))"


def new_letters(minimal: Sequence[Polynomial]) -> list[str]:
    """Give the letter that each polynomial of a tower brings in."""
    letters: list[str] = []
    for polynomial in minimal:
        letters += polynomial.letters().difference(letters)
    return letters
