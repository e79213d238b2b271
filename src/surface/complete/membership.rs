//! The proof that lifted generators lie in their ideal: they are resolved, in characteristic 0.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::frame::Frame;
use super::model::Model;
use super::target::Target;
use crate::algebra::{Multivariate, Powers as Monomial, Ring};
use crate::context::Budget;
use crate::error::Result;
use crate::graph::MinimalResolution;
use crate::ideals::Factors;
use crate::surface::germ::{Ideals, factors_of};
use crate::surface::jung::{Graph, Orders};
use crate::surface::locus::Powers;
use crate::surface::resolved::order;

/// A monomial times a polynomial that no variable divides.
pub(super) type Generator = (Monomial, Multivariate);

fn factors((monomial, rest): &Generator) -> Factors {
    [factors_of(monomial), vec![(rest.clone(), 1)]].concat()
}

/// Some functions, with their orders on the minimal resolution.
struct Measured {
    ideals: Ideals,
    orders: Vec<Orders>,
}

impl Measured {
    fn new(ideals: Ideals, graph: &Graph, minimal: &MinimalResolution) -> Arc<Self> {
        let orders = minimal
            .origins
            .iter()
            .map(|&k| graph.orders[k].clone())
            .collect();
        Arc::new(Self { ideals, orders })
    }
}

/// Each polynomial that has been resolved, together with the functions of the frame.
pub(super) struct Membership(BTreeMap<Multivariate, Arc<Measured>>);

impl Membership {
    pub fn new(frame: &Frame, model: &Model) -> Self {
        let measured = Measured::new(frame.ideals.clone(), &model.graph, &model.minimal);
        Self(BTreeMap::from([(Multivariate::one(), measured)]))
    }

    /// Whether each generator times the common factor has at least the orders of the divisor.
    pub fn holds(
        &mut self,
        generators: &[Generator],
        target: &Target,
        frame: &Frame,
        budget: &Budget,
    ) -> Result<bool> {
        let (resolved, germ) = (&frame.resolved, &frame.resolved.germ);
        let ring = Ring::new(&frame.ideals.field.tower, budget);
        let new = Vec::from_iter(generators.iter().filter(|g| !self.0.contains_key(&g.1)));
        if !new.is_empty() {
            let mut ideals = frame.ideals.clone();
            for generator in &new {
                germ.product(&factors(generator), &mut ideals, ring)?;
            }
            let (graph, minimal) = germ.resolve(&ideals, resolved.resolutions().len(), budget)?;
            resolved.check(&minimal)?;
            let measured = Measured::new(ideals, &graph, &minimal);
            self.0
                .extend(new.iter().map(|g| (g.1.clone(), Arc::clone(&measured))));
        }
        let mut common = Factors::new();
        for (function, &times) in frame.divisible.iter().zip(&target.common) {
            let powers = function
                .factors
                .iter()
                .map(|(f, e)| (f.clone(), e.saturating_mul(times)));
            common.extend(powers.filter(|power| power.1 > 0));
        }
        for generator in generators {
            let Measured { ideals, orders } = &*self.0[&generator.1];
            let whole = [common.clone(), factors(generator)].concat();
            let is_enough = |product: Powers| {
                let mut pairs = orders.iter().zip(&target.divisor);
                pairs.all(|(orders, value)| order(orders, &product) >= value * germ.order())
            };
            if !germ
                .product(&whole, &mut ideals.clone(), ring)?
                .is_some_and(is_enough)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
