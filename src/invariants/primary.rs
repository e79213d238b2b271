//! Invariants of m-primary ideals.

use crate::algebra::{Integer, number};
use crate::context::Limit;
use crate::error::Result;
use crate::graph::{Component, Divisor, Resolution};

/// The invariants of an m-primary ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PrimaryInvariants {
    /// The Hilbert-Samuel multiplicity, -F·F.
    pub hilbert_samuel: Integer,
    /// The colength of the integral closure.
    pub colength: Integer,
    /// The simple ideals whose product is the integral closure. On a singular surface there is no
    /// such factorisation in general, and this is `None`.
    pub zariski_factors: Option<Vec<ZariskiFactor>>,
}

/// A power of a simple complete ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ZariskiFactor {
    /// The dicritical component whose valuation defines the simple ideal.
    pub component: Component,
    /// The exponent, which is the excess there.
    pub exponent: Integer,
    /// The antinef divisor of the simple ideal.
    pub divisor: Divisor,
}

impl Resolution {
    /// The colength of the complete ideal that the divisor defines, or `None` where it is infinite.
    ///
    /// It is -D·(D + K)/2 for the antinef closure D. Where the singularity is not rational, the
    /// graph does not determine a finite colength, which is then refused.
    pub fn colength(&self, divisor: &Divisor) -> Result<Option<Integer>> {
        let closure = self.antinef_closure(divisor)?;
        if !self.has_exceptional_support(&closure) {
            return Ok(None);
        }
        if !closure.is_zero() {
            self.check_rational("the colength of a complete ideal")?;
        }
        Ok(Some(self.riemann_roch(&closure)))
    }

    /// -F·F, for an m-primary ideal.
    pub(crate) fn hilbert_samuel(&self) -> Integer {
        let terms = self.excesses().iter().zip(self.divisor().values());
        terms.map(|(excess, value)| excess * value).sum()
    }

    /// The antinef divisor of the adjoint ideal π_*O(K - F_exc). For a reduced plane curve its
    /// colength is the delta invariant, and for an m-primary ideal it is J(a).
    pub fn adjoint(&self) -> Result<Divisor> {
        let (k, scale) = (&self.canonical().numerators, &self.canonical().denominator);
        let value = |c: Component| match self.is_exceptional(c) {
            true => {
                let numerator = &self.divisor()[c] * scale - &k[c.index()] * self.index();
                number::floor(&numerator, &(scale * self.index())).0
            }
            false => Integer::ZERO,
        };
        self.antinef_closure(&self.components().map(value).collect())
    }

    /// Whether the ideal vanishes at the point and nowhere else near it.
    pub fn is_m_primary(&self) -> bool {
        !self.is_unit_ideal() && self.has_exceptional_support(self.divisor())
    }

    /// The invariants of an m-primary ideal, or `None` for any other. The singularity must be
    /// rational.
    ///
    /// ```
    /// let ideal = mult_ideals::Ideal::parse("x^2, y^3")?.resolve()?;
    /// let invariants = ideal.primary_invariants()?.unwrap();
    /// assert_eq!((invariants.hilbert_samuel, invariants.colength), (6.into(), 5.into()));
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn primary_invariants(&self) -> Result<Option<PrimaryInvariants>> {
        if !self.is_m_primary() {
            return Ok(None);
        }
        self.check_rational("the colength of a complete ideal")?;
        Ok(Some(PrimaryInvariants {
            hilbert_samuel: self.hilbert_samuel(),
            colength: self.riemann_roch(self.divisor()),
            zariski_factors: self
                .is_smooth()
                .then(|| self.zariski_factors())
                .transpose()?,
        }))
    }

    /// For an m-primary ideal on a smooth surface.
    pub(crate) fn zariski_factors(&self) -> Result<Vec<ZariskiFactor>> {
        let dicritical = self.dicritical();
        Limit::ResultSize.check(
            dicritical
                .components()
                .len()
                .saturating_mul(self.graph().len()),
        )?;
        let factor = |&component: &Component| {
            let excesses = self
                .components()
                .map(|other| u8::from(other == component).into());
            Ok(ZariskiFactor {
                component,
                exponent: self.excesses()[component.index()].clone(),
                divisor: Divisor(self.graph().with_excesses(excesses)?.numerators),
            })
        };
        dicritical.components().iter().map(factor).collect()
    }
}
