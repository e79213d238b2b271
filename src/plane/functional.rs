//! Linear functionals on the polynomials near a point.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::algebra::{Bivariate, Element, Integer, Monomial, Ring};
use crate::error::Result;

/// A sum of Taylor coefficients at the point, each times the value there of a polynomial.
#[derive(Clone)]
pub(super) struct Functional {
    /// In the order of their monomials.
    pub terms: Arc<[(Monomial, Bivariate)]>,
    /// It is this multiple of the functional that is meant, and of no use modulo a factor of that.
    pub denominator: Integer,
}

impl Functional {
    /// The one with these values on the monomials in the local coordinates.
    pub fn of_values(
        values: impl Iterator<Item = (Monomial, Element)>,
        denominator: Integer,
    ) -> Self {
        let mut terms =
            Vec::from_iter(values.map(|(m, c)| (m, Bivariate::from_iter([([0, 0], c)]))));
        terms.sort_unstable_by_key(|term| term.0);
        Self {
            terms: terms.into(),
            denominator,
        }
    }

    /// The value at the point.
    pub fn evaluation() -> Self {
        Self::of_values([([0, 0], Element::one())].into_iter(), Integer::ONE)
    }

    /// As a differential operator: itself, and then the derivative along the level curves of `f`.
    pub fn then_along(&self, f: &Bivariate, ring: Ring<'_>) -> Result<Self> {
        let field = [f.derivative(1), f.derivative(0).scaled(&Integer::NEG_ONE)];
        let mut sums: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
        for (monomial, coefficient) in self.terms.iter() {
            for (variable, component) in field.iter().enumerate() {
                let mut next = *monomial;
                next[variable] += 1;
                for (monomial, factor) in [
                    (*monomial, coefficient.derivative(variable)),
                    (next, coefficient.scaled(&next[variable].into())),
                ] {
                    let product = factor.times(component, ring)?.into_terms();
                    sums.entry(monomial).or_default().extend(product);
                }
            }
        }
        let terms = sums
            .into_iter()
            .map(|(m, sum)| (m, Bivariate::from_iter(sum)));
        Ok(Self {
            terms: terms.filter(|term| !term.1.terms().is_empty()).collect(),
            denominator: self.denominator.clone(),
        })
    }

    /// The highest degree of one of its polynomials.
    pub fn degree(&self) -> u32 {
        self.terms
            .iter()
            .map(|term| term.1.degree())
            .fold(0, u32::max)
    }

    /// The highest degree of one of its Taylor coefficients.
    pub fn order(&self) -> u32 {
        self.terms.iter().map(|([i, j], _)| i + j).fold(0, u32::max)
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> u64 {
        const OVERHEAD: u64 = 100;
        (self.terms.iter()).fold(OVERHEAD, |sum, term| sum + OVERHEAD + term.1.bytes())
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Element> {
        self.terms.iter().flat_map(|term| term.1.coefficients())
    }
}
