//! From a divisor to what is asked of the generators, once their common factor is taken out.

use num_traits::{Signed, Zero};

use super::jets::Demand;
use super::model::Model;
use super::{Divisible, SurfaceIdeals};
use crate::algebra::Integer;
use crate::context;
use crate::error::{Error, Result};
use crate::graph::{Divisor, Unloader};
use crate::surface::resolved::order;

/// An ideal as a common factor times another.
#[derive(Clone)]
pub(super) struct Target {
    pub divisor: Vec<Integer>,
    /// The ideal of this, plus some times the divisor of m, lies in the product with m.
    deeper: (Vec<Integer>, u8),
    /// The exponent of each divisible function.
    pub common: Vec<u32>,
    /// The colength of the conditions, once generators have been found.
    pub colength: usize,
}

impl SurfaceIdeals {
    pub(super) fn target(&self, divisor: &Divisor) -> Result<Target> {
        let resolutions = self.resolved.resolutions();
        let (resolution, graph) = (&resolutions[0], resolutions[0].graph());
        let divisor = resolution.antinef_closure(divisor)?.values().to_vec();
        let kept = Vec::from_iter(resolutions.iter().map(|r| r.divisor().values()));
        if !graph.is_symmetric(&divisor, &kept) {
            return Err(Error::input(
                "the divisor tells apart components that may be conjugate",
            ));
        }
        // With Z for the divisor of m, a rational singularity has m I(D) = I(D + Z) (Lipman). On any,
        // m I(B + Z) = I(B + 2Z) if -B - K is nef, by vanishing and the Koszul complex (Skoda).
        let deeper = match resolution.surface().is_rational {
            true => (divisor.clone(), 1),
            false => (Unloader::vanishing(graph, &divisor)?, 2),
        };
        Ok(Target {
            divisor,
            deeper,
            common: Vec::new(),
            colength: 0,
        })
    }

    /// What is asked on a model of the ideal over its common factor. That is found on the way.
    pub(super) fn demand<'a>(&self, model: &'a Model, target: &mut Target) -> Result<Demand<'a>> {
        let (minimal, exceptional) = (&model.minimal, model.minimal.raw.exceptional());
        let orders =
            |f: &Divisible| Vec::from_iter(model.graph.orders.iter().map(|o| order(o, &f.powers)));
        let mut all = Vec::from_iter(self.divisible.iter().map(orders));
        let mut divisors = [&target.divisor, &target.deeper.0].map(|d| minimal.pulled_back(d));
        target.common.clear();
        for orders in &all {
            let arrows = (exceptional..orders.len()).filter(|&i| orders[i].is_positive());
            let times = arrows
                .map(|i| &divisors[0][i] / &orders[i])
                .min()
                .unwrap_or_default();
            for values in divisors.iter_mut().filter(|_| !times.is_zero()) {
                values
                    .iter_mut()
                    .zip(orders)
                    .for_each(|(value, order)| *value -= order * &times);
            }
            target.common.push(context::exponent(times)?);
        }
        all.truncate(self.coordinates.len());
        for (i, value) in divisors[1].iter_mut().enumerate() {
            *value += all
                .iter()
                .map(|orders| &orders[i])
                .min()
                .map_or(Integer::ZERO, |m| m * target.deeper.1);
        }
        Ok(Demand {
            model,
            divisors,
            orders: all,
        })
    }
}
