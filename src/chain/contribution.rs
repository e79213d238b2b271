//! What a reduced divisor contributes to an exponent (arXiv:1412.3605, sections 2.4, 4 and 5).

use super::floor::{self, Floor};
use crate::algebra::Rational;
use crate::error::{Error, Result};
use crate::graph::{Divisor, ReducedDivisor, Resolution};

/// The part that a reduced divisor G plays at an exponent λ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contribution {
    /// Whether λ is a candidate for G: λe - k is an integer on each of its components.
    pub candidate: bool,
    /// Whether λ is a candidate for G, and the ideal of G is larger than J(a^λ).
    pub contributes: bool,
    /// Whether G contributes and no smaller divisor does.
    pub critical: bool,
    /// Whether G contributes and its ideal is J(a^(λ-ε)).
    pub jumping: bool,
    /// The antinef divisor D of the ideal of G, π_*O(⌈K - λF⌉ + G). For a candidate it is nested
    /// between J(a^λ) and J(a^(λ-ε)).
    pub divisor: Divisor,
    /// G_D, the least divisor that contributes the same ideal, if G contributes.
    pub minimal: Option<ReducedDivisor>,
}

impl Resolution {
    /// What the reduced divisor contributes to λ. The singularity must be rational.
    ///
    /// ```
    /// use mult_ideals::{Component, Ideal, parse_rational};
    ///
    /// let curve = Ideal::parse("(x^2-y^3)*(y^2-x^3)")?.resolve()?;
    /// let e3 = Component::new(3).into_iter().collect();
    /// let contribution = curve.contribution(&parse_rational("7/10")?, &e3)?;
    /// assert!(contribution.critical && !contribution.jumping);
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn contribution(
        &self,
        lambda: &Rational,
        reduced: &ReducedDivisor,
    ) -> Result<Contribution> {
        floor::check_positive(lambda)?;
        self.check_rational("what a divisor contributes")?;
        let count = self.graph().len();
        if let Some(last) = reduced.components().last().filter(|last| last.0 >= count) {
            return Err(Error::input(format!(
                "there is no component {last}: the resolution has {count}"
            )));
        }
        let floor = Floor::new(self, lambda)?;
        let candidate = reduced
            .components()
            .iter()
            .all(|&c| floor.maximal.contains(c));
        let divisor = self.antinef_closure(&floor.less(reduced))?;
        let contributes = candidate && divisor != self.multiplier_ideal(lambda)?;
        let minimal = self.least_candidate(&divisor)?.filter(|_| contributes);
        Ok(Contribution {
            candidate,
            contributes,
            critical: contributes && self.critical_divisors(lambda)?.contains(reduced),
            jumping: contributes && divisor == self.ideal_before(&floor)?,
            minimal: minimal.map(|(_, support)| support),
            divisor,
        })
    }
}
