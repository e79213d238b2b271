//! Lengths of quotients of complete ideals, by Riemann-Roch.

use super::divisor::Divisor;
use super::resolution::Resolution;
use crate::algebra::Integer;

impl Resolution {
    /// -D·(D + K)/2. On a rational singularity that is the colength, for an antinef divisor with exceptional support.
    pub(crate) fn riemann_roch(&self, divisor: &Divisor) -> Integer {
        self.graph().riemann_roch(divisor.values())
    }

    /// The dimension of the ideal of an antinef divisor D modulo that of a larger one D + E, or
    /// `None` where it is infinite. It is χ(O_E(-D)), as long as neither has higher cohomology.
    /// That holds on a rational singularity, and for multiplier ideals on any.
    pub(crate) fn length(&self, smaller: &Divisor, larger: &Divisor) -> Option<Integer> {
        let growth: Divisor = self
            .components()
            .map(|c| &larger[c] - &smaller[c])
            .collect();
        self.has_exceptional_support(&growth).then(|| {
            let excesses = self.graph().excesses(smaller.values());
            let terms = excesses
                .iter()
                .zip(growth.values())
                .map(|(excess, value)| excess * value);
            terms.sum::<Integer>() + self.riemann_roch(&growth)
        })
    }
}
