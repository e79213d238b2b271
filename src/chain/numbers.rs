//! The jumping numbers alone: the candidates of positive multiplicity. Nothing is unloaded.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use rustc_hash::FxHashSet;

use super::floor::{self, Floor};
use super::jump::JumpingNumber;
use super::scaled::{Candidate, Least, Scaled};
use crate::algebra::{Integer, Rational};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::graph::{Resolution, Width};

pub(super) struct Sieve<T> {
    scaled: Scaled<T>,
    /// The next candidate in the range, for each end.
    candidates: BinaryHeap<Least<T>>,
    budget: Budget,
}

impl<T: Width> Sieve<T> {
    pub fn new(resolution: &Resolution, from: &Rational, to: &Rational) -> Result<Self> {
        let scaled = Scaled::<T>::new(resolution, to)?;
        let floor = Floor::new(resolution, from)?.values;
        let (e, k) = (
            resolution.divisor().values(),
            &resolution.canonical().numerators,
        );
        let ends = floor::ends(resolution);
        let mut seen = FxHashSet::with_capacity_and_hasher(ends.len(), Default::default());
        let mut candidates = BinaryHeap::with_capacity(ends.len());
        for i in ends {
            // On a minimal jumping divisor λe - k is positive.
            let first = scaled.candidate(i, &T::narrow((&floor[i]).max(&Integer::ZERO))?);
            if seen.insert((&e[i], &k[i])) && scaled.in_range(&first) {
                candidates.push(Least(first));
            }
        }
        Ok(Self {
            scaled,
            candidates,
            budget: Budget::new(Limit::Unloading),
        })
    }

    /// Takes the least candidate, from every component that has it.
    fn take_least(&mut self) -> Option<Candidate<T>> {
        let least = self.candidates.peek()?.0.clone();
        while let Some(mut top) =
            (self.candidates.peek_mut()).filter(|top| top.0.compare(&least).is_eq())
        {
            let following = self.scaled.following(top.0.clone());
            if self.scaled.in_range(&following) {
                top.0 = following;
            } else {
                PeekMut::pop(top);
            }
        }
        Some(least)
    }

    fn search(&mut self) -> Result<Option<JumpingNumber>> {
        self.budget.renew();
        while let Some(candidate) = self.take_least() {
            let lambda = self.scaled.visit(&candidate)?;
            self.budget.spend(8 + self.scaled.maximal.len() as u64)?;
            let multiplicity = self.scaled.multiplicity(&lambda)?;
            if multiplicity.as_ref().is_none_or(T::is_positive) {
                return Ok(Some(JumpingNumber {
                    lambda: lambda.rational(),
                    multiplicity: multiplicity.map(Into::into),
                }));
            }
        }
        Ok(None)
    }
}

impl<T: Width> Iterator for Sieve<T> {
    type Item = Result<JumpingNumber>;

    fn next(&mut self) -> Option<Self::Item> {
        self.search()
            .inspect_err(|_| self.candidates.clear())
            .transpose()
    }
}
