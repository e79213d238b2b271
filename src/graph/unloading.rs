//! Unloading: the way from a divisor to its antinef closure (arXiv:1412.3605, section 2.2).

use super::divisor::Divisor;
use super::dual::DualGraph;
use super::runs::{Run, concave_majorant, runs};
use super::width::Width;
use crate::algebra::Integer;
use crate::context::{Budget, Limit};
use crate::error::Result;

/// A divisor with its excesses, which can be raised and then unloaded from a work list.
pub(crate) struct Unloader<T> {
    /// -E·E for each exceptional component.
    weights: Vec<T>,
    /// The exceptional neighbours of each component.
    neighbours: Vec<Vec<usize>>,
    pub values: Vec<T>,
    pub excesses: Vec<T>,
    /// Holds every component with negative excess.
    pending: Vec<usize>,
    /// The components that have been raised since [`Self::forget_raised`], as a list and as flags.
    raised: Vec<usize>,
    is_raised: Vec<bool>,
    budget: Budget,
}

impl<T: Width> Unloader<T> {
    pub fn new(graph: &DualGraph, divisor: &[Integer]) -> Result<Self> {
        let excesses = T::narrow_all(&graph.excesses(divisor))?;
        let squares = T::narrow_all(&graph.self_intersections)?;
        let neighbours = |i: usize| graph.exceptional_neighbours(i).collect();
        Ok(Self {
            weights: squares.into_iter().map(|square| -square).collect(),
            neighbours: (0..graph.len()).map(neighbours).collect(),
            values: T::narrow_all(divisor)?,
            pending: (0..excesses.len())
                .filter(|&i| excesses[i].is_negative())
                .collect(),
            excesses,
            raised: Vec::new(),
            is_raised: vec![false; divisor.len()],
            budget: Budget::new(Limit::Unloading),
        })
    }

    /// Starts again from an antinef divisor with these excesses.
    pub fn reset(&mut self, values: &[T], excesses: &[T]) {
        self.values.clone_from_slice(values);
        self.excesses.clone_from_slice(excesses);
    }

    /// Adds a positive multiple of a component.
    #[inline(always)]
    pub fn raise(&mut self, i: usize, amount: &T) {
        self.values[i] += amount;
        if !std::mem::replace(&mut self.is_raised[i], true) {
            self.raised.push(i);
        }
        if let Some(excess) = self.excesses.get_mut(i) {
            *excess += amount.clone() * &self.weights[i];
        }
        for &j in &self.neighbours[i] {
            let was_negative = self.excesses[j].is_negative();
            self.excesses[j] -= amount;
            if !was_negative && self.excesses[j].is_negative() {
                self.pending.push(j);
            }
        }
    }

    /// The least multiple of an exceptional component that clears its negative excess.
    #[inline(always)]
    pub fn load(&self, i: usize) -> Option<T> {
        let excess = Some(&self.excesses[i]).filter(|excess| excess.is_negative())?;
        if (self.weights[i].clone() + excess).is_negative() {
            Some(-excess.div_floor(&self.weights[i]))
        } else {
            Some(T::one())
        }
    }

    /// Unloads until the divisor is antinef. No value passes that of the closure on the way.
    pub fn close(&mut self) -> Result<()> {
        T::check_context()?;
        self.budget.renew();
        let mut unpaid = self.values.len() as u64;
        // Most closures end before it pays to look for runs.
        for _ in 0..8 * self.values.len() + 200 {
            let Some(i) = self.pending.pop() else {
                return self.budget.spend(unpaid);
            };
            self.unload(i, &mut unpaid)?;
        }
        self.close_with_runs(unpaid)
    }

    /// One step. It costs less than spending from the budget, so steps are paid for in bulk.
    #[inline(always)]
    fn unload(&mut self, i: usize, unpaid: &mut u64) -> Result<()> {
        const BULK: u64 = 256;
        if let Some(amount) = self.load(i) {
            self.raise(i, &amount);
            *unpaid += 1 + self.neighbours[i].len() as u64;
            if *unpaid >= BULK {
                self.budget.spend(std::mem::take(unpaid))?;
            }
        }
        Ok(())
    }

    /// The same, but a run is closed at once when it has taken as many steps as it has members.
    #[cold]
    fn close_with_runs(&mut self, mut unpaid: u64) -> Result<()> {
        let two = T::one() + T::one();
        let is_plain =
            |i: usize| self.weights.get(i) == Some(&two) && self.neighbours[i].len() <= 2;
        let mut is_plain = Vec::from_iter((0..self.values.len()).map(is_plain));
        (self.neighbours[self.weights.len()..].iter().flatten()).for_each(|&i| is_plain[i] = false);
        let runs = runs(&self.neighbours, &is_plain);
        let (mut run_of, mut steps) = (vec![None; is_plain.len()], vec![0; runs.len()]);
        for (index, run) in runs.iter().enumerate() {
            run.members.iter().for_each(|&i| run_of[i] = Some(index));
        }
        while let Some(i) = self.pending.pop() {
            if let Some(index) = run_of[i].filter(|_| self.excesses[i].is_negative()) {
                steps[index] += 1;
                if steps[index] >= runs[index].members.len() {
                    steps[index] = 0;
                    self.close_run(&runs[index])?;
                }
            }
            self.unload(i, &mut unpaid)?;
        }
        self.budget.spend(unpaid)
    }

    fn close_run(&mut self, Run { members, beyond }: &Run) -> Result<()> {
        T::check_context()?;
        self.budget.spend(8 * members.len() as u64)?;
        let places = [beyond[0]]
            .into_iter()
            .chain(members.iter().copied().map(Some))
            .chain([beyond[1]]);
        let values = Vec::from_iter(
            places.map(|place| place.map_or_else(T::zero, |i| self.values[i].clone())),
        );
        for (&i, value) in members
            .iter()
            .zip(concave_majorant(&values).into_iter().skip(1))
        {
            let amount = value - &self.values[i];
            if amount.is_positive() {
                self.raise(i, &amount);
            }
        }
        Ok(())
    }

    pub fn raised(&self) -> &[usize] {
        &self.raised
    }

    pub fn forget_raised(&mut self) {
        self.raised.iter().for_each(|&i| self.is_raised[i] = false);
        self.raised.clear();
    }

    pub fn divisor(&self) -> Divisor {
        self.values.iter().cloned().collect()
    }

    /// The antinef closure of a divisor.
    pub fn closure(graph: &DualGraph, divisor: &[Integer]) -> Result<Self> {
        let effective: Vec<Integer> = divisor
            .iter()
            .map(|d| d.max(&Integer::ZERO).clone())
            .collect();
        let mut unloader = Self::new(graph, &effective)?;
        unloader.close()?;
        Ok(unloader)
    }
}

impl Unloader<Integer> {
    /// The least antinef B above an effective divisor for which -B - K is nef too.
    pub fn vanishing(graph: &DualGraph, divisor: &[Integer]) -> Result<Vec<Integer>> {
        let mut unloader = Self::new(graph, divisor)?;
        for (i, canonical) in graph.canonical_excesses().enumerate() {
            unloader.excesses[i] += canonical.min(Integer::ZERO);
        }
        let lacking = (0..graph.exceptional()).filter(|&i| unloader.excesses[i] < Integer::ZERO);
        unloader.pending = lacking.collect();
        unloader.close()?;
        Ok(unloader.values)
    }
}
