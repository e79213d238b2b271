//! From a divisor to what is asked of the generators, once their common factor is taken out.

use num_traits::{Signed, Zero};

use super::frame::Frame;
use super::jets::Demand;
use super::model::Model;
use crate::algebra::{Integer, Rational, number};
use crate::context;
use crate::error::{Error, Result};
use crate::graph::{Divisor, Resolution, Unloader};

/// An ideal I as a common factor times another.
pub(super) struct Target {
    pub divisor: Vec<Integer>,
    /// The ideal of this, plus some times the divisor of m, lies in mI.
    deeper: (Vec<Integer>, u8),
    /// The exponent of each divisible function.
    pub common: Vec<u32>,
}

/// Whether an antinef divisor is that of the multiplier ideal just before its first jump.
fn is_multiplier(resolution: &Resolution, divisor: &[Integer]) -> Result<bool> {
    let (f, k) = (
        resolution.divisor().values(),
        resolution.relative_canonical(),
    );
    let discrepancy = |i: usize| k.get(i).cloned().unwrap_or_default();
    let jumps = (0..f.len()).filter(|&i| f[i].is_positive());
    let jumps = jumps.map(|i| (discrepancy(i) + &divisor[i] + Integer::ONE) / &f[i]);
    let Some(jump) = jumps.min_by(number::compare).filter(Rational::is_positive) else {
        return Ok(false);
    };
    let before = (0..f.len()).map(|i| (&jump * &f[i] - discrepancy(i)).ceil().to_integer() - 1);
    Ok(resolution.antinef_closure(&before.collect())?.values() == divisor)
}

impl Target {
    /// The model may be any.
    pub fn new(divisor: &Divisor, frame: &Frame, model: &Model) -> Result<Self> {
        let (resolution, graph) = (frame.resolution(), frame.resolution().graph());
        let divisor = resolution.antinef_closure(divisor)?.values().to_vec();
        let kept = frame
            .resolved
            .resolutions()
            .iter()
            .map(|r| r.divisor().values());
        if !graph.is_symmetric(&divisor, &Vec::from_iter(kept)) {
            return Err(Error::input(
                "the divisor tells apart components that may be conjugate",
            ));
        }
        // With Z for the divisor of m, a rational singularity has m I(D) = I(D + Z) (Lipman). On any,
        // m I(B + Z) = I(B + 2Z) if O(-B) has no H¹, by the Koszul complex (Skoda).
        let deeper = if resolution.is_rational() {
            (divisor.clone(), 1)
        } else if is_multiplier(resolution, &divisor)? {
            (divisor.clone(), 2)
        } else {
            (Unloader::vanishing(graph, &divisor)?, 2)
        };
        let exceptional = model.minimal.raw.exceptional();
        let (mut rest, mut common) = (
            model.minimal.pulled_back(&divisor).split_off(exceptional),
            Vec::new(),
        );
        for function in &frame.divisible {
            let orders = function.orders(model).split_off(exceptional);
            let arrows = rest.iter().zip(&orders).filter(|pair| pair.1.is_positive());
            let times = arrows
                .map(|(value, order)| value / order)
                .min()
                .unwrap_or_default();
            (rest.iter_mut().zip(orders)).for_each(|(value, order)| *value -= order * &times);
            common.push(context::exponent(times)?);
        }
        Ok(Self {
            divisor,
            deeper,
            common,
        })
    }

    /// What is asked on a model of the ideal over its common factor.
    pub fn demand<'a>(&self, frame: &Frame, model: &'a Model) -> Demand<'a> {
        let mut orders = Vec::from_iter(frame.divisible.iter().map(|f| f.orders(model)));
        let mut divisors = [&self.divisor, &self.deeper.0].map(|d| model.minimal.pulled_back(d));
        for (orders, times) in orders
            .iter()
            .zip(&self.common)
            .filter(|pair| !pair.1.is_zero())
        {
            for values in &mut divisors {
                (values.iter_mut().zip(orders)).for_each(|(value, order)| *value -= order * times);
            }
        }
        orders.truncate(frame.coordinates.len());
        for (i, value) in divisors[1].iter_mut().enumerate() {
            let least = orders.iter().map(|orders| &orders[i]).min();
            *value += least.map_or(Integer::ZERO, |least| least * self.deeper.1);
        }
        Demand {
            model,
            divisors,
            orders,
        }
    }
}
