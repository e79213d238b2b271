//! The jumping number that an antinef divisor defines (arXiv:1412.3605, section 5).

use num_traits::Signed;

use super::floor::{Floor, Zeros, check_positive};
use crate::algebra::{Integer, Rational, number};
use crate::context;
use crate::error::Result;
use crate::graph::{Component, Divisor, ReducedDivisor, Resolution};

/// Where the multiplier ideals cease to contain a complete ideal I_D, after Hyry and Järvilehto.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct NextJump {
    /// λ_D, the least of (k + 1 + d)/e. It is `None` for the unit ideal, which has no jumps.
    /// It is a jumping number unless J(a^0) does not contain I_D, when it is at most 0.
    pub lambda: Option<Rational>,
    /// S_D, the components where the least value is taken. Their sum is the divisor G_D.
    pub support: ReducedDivisor,
    /// Whether I_D is one of the multiplier ideals.
    pub is_multiplier_ideal: bool,
}

impl Zeros<'_> {
    /// The least of (k + 1 + d)/e over the components of F, and where it is taken.
    pub fn least_candidate(self, divisor: &Divisor) -> Result<Option<(Rational, ReducedDivisor)>> {
        let canonical = self.resolution.canonical();
        let (k, scale) = (&canonical.numerators, &canonical.denominator);
        let mut least: Option<(Integer, &Integer, Vec<Component>)> = None;
        for component in self
            .resolution
            .components()
            .filter(|&c| self.divisor[c].is_positive())
        {
            context::multiplying(
                scale.bits() + divisor[component].bits(),
                scale.bits() + self.divisor[component].bits(),
            )?;
            let numerator: Integer = &k[component.0] + (&divisor[component] + 1) * scale;
            let e = &self.divisor[component];
            least.take_if(|(least, least_e, _)| &numerator * *least_e < &*least * e);
            let (least, least_e, support) =
                least.get_or_insert_with(|| (numerator.clone(), e, Vec::new()));
            if numerator * *least_e == &*least * e {
                support.push(component);
            }
        }
        Ok(least.map(|(numerator, e, support)| {
            let numerator = number::product(&numerator, self.resolution.index());
            (number::ratio(numerator, e * scale), ReducedDivisor(support))
        }))
    }

    pub fn minimal_jumping_divisor(self, lambda: &Rational) -> Result<ReducedDivisor> {
        check_positive(lambda)?;
        (self.resolution).check_rational("a minimal jumping divisor")?;
        let floor = Floor::of(self, lambda)?;
        let before = self.closure(floor.less(&floor.maximal))?;
        Ok(self
            .resolution
            .select(|i| floor.values[i] > before.values()[i]))
    }
}

impl Resolution {
    /// The least c ≥ 0 for which J(a^c) does not contain a function with these values, unless there
    /// is none. It lies in J(a^c) just when ce < k + 1 + its value on every component.
    pub(crate) fn threshold(&self, values: &Divisor) -> Option<Rational> {
        let bound = |c: Component| {
            let room = (self.discrepancy(c) + (&values[c] + 1u8)) * self.index();
            match &self.divisor()[c] {
                _ if !room.is_positive() => Some(Rational::default()),
                e => e.is_positive().then(|| room / e),
            }
        };
        self.components().filter_map(bound).min_by(number::compare)
    }

    pub(super) fn least_candidate(
        &self,
        divisor: &Divisor,
    ) -> Result<Option<(Rational, ReducedDivisor)>> {
        Zeros::from(self).least_candidate(divisor)
    }

    /// The minimal jumping divisor G of λ. It is zero just when λ is not a jump.
    /// The singularity must be rational.
    pub fn minimal_jumping_divisor(&self, lambda: &Rational) -> Result<ReducedDivisor> {
        Zeros::from(self).minimal_jumping_divisor(lambda)
    }

    /// The dimension of J(a^(λ-ε))/J(a^λ) for λ > 0, or `None` where that is infinite.
    pub(crate) fn multiplicity(&self, lambda: &Rational) -> Result<Option<Integer>> {
        let floor = Floor::new(self, lambda)?;
        let before = self.ideal_before(&floor)?;
        let raised = floor
            .values
            .iter()
            .zip(before.values())
            .map(|(a, b)| a.max(b).clone());
        Ok(self.length(&before, &self.antinef_closure(&raised.collect())?))
    }

    /// The antinef divisor of J(a^(λ-ε)).
    pub(super) fn ideal_before(&self, floor: &Floor) -> Result<Divisor> {
        self.antinef_closure(&floor.less(&floor.maximal))
    }

    /// λ_D and S_D for the antinef closure D of `divisor`. The singularity must be rational.
    pub fn next_jump(&self, divisor: &Divisor) -> Result<NextJump> {
        self.check_rational("the jump of a complete ideal")?;
        let closure = self.antinef_closure(divisor)?;
        let (lambda, support) = self.least_candidate(&closure)?.unzip();
        let before = match lambda.as_ref().filter(|lambda| lambda.is_positive()) {
            Some(lambda) => self.ideal_before(&Floor::new(self, lambda)?)?,
            None => self.multiplier_ideal(&Rational::default())?,
        };
        Ok(NextJump {
            lambda,
            support: support.unwrap_or_default(),
            is_multiplier_ideal: before == closure,
        })
    }
}
