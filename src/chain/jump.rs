//! One jump, and what finds the next.

use crate::algebra::{Integer, Rational};
use crate::error::Result;
use crate::graph::{Divisor, ReducedDivisor};

/// A jumping number with its multiplier ideal and its jumping divisors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Jump {
    /// The jumping number λ.
    pub lambda: Rational,
    /// The dimension of J(a^(λ-ε))/J(a^λ). It is `None`, for infinite, where an affine component jumps.
    pub multiplicity: Option<Integer>,
    /// The antinef closure of ⌊λF - K⌋. It defines J(a^λ), and on a rational singularity it is the
    /// divisor of that ideal.
    pub divisor: Divisor,
    /// The minimal jumping divisor G. It is left zero where the singularity is not rational.
    pub minimal: ReducedDivisor,
    /// The maximal jumping divisor H: the components of F on which λe - k is an integer.
    pub maximal: ReducedDivisor,
}

/// A jumping number with its multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JumpingNumber {
    /// The jumping number λ.
    pub lambda: Rational,
    /// The dimension of J(a^(λ-ε))/J(a^λ), or `None` where that is infinite.
    pub multiplicity: Option<Integer>,
}

/// A way of finding the jumps in order.
pub(super) trait Search: Send {
    /// Turns the last jump into the next one, if the range holds another.
    fn advance(&mut self, jump: &mut Jump) -> Result<bool>;

    /// The components whose values the last jump changed, if they are known.
    fn changed(&self) -> Option<&[usize]> {
        None
    }
}
