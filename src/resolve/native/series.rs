//! Power series in two local coordinates, of which a stated part is certain.

use super::chart::{Chart, Ray};
use super::substitution::{self, Exponents, bytes};
use crate::algebra::{Bivariate, Element, Ring, Stop};
use crate::context::Budget;
use crate::error::Result;

/// A series up to a constant factor.
#[derive(Default)]
pub(super) struct Series {
    /// In increasing order.
    pub terms: Vec<(Exponents, Element)>,
    /// The series is known modulo these powers of u and v.
    pub precision: Exponents,
    /// The terms that no other divides, each with whether its coefficient is known to be a unit.
    /// The Newton polygon runs through some of them.
    staircase: Vec<(usize, bool)>,
    pub bytes: u64,
}

/// The terms of least weight for a ray.
pub(super) struct Initial {
    pub weight: u128,
    /// The powers of u and v that divide them.
    pub monomial: Exponents,
    /// What is left, as the terms of a polynomial in v^q/u^p with the highest first. A constant has none.
    pub terms: Vec<(usize, Element)>,
}

impl From<&Bivariate> for Series {
    fn from(polynomial: &Bivariate) -> Self {
        /// More than any series is asked for, and small enough to multiply by a weight.
        const EXACT: u128 = 1 << 64;
        let terms = polynomial.terms().iter();
        let terms = terms.map(|(monomial, c)| (monomial.map(u128::from), c.clone()));
        Self::new(terms.collect(), [EXACT; 2])
    }
}

impl Series {
    fn new(terms: Vec<(Exponents, Element)>, precision: Exponents) -> Self {
        let mut staircase: Vec<(usize, bool)> = Vec::new();
        for (index, ([_, j], _)) in terms.iter().enumerate() {
            if staircase
                .last()
                .is_none_or(|&(last, _)| *j < terms[last].0[1])
            {
                staircase.push((index, false));
            }
        }
        let bytes = terms.iter().map(|term| bytes(&term.1)).sum();
        Self {
            terms,
            precision,
            staircase,
            bytes,
        }
    }

    /// The initial form, or `None` if an unknown power of u could weigh as little.
    /// The precision in v is always enough, as it exceeds the order of the series on u = 0.
    pub fn initial(&mut self, ray: Ray, ring: Ring<'_>) -> Result<Option<Initial>, Stop> {
        ring.budget.spend(100 + 4 * self.staircase.len() as u64)?;
        let terms = &self.terms;
        let weigh = |corner: &(usize, bool)| ray.weight(terms[corner.0].0);
        let bound = ray.q * self.precision[0];
        let (mut weight, mut first, mut last) = (bound, 0, 0);
        for (place, corner) in self.staircase.iter().enumerate() {
            match weigh(corner) {
                less if less < weight => (weight, first, last) = (less, place, place),
                same if same == weight => last = place,
                _ => {}
            }
        }
        if weight == bound {
            return Ok(None);
        }
        let on_edge = |corner: &(usize, bool)| weigh(corner) == weight;
        // With units at both ends, all conjugates have this weight and this monomial.
        for end in [first, last] {
            let (index, is_unit) = &mut self.staircase[end];
            if !std::mem::replace(is_unit, true) {
                ring.expect_unit(&terms[*index].1)?;
            }
        }
        let ([i, _], [_, j]) = (
            terms[self.staircase[first].0].0,
            terms[self.staircase[last].0].0,
        );
        let mut form = Vec::new();
        if first < last {
            for corner in self.staircase[first..=last]
                .iter()
                .filter(|corner| on_edge(corner))
            {
                let ([_, power], c) = &terms[corner.0];
                form.push((((power - j) / ray.q) as usize, c.clone()));
            }
        }
        Ok(Some(Initial {
            weight,
            monomial: [i, j],
            terms: form,
        }))
    }

    /// The strict transform in a chart, to the given precision. `weight` is that of the initial
    /// form, and every term of weight below `weight + precision[0]` is known.
    pub fn transform(
        &self,
        chart: &Chart,
        weight: u128,
        precision: Exponents,
        budget: &Budget,
    ) -> Result<Self> {
        budget.spend(10 * self.terms.len() as u64)?;
        if chart.root.is_zero() {
            // The point lies on v = 0, so q is 1 and the chart is monomial.
            let moved = |(monomial, c): &(Exponents, Element)| {
                let [i, j] = [chart.ray.weight(*monomial) - weight, monomial[1]];
                (i < precision[0] && j < precision[1]).then(|| ([i, j], c.clone()))
            };
            let terms = Element::collected(self.terms.iter().filter_map(moved));
            return Ok(Self::new(terms, precision));
        }
        let terms = substitution::substitute(&self.terms, chart, weight, precision, budget)?;
        Ok(Self::new(terms, precision))
    }
}
