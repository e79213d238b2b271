"""Ideals that products of polynomials generate."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from typing import TypeAlias

from . import _core
from ._equations import Equations
from ._errors import LimitError
from ._polynomial import Polynomial, Terms
from ._recipe import Recipe

Product: TypeAlias = list[tuple[Polynomial, int]]

_MOST = 100_000


def _too_many() -> LimitError:
    hint = "the jumping numbers of a^n are those of a, divided by n; MixedIdeals takes products"
    return LimitError(f"past the limit on the generators of a product ({_MOST})", hint)


def powers(generators: Sequence[Polynomial], n: int) -> Iterator[Product]:
    """Give every product of n of the generators."""
    if n > 0 and math.comb(n + len(generators) - 1, min(n, len(generators) - 1, 40)) > _MOST:
        raise _too_many()
    waiting: list[tuple[Product, int, int]] = [([], 0, n)]
    while waiting:
        product, start, left = waiting.pop()
        if left == 0:
            yield product
        elif start == len(generators) - 1:
            yield [*product, (generators[start], left)]
        else:
            waiting.append((product, start + 1, left))
            more = range(1, left + 1)
            waiting += (([*product, (generators[start], k)], start + 1, left - k) for k in more)


def _terms(product: Product) -> Terms:
    return [(Fraction(1), [(factor.terms, exponent) for factor, exponent in product])]


def generated(ring: Equations, products: Iterable[Product]) -> Equations:
    """Give the ideal of some products in the ring of another, with no generator twice."""
    terms = list(map(_terms, islice(products, _MOST + 1)))
    if len(terms) > _MOST:
        raise _too_many()
    [generators] = Equations(ring.given_kind, Recipe(_core.beside, ring.input, terms)).polynomials()
    return ring.beside(list({generator.text: generator for generator in generators}.values()))
