"""The questions that ideals, resolutions and quotients share."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Literal, TypeAlias, get_args

from . import _core
from ._bernstein import BernsteinSato
from ._chain import Chain, Jumps
from ._errors import InputError, LimitError
from ._export import check_name
from ._invariants import Invariants, ZetaFunction
from ._kind import Kind, Record, Value
from ._numbers import Number, described, number_text, plain
from ._recipe import Recipe

Algorithm: TypeAlias = Literal["chain", "tucker"]


def _flags(**flags: object) -> frozenset[str]:
    return frozenset(name for name, is_set in flags.items() if is_set)


class HasChain(ABC):
    """What has a chain of multiplier ideals J(a^c).

    With `globally=True` a question is about the whole plane, and not one point.
    """

    __slots__ = ()

    @property
    @abstractmethod
    def _input(self) -> Recipe[_core.Input]:
        """What the library is asked about."""

    @property
    @abstractmethod
    def _kind(self) -> Kind:
        """The kind of the results."""

    @abstractmethod
    def _ideal(self, link: Record, graph: _core.Input | None) -> Value:
        """Convert an ideal of the chain."""

    @abstractmethod
    def _multiplier_ideal(self, c: Number, globally: bool) -> Value:
        """Give J(a^c)."""

    def _ideal_at(self, c: Number, globally: bool, generators: bool) -> Value:
        flags = _flags(divisors=True, generators=generators, globally=globally)
        report = _core.chain(self._input.value(), number_text(c), number_text(c), sorted(flags))
        return self._ideal(report.answer(self._kind.latex)["start"], report.graph())

    def lct(self, *, globally: bool = False) -> Value:
        """Give the log-canonical threshold, which is the first jump, or else infinite.

        >>> from mult_ideals import Ideal
        >>> Ideal("y^2-x^3").lct()
        Fraction(5, 6)
        >>> Ideal("y^2-(x-1)^5").lct(globally=True)
        Fraction(7, 10)
        """
        return self._number(_core.lct(self._input.value(), bool(globally)))

    def _number(self, number: Value) -> Value:
        return self._kind.number(number)

    def jumping_numbers(
        self, to: Number = None, *, start: Number = 0, globally: bool = False
    ) -> list[Value]:
        """List the jumping numbers in (start, to]. By default `to` is `start` + 2.

        >>> from mult_ideals import Ideal
        >>> [str(c) for c in Ideal("y^2-x^5").jumping_numbers(to=1)]
        ['7/10', '9/10', '1']
        """
        end = None if to is None else number_text(to)
        flags = sorted(_flags(globally=globally))
        report = _core.chain(self._input.value(), number_text(start), end, flags)
        return list(map(self._number, report.numbers()))

    def chain(
        self,
        to: Number = None,
        *,
        start: Number = 0,
        globally: bool = False,
        generators: bool = False,
        critical: bool = False,
        algorithm: Algorithm = "chain",
    ) -> Chain:
        """Give the chain of multiplier ideals in (start, to], which is computed as it is read.

        With `generators` each ideal is computed with its jump, and with `critical` so are the
        critical divisors. Tucker's algorithm gives the same answers as the default.

        >>> from mult_ideals import Ideal
        >>> [jump.critical for jump in Ideal("y^2-x^3").chain(to=1, critical=True)]
        [[[3]], [[4]]]
        """
        check_name(algorithm, get_args(Algorithm), "algorithm")
        flags = _flags(
            divisors=True,
            globally=globally,
            generators=generators,
            critical=critical,
            tucker=algorithm == "tucker",
        )
        return Chain(self, number_text(start), None if to is None else number_text(to), flags)

    def jumps(
        self,
        to: Number = None,
        *,
        start: Number = 0,
        globally: bool = False,
        generators: bool = False,
        critical: bool = False,
    ) -> Jumps:
        """Give a lazy iterator over the jumps of `chain`.

        >>> from mult_ideals import Ideal
        >>> next(Ideal("y^2-x^3").jumps(start=10**9, to=10**18)).number
        Fraction(6000000005, 6)
        """
        return iter(
            self.chain(to, start=start, globally=globally, generators=generators, critical=critical)
        )


class HasInvariants(HasChain):
    """What has numerical invariants too. The method for one refuses where it is not defined."""

    __slots__ = ()

    def invariants(self, *only: str, globally: bool = False) -> Invariants:
        """Give all the invariants that apply, or only the ones that are named.

        >>> from mult_ideals import Ideal
        >>> Ideal("x^3, y^2").invariants("hilbert_samuel", "colength")
        invariant       value
        hilbert_samuel  6
        colength        5
        """
        for key in only:
            if not isinstance(key, str):
                hint = 'name each one apart, as in invariants("milnor", "delta")'
                raise InputError(f"not the name of an invariant: {described(key)}", hint)
        report = Recipe(_core.invariants, self._input, list(map(plain, only)), bool(globally))
        return Invariants(report, self._kind)

    def _invariant(self, key: str, globally: bool = False) -> Value:
        found = self.invariants(key, globally=globally)
        if key in found.omitted:
            raise LimitError(found.omitted[key])
        if getattr(found, key) is None:
            raise InputError(" ".join([f"`{key}` is not defined here.", *found.remarks]))
        return getattr(found, key)

    def milnor_number(self) -> Value:
        """Give the Milnor number of a reduced curve.

        >>> from mult_ideals import Ideal
        >>> Ideal("x^3+y^5").milnor_number()
        8
        """
        return self._invariant("milnor")

    def tjurina_number(self) -> Value:
        """Give the Tjurina number of a reduced plane curve.

        >>> from mult_ideals import Ideal
        >>> Ideal("x^5+y^7+x^3*y^3").tjurina_number()
        21
        """
        return self._invariant("tjurina")

    def bernstein_sato(self) -> BernsteinSato:
        """Give the local Bernstein-Sato polynomial of a reduced plane curve, with its roots.

        >>> from mult_ideals import Ideal
        >>> b = Ideal("y^2-x^3").bernstein_sato()
        >>> b.polynomial
        '(s+5/6)*(s+1)*(s+7/6)'
        >>> [(str(root.value), root.multiplicity, root.jumping) for root in b]
        [('-5/6', 1, True), ('-1', 1, True), ('-7/6', 1, False)]
        """
        return BernsteinSato(Recipe(_core.bernstein, self._input), self._kind)

    def delta_invariant(self) -> Value:
        """Give the delta invariant of a reduced curve.

        >>> from mult_ideals import Ideal
        >>> Ideal("x^3+y^5").delta_invariant()
        4
        """
        return self._invariant("delta")

    def spectrum(self) -> list[tuple[Value, Value]]:
        """List the spectral numbers of a reduced curve, in (0, 2), with their multiplicities.

        >>> from mult_ideals import Ideal
        >>> Ideal("y^2-x^3").spectrum()
        [(Fraction(5, 6), 1), (Fraction(7, 6), 1)]
        """
        return list(self._invariant("spectrum"))

    def alexander_polynomial(self, *, globally: bool = False) -> Value:
        """Give the Alexander polynomial of a reduced curve, at the point or projective.

        >>> from mult_ideals import Ideal
        >>> Ideal("(x^2+y^2)^3+(y^3+z^3)^2").alexander_polynomial(globally=True)
        't^2-t+1'
        """
        return self._invariant("alexander_polynomial", globally)

    def topological_zeta(self) -> ZetaFunction:
        """Give the topological zeta function, on a smooth surface.

        >>> from mult_ideals import Ideal
        >>> zeta = Ideal("y^2-x^3").topological_zeta()
        >>> zeta.numerator, zeta.denominator
        ('4*s+5', '6*s^2+11*s+5')
        """
        zeta: ZetaFunction = self._invariant("topological_zeta")
        return zeta
