"""Polynomials as the native module hands them over."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

Terms: TypeAlias = "list[tuple[Fraction, list[tuple[str | Terms, int]]]]"
"""Each term is a coefficient and its powers. A base is a letter, or a sum in brackets."""

_LETTER = re.compile(r"[^\W\d]\w*")


@dataclass(frozen=True)
class Polynomial:
    """A polynomial in the library's letters, which are the variables and those of the field."""

    text: str
    latex: str
    terms: Terms

    def letters(self) -> set[str]:
        """Give the letters that occur."""
        return set(_LETTER.findall(self.text))

    def spelled(self, names: Mapping[str, str]) -> str:
        """Give its text, with something else in the place of some letters."""
        if not names:
            return self.text
        return _LETTER.sub(lambda letter: names.get(letter[0], letter[0]), self.text)


@dataclass(frozen=True)
class Invariant:
    """A polynomial over Q in letters of its own, such as an Alexander polynomial."""

    polynomial: Polynomial
    letters: list[str]
