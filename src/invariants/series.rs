//! The Poincaré series of the multiplier ideals.

use num_traits::Zero;

use crate::algebra::{Integer, Rational};
use crate::chain::JumpingNumber;
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::graph::Resolution;

/// The sum of m(λ) t^λ over all jumps, as a polynomial in fractional powers of t over (1 - t)².
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PoincareSeries {
    /// The exponents of the numerator, in increasing order within (0, 2], and their coefficients.
    pub numerator: Vec<(Rational, Integer)>,
}

impl Resolution {
    /// The jumps of finite multiplicity in (0, `to`].
    pub(super) fn finite_jumps(&self, to: u8) -> Result<Vec<(Rational, Integer)>> {
        let size = Budget::new(Limit::ResultSize);
        let mut jumps = Vec::new();
        for jump in self.jumping_numbers(&Rational::zero(), &Integer::from(to).into())? {
            let JumpingNumber {
                lambda,
                multiplicity,
            } = jump?;
            size.spend(3 + lambda.denom().bits() / 128)?;
            jumps.extend(multiplicity.map(|multiplicity| (lambda, multiplicity)));
        }
        Ok(jumps)
    }

    /// The Poincaré series, or `None` where F has an affine part, so that a multiplicity is infinite.
    ///
    /// From λ to λ + 1 the multiplicity grows by -F·H, which is periodic (arXiv:1412.3607). So the
    /// product with (1 - t)² ends at t².
    pub fn poincare_series(&self) -> Result<Option<PoincareSeries>> {
        if !self.has_exceptional_support(self.divisor()) {
            return Ok(None);
        }
        let mut numerator = self.finite_jumps(2)?;
        let first_period = numerator.partition_point(|term| term.0.numer() <= term.0.denom());
        let (first, second) = numerator.split_at_mut(first_period);
        // Each jump of the first period comes back in the second, in the same order.
        let mut later = second.iter_mut();
        for (lambda, multiplicity) in first {
            let numer = lambda.numer() + lambda.denom();
            let is_repeat =
                |term: &Rational| *term.numer() == numer && term.denom() == lambda.denom();
            if let Some(term) = later.find(|term| is_repeat(&term.0)) {
                term.1 -= &*multiplicity * 2;
            }
        }
        numerator.retain(|term| !term.1.is_zero());
        Ok(Some(PoincareSeries { numerator }))
    }
}
