//! The maximal ideal of the point, as it is shown.

use super::cyclic::Cyclic;
use crate::algebra::{Algebraic, Multivariate, Powers};
use crate::ideals::{Factors, Presentation, SurfaceIdeal};

impl SurfaceIdeal {
    /// The generators of the maximal ideal.
    fn coordinates(&self) -> Vec<Factors> {
        if let Presentation::Cyclic { order, weights } = self.surface {
            let monomial = |exponents: [u32; 2]| {
                let powers = (0..2).map(Multivariate::variable).zip(exponents);
                powers.filter(|power| power.1 > 0).collect()
            };
            let invariants = Cyclic::new(order, weights).invariants();
            return invariants.into_iter().map(monomial).collect();
        }
        let coordinate = |k: usize| {
            let value = self.point.as_ref().map(|point| point[k].clone());
            let Algebraic {
                numerator,
                denominator,
            } = value.unwrap_or_default().negated();
            let terms = [
                (Powers::single(k, 1), denominator.clone().into()),
                (Powers::default(), numerator),
            ];
            vec![(Multivariate::new(terms, denominator), 1)]
        };
        (0..self.variables.len()).map(coordinate).collect()
    }

    /// The generators that were typed, or else those of the maximal ideal.
    pub(crate) fn generating(&self) -> Vec<Factors> {
        match self.generators.is_empty() {
            true => self.coordinates(),
            false => self.generators.clone(),
        }
    }
}
