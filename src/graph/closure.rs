//! The antinef closure of a divisor on a resolution, and the steps that lead to it.

use num_integer::Integer as _;
use num_traits::Signed;

use super::divisor::Divisor;
use super::resolution::Resolution;
use super::unloading::Unloader;
use crate::algebra::{Integer, Rational};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// A divisor on the way to an antinef closure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnloadingStep {
    /// The divisor D.
    pub divisor: Divisor,
    /// -D·E for each exceptional component E. The next step unloads where it is negative.
    pub excesses: Vec<Integer>,
}

impl Resolution {
    /// The least effective antinef divisor that is at least `divisor`. Both define the same
    /// complete ideal.
    ///
    /// Found by unloading (arXiv:1412.3605, section 2.2).
    ///
    /// ```
    /// let cusp = mult_ideals::Ideal::parse("y^2-x^3")?.resolve()?;
    /// let closure = cusp.antinef_closure(&[0, 0, 1, 0].into_iter().collect())?;
    /// assert_eq!(closure.to_string(), "(1,1,2,0)");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn antinef_closure(&self, divisor: &Divisor) -> Result<Divisor> {
        self.check_length(divisor.0.len())?;
        Ok(Unloader::<Integer>::closure(self.graph(), &divisor.0)?.divisor())
    }

    /// The paper's unloading of a Q-divisor, on all components of negative excess at once.
    ///
    /// The list begins with the divisor rounded up, has one more entry for each step, and ends
    /// with the antinef closure. A negative affine value asks nothing of a function, and becomes 0.
    pub fn unloading_steps(&self, divisor: &[Rational]) -> Result<Vec<UnloadingStep>> {
        self.check_length(divisor.len())?;
        let exceptional = self.graph().exceptional();
        let mut rounded: Vec<Integer> = divisor
            .iter()
            .map(|d| d.numer().div_ceil(d.denom()))
            .collect();
        for value in rounded[exceptional..]
            .iter_mut()
            .filter(|d| d.is_negative())
        {
            *value = Integer::ZERO;
        }
        let mut unloader = Unloader::<Integer>::new(self.graph(), &rounded)?;
        let size = Budget::new(Limit::ResultSize);
        let mut steps = Vec::new();
        loop {
            size.spend(unloader.values.iter().map(|d| 2 + d.bits() / 128).sum())?;
            steps.push(UnloadingStep {
                divisor: unloader.divisor(),
                excesses: unloader.excesses.clone(),
            });
            let loads: Vec<_> = (0..exceptional)
                .filter_map(|i| Some((i, unloader.load(i)?)))
                .collect();
            if loads.is_empty() {
                return Ok(steps);
            }
            for (i, amount) in &loads {
                unloader.raise(*i, amount);
            }
        }
    }
}
