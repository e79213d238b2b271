//! Tucker's algorithm: test each candidate for a critical divisor, and unload only afterwards.
//!
//! It shares neither its search nor its multiplicities with the main algorithm, so each checks the
//! other.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use num_traits::Signed;

use super::critical;
use super::floor::{self, Floor};
use super::jump::{Jump, Search};
use crate::algebra::number::{self, Integer, Ordered, Rational};
use crate::context::{self, Budget, Limit};
use crate::error::Result;
use crate::graph::{Divisor, Resolution, Unloader};

pub(super) struct Tucker {
    resolution: Resolution,
    to: Rational,
    ends: Vec<usize>,
    /// The next candidate of each end, with the ends that have it.
    candidates: BTreeMap<Ordered, Vec<usize>>,
    unloader: Unloader<Integer>,
    budget: Budget,
}

impl Tucker {
    pub fn new(
        resolution: &Resolution,
        start: &Divisor,
        from: &Rational,
        to: &Rational,
    ) -> Result<Self> {
        let mut tucker = Self {
            resolution: resolution.clone(),
            to: to.clone(),
            ends: floor::ends(resolution),
            candidates: BTreeMap::new(),
            unloader: Unloader::new(resolution.graph(), start.values())?,
            budget: Budget::new(Limit::Unloading),
        };
        tucker.queue(tucker.ends.clone(), &Floor::new(resolution, from)?);
        Ok(tucker)
    }

    /// Queues the first candidate of each of these components after the exponent of `floor`.
    fn queue(&mut self, components: Vec<usize>, floor: &Floor) {
        for i in components {
            let value = (&floor.values[i]).max(&Integer::ZERO) + 1;
            let candidate = floor::candidate(&self.resolution, i, &value);
            self.candidates
                .entry(Ordered(candidate))
                .or_default()
                .push(i);
        }
    }

    fn record(&mut self, lambda: Rational, floor: Floor, jump: &mut Jump) -> Result<()> {
        let graph = self.resolution.graph();
        let (before, excesses) = (jump.divisor.values(), self.unloader.excesses.clone());
        jump.minimal = self.resolution.select(|i| floor.values[i] > before[i]);
        for (i, (value, previous)) in floor.values.iter().zip(before).enumerate() {
            let rise = value - previous;
            if rise.is_positive() {
                self.unloader.raise(i, &rise);
            }
        }
        self.unloader.close()?;
        let after = &self.unloader.values;
        // Riemann-Roch: from D to D' the colength grows by -(D' - D)·(D' + D + K)/2.
        let affine = graph.exceptional()..;
        jump.multiplicity = (after[affine.clone()] == before[affine]).then(|| {
            let growth = graph
                .canonical_excesses()
                .enumerate()
                .map(|(i, canonical)| {
                    (&after[i] - &before[i])
                        * (canonical + &excesses[i] + &self.unloader.excesses[i])
                });
            growth.sum::<Integer>() / 2
        });
        jump.divisor = self.unloader.divisor();
        jump.maximal = floor.maximal;
        jump.lambda = lambda;
        Ok(())
    }
}

impl Search for Tucker {
    fn advance(&mut self, jump: &mut Jump) -> Result<bool> {
        self.budget.renew();
        while let Some((Ordered(lambda), components)) = self.candidates.pop_first() {
            if number::compare(&lambda, &self.to).is_gt() {
                break;
            }
            self.budget
                .spend(8 * self.resolution.graph().len() as u64)?;
            context::check()?;
            let floor = Floor::new(&self.resolution, &lambda)?;
            self.queue(components, &floor);
            let first = |_: &[usize]| ControlFlow::Break(());
            if critical::search(&self.resolution, &floor, &self.ends, first).is_break() {
                self.record(lambda, floor, jump)?;
                return Ok(true);
            }
        }
        Ok(false)
    }
}
