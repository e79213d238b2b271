//! Dropping the components of high dimension that miss the origin.

use super::coordinates::Coordinates;
use super::fault::Fault;
use crate::algebra::bases::{Groebner, Order, saturation};
use crate::algebra::{Multivariate, Powers, Ring};
use crate::error::Result;

/// The leading monomial in the variables after x, y and z, and its coefficient, which holds those.
pub(super) fn leading_part(f: &Multivariate, lead: &Powers) -> (Powers, Multivariate) {
    let upper = |m: &Powers| m.with(0, 0).with(1, 0).with(2, 0);
    let lead = upper(lead);
    let terms = f.terms().iter().filter(|term| upper(&term.0) == lead);
    let lower = terms.map(|(m, c)| ((0..3).map(|k| m.of(k)).collect(), c.clone()));
    let coefficient = lower.collect();
    (lead, coefficient)
}

impl Coordinates {
    /// Three variables that satisfy no relation, unless the dimension is at most 2.
    fn independent(&self, ring: Ring<'_>) -> Result<Option<[usize; 3]>> {
        let leads = Groebner::new(&self.equations, Order::graded(self.variables), ring)?.leads();
        let pairs = |k: usize| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k]));
        for triple in (0..self.variables).flat_map(pairs) {
            ring.budget.spend(10 * leads.len() as u64)?;
            let degree = |lead: &Powers| triple.iter().map(|&k| lead.of(k)).sum::<u32>();
            if leads.iter().all(|lead| degree(lead) < lead.degree()) {
                return Ok(Some(triple));
            }
        }
        Ok(None)
    }

    /// The same germ, as part of a scheme of dimension at most 2.
    pub fn without_solids(mut self, ring: Ring<'_>) -> Result<Self> {
        while let Some(triple) = self.independent(ring)? {
            self = self.beginning_with(&triple)?;
            let basis =
                Groebner::new(&self.equations, Order::eliminating(3, self.variables), ring)?;
            // Off the zeros of the leading coefficients, every component dominates the three.
            let mut solids = basis.polynomials()?;
            for (f, lead) in solids.clone().iter().zip(basis.leads()) {
                solids = saturation(&solids, &leading_part(f, &lead).1, self.variables, ring)?;
            }
            let unit = solids.iter().find(|f| !f.vanishes_at_origin());
            let unit = unit.ok_or(Fault::TooLarge)?;
            self.equations = saturation(&self.equations, unit, self.variables, ring)?;
        }
        Ok(self)
    }
}
