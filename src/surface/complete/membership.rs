//! The proof that lifted generators lie in their ideal: they are resolved, in characteristic 0.

use std::sync::Arc;

use super::SurfaceIdeals;
use super::target::Target;
use crate::algebra::Ring;
use crate::context::Budget;
use crate::error::Result;
use crate::ideals::Factors;
use crate::surface::germ::Ideals;
use crate::surface::jung::Orders;
use crate::surface::locus::Powers;
use crate::surface::resolved::order;

/// Some functions, with their orders on the minimal resolution.
pub(super) struct Measured {
    ideals: Ideals,
    orders: Vec<Orders>,
}

impl SurfaceIdeals {
    /// Whether each generator times the common factor has at least the orders of the divisor.
    pub(super) fn holds(
        &mut self,
        generators: &[Factors],
        target: &Target,
        budget: &Budget,
    ) -> Result<bool> {
        let (germ, field) = (&self.resolved.germ, self.ideals.field.clone());
        let ring = Ring::new(&field.tower, budget);
        let rests = Vec::from_iter(
            generators
                .iter()
                .map(|factors| &factors[factors.len() - 1].0),
        );
        let new = Vec::from_iter(
            generators
                .iter()
                .zip(&rests)
                .filter(|g| !self.measured.contains_key(g.1)),
        );
        if !new.is_empty() {
            let mut ideals = self.ideals.clone();
            for (factors, _) in &new {
                germ.product(factors, &mut ideals, ring)?;
            }
            let (graph, minimal) =
                germ.resolve(&ideals, self.resolved.resolutions().len(), budget)?;
            self.resolved.check(&minimal)?;
            let orders = minimal
                .origins
                .iter()
                .map(|&k| graph.orders[k].clone())
                .collect();
            let measured = Arc::new(Measured { ideals, orders });
            self.measured
                .extend(new.iter().map(|g| ((*g.1).clone(), Arc::clone(&measured))));
        }
        let common = self.divisible.iter().zip(&target.common);
        let common = common.flat_map(|(f, &times)| {
            f.factors
                .iter()
                .map(move |(f, e)| (f.clone(), e.saturating_mul(times)))
        });
        let common = Factors::from_iter(common);
        for (factors, rest) in generators.iter().zip(rests) {
            let Measured { ideals, orders } = &*self.measured[rest];
            let product =
                germ.product(&[&common[..], factors].concat(), &mut ideals.clone(), ring)?;
            let is_enough = |product: Powers| {
                (orders.iter().zip(&target.divisor))
                    .all(|(o, value)| order(o, &product) >= value * germ.order())
            };
            if !product.is_some_and(is_enough) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
