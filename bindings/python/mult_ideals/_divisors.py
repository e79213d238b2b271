"""Answers about one divisor on a resolution."""

from __future__ import annotations

from dataclasses import dataclass

from ._kind import Value


@dataclass(frozen=True, kw_only=True)
class UnloadingStep:
    """A divisor D on the way to an antinef closure."""

    divisor: list[Value]
    excesses: list[Value]
    """-D·E for each exceptional component E. The next step unloads where it is negative."""


@dataclass(frozen=True, kw_only=True)
class Unloading:
    """The way from a Q-divisor to its antinef closure D."""

    steps: list[UnloadingStep]
    """The divisor rounded up, and then the result of each step."""
    closure: list[Value]
    next_jump: Value
    """λ_D, at which the multiplier ideals cease to contain the ideal of D.

    It and the two below are `None` unless the singularity is rational.
    """
    support: list[Value] | None
    """The components that give that number."""
    is_multiplier_ideal: bool | None


@dataclass(frozen=True, kw_only=True)
class Contribution:
    """The part that a reduced divisor G plays at an exponent λ."""

    candidate: bool
    """Whether λe - k is an integer on each component of G."""
    contributes: bool
    """Whether λ is a candidate, and the ideal of G is larger than J(a^λ)."""
    critical: bool
    """Whether G contributes and no smaller divisor does."""
    jumping: bool
    """Whether G contributes and its ideal is J(a^(λ-ε))."""
    divisor: list[Value]
    """The antinef divisor of the ideal of G."""
    minimal: list[Value] | None
    """The least divisor that contributes the same ideal, if G contributes."""
