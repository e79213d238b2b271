//! The main algorithm of arXiv:1412.3605, section 3, with incremental unloading.

use std::collections::BinaryHeap;

use super::floor::{self, Floor};
use super::jump::{Jump, Search};
use super::scaled::{Candidate, Least, Scaled};
use crate::algebra::{Integer, Rational};
use crate::error::Result;
use crate::graph::{Component, Divisor, Resolution, Unloader, Width};

/// The antinef divisor of J(a^c).
///
/// Skoda's theorem brings c below 2, or below 1 for a principal ideal, where the numbers are small.
/// For a curve that is not principal, the period is its index.
pub(super) fn multiplier_ideal<T: Width>(resolution: &Resolution, c: &Rational) -> Result<Divisor> {
    let index = resolution.index();
    let periods = c.to_integer() / index - u8::from(!resolution.is_principal());
    let periods = periods.max(Integer::ZERO);
    let floor = Floor::new(resolution, &(c - &periods * index))?;
    let closure = Unloader::<T>::closure(resolution.graph(), &floor.values)?;
    let values = closure
        .values
        .into_iter()
        .zip(resolution.divisor().values());
    Ok(values.map(|(d, e)| d.into() + &periods * e).collect())
}

pub(super) struct Engine<T> {
    scaled: Scaled<T>,
    /// A candidate of each end. Values only rise, so none is past its end's next one.
    ends: BinaryHeap<Least<T>>,
    unloader: Unloader<T>,
    /// For a curve, its index.
    index: Option<T>,
    is_rational: bool,
}

impl<T: Width> Engine<T> {
    pub fn new(resolution: &Resolution, start: &Divisor, to: &Rational) -> Result<Self> {
        let scaled = Scaled::new(resolution, to)?;
        let unloader = Unloader::new(resolution.graph(), start.values())?;
        let candidate = |i: usize| Least(scaled.candidate(i, &unloader.values[i]));
        let ends = floor::ends(resolution).into_iter().map(candidate).collect();
        Ok(Self {
            scaled,
            ends,
            unloader,
            index: (resolution.is_principal())
                .then(|| T::narrow(resolution.index()))
                .transpose()?,
            is_rational: resolution.is_rational(),
        })
    }

    #[inline]
    fn least_candidate(&mut self) -> Option<Candidate<T>> {
        loop {
            let mut least = self.ends.peek_mut()?;
            let i = least.0.component;
            let current = self.scaled.candidate(i, &self.unloader.values[i]);
            if current.numerator == least.0.numerator {
                return Some(current);
            }
            least.0 = current;
        }
    }

    /// J(f^n) lies in (f^n), and unloading would take most of the way to nF in steps of 1.
    #[cold]
    fn raise_to_power(&mut self, lambda: &T) {
        let Some(n) = self.index.as_ref().map(|index| lambda.clone() / index) else {
            return;
        };
        for (i, e) in self.scaled.e.iter().enumerate() {
            let amount = e.clone() * &n - &self.unloader.values[i];
            if amount.is_positive() {
                self.unloader.raise(i, &amount);
            }
        }
    }

    /// The divisor of the last jump.
    pub fn values(&self) -> &[T] {
        &self.unloader.values
    }

    /// The components whose values the last jump changed.
    pub fn raised(&self) -> &[usize] {
        self.unloader.raised()
    }
}

impl<T: Width> Search for Engine<T> {
    fn advance(&mut self, jump: &mut Jump) -> Result<bool> {
        let Some(next) = self
            .least_candidate()
            .filter(|next| self.scaled.in_range(next))
        else {
            return Ok(false);
        };
        let lambda = self.scaled.visit(&next)?;
        jump.multiplicity = self.scaled.multiplicity(&lambda)?.map(Into::into);

        // The next ideal is the closure of the last one plus the minimal jumping divisor.
        self.unloader.forget_raised();
        jump.minimal.0.clear();
        jump.maximal.0.clear();
        for (i, value) in &self.scaled.maximal {
            jump.maximal.0.push(Component(*i));
            if *value > self.unloader.values[*i] {
                jump.minimal.0.push(Component(*i));
                self.unloader.raise(*i, &T::one());
            }
        }
        if !self.is_rational {
            jump.minimal.0.clear();
        }
        if let Some(n) = lambda.integer().filter(|_| self.index.is_some()) {
            self.raise_to_power(n);
        }
        self.unloader.close()?;
        jump.lambda = lambda.rational();

        for &i in self.raised() {
            jump.divisor.0[i] = self.values()[i].clone().into();
        }
        Ok(true)
    }

    fn changed(&self) -> Option<&[usize]> {
        Some(self.raised())
    }
}
