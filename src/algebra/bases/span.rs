//! Linear relations over the rationals among polynomials.

use rustc_hash::FxHashMap;

use crate::algebra::linear::Echelon;
use crate::algebra::{Integer, Multivariate, Powers, Ring};
use crate::context::Limit;
use crate::error::Result;

/// Some independent polynomials.
#[derive(Default)]
pub(crate) struct Span {
    places: FxHashMap<Powers, usize>,
    numerators: Echelon,
    denominators: Vec<Integer>,
}

impl Span {
    /// Takes in a polynomial. If it depends on the others, it gives a coefficient for each, its own last.
    pub fn take(&mut self, f: &Multivariate, ring: Ring<'_>) -> Result<Option<Vec<Integer>>> {
        let (width, mut vector) = (ring.tower.degree(), Vec::new());
        for (monomial, c) in f.terms() {
            let next = self.places.len();
            let place = width * *self.places.entry(monomial.clone()).or_insert(next);
            vector.resize(vector.len().max(place + width), Integer::ZERO);
            vector[place..place + c.len()].clone_from_slice(c);
        }
        self.denominators.push(f.denominator().clone());
        Limit::ResolverMemory
            .check(64 * (self.denominators.len() * width) as u64 * self.places.len() as u64)?;
        let relation = self
            .numerators
            .take(vector.into_iter().collect(), ring.budget)?;
        Ok(relation.map(|all| {
            all.iter()
                .zip(&self.denominators)
                .map(|(c, d)| c * d)
                .collect()
        }))
    }
}
