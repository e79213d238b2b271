//! Monomial orders, and monomials written so that they compare as lists.

use std::ops::Range;

use smallvec::SmallVec;

use crate::algebra::Powers;

/// The weights of a monomial, minus its exponents from the last variable down, and its component.
///
/// The components of a free module count from 1. A monomial of the ring has 0, and acts on them all.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key(SmallVec<[i32; 10]>);

impl Key {
    fn with(&self, other: &Self, operation: impl Fn(i32, i32) -> i32) -> Self {
        let mut entries = SmallVec::from_slice(&self.0);
        (entries.iter_mut().zip(&other.0)).for_each(|(a, &b)| *a = operation(*a, b));
        Self(entries)
    }

    pub fn component(&self) -> usize {
        self.0[self.0.len() - 1].unsigned_abs() as usize
    }

    pub fn times(&self, other: &Self) -> Self {
        self.with(other, |a, b| a + b)
    }

    pub fn over(&self, divisor: &Self) -> Self {
        self.with(divisor, |a, b| a - b)
    }
}

/// Monomials are compared by some weights in turn, and then reverse lexicographically.
#[derive(Clone, Debug)]
pub(crate) struct Order {
    pub variables: usize,
    /// Each is a sign times the degree in some of the variables.
    weights: Vec<(i32, Range<usize>)>,
}

impl Order {
    /// The graded reverse lexicographic order.
    pub fn graded(variables: usize) -> Self {
        let weights = vec![(1, 0..variables)];
        Self { variables, weights }
    }

    /// The lowest degree leads.
    pub(super) fn local(variables: usize) -> Self {
        let weights = vec![(-1, 0..variables)];
        Self { variables, weights }
    }

    /// For forms in one more variable. It is the local order when that is set to 1.
    pub(super) fn homogenised(variables: usize) -> Self {
        let weights = vec![(1, 0..variables + 1), (1, variables..variables + 1)];
        let variables = variables + 1;
        Self { variables, weights }
    }

    /// The graded order on all variables but the first `kept`, and then that on those.
    pub fn eliminating(kept: usize, variables: usize) -> Self {
        let tail = (kept + 1..variables).map(|end| (1, kept..end)).rev();
        let weights = [(1, kept..variables)].into_iter().chain(tail);
        let weights = weights.chain([(1, 0..kept)]).collect();
        Self { variables, weights }
    }

    fn of_exponents(&self, exponent: impl Fn(usize) -> i32, component: usize) -> Key {
        let weight = |(sign, part): &(i32, Range<usize>)| -> i32 {
            sign * part.clone().map(&exponent).sum::<i32>()
        };
        let exponents = (0..self.variables).rev().map(|k| -exponent(k));
        Key(self
            .weights
            .iter()
            .map(weight)
            .chain(exponents)
            .chain([component as i32])
            .collect())
    }

    pub(super) fn key(&self, powers: &Powers, component: usize) -> Key {
        self.of_exponents(|variable| powers.of(variable).cast_signed(), component)
    }

    fn negated_exponents<'a>(&self, key: &'a Key) -> &'a [i32] {
        &key.0[self.weights.len()..key.0.len() - 1]
    }

    pub(super) fn powers(&self, key: &Key) -> Powers {
        let exponents = self.negated_exponents(key).iter().rev();
        exponents.map(|e| e.unsigned_abs()).collect()
    }

    pub(super) fn degree(&self, key: &Key) -> u32 {
        (self.negated_exponents(key).iter().sum::<i32>()).unsigned_abs()
    }

    pub(super) fn divides(&self, divisor: &Key, key: &Key) -> bool {
        let mut exponents =
            (self.negated_exponents(divisor).iter()).zip(self.negated_exponents(key));
        [0, key.component()].contains(&divisor.component()) && exponents.all(|(a, b)| a >= b)
    }

    /// Two components have no common multiple.
    pub(super) fn lcm(&self, a: &Key, b: &Key) -> Option<Key> {
        let (ours, theirs, last) = (a.component(), b.component(), a.0.len() - 1);
        let exponent = |k: usize| -a.0[last - 1 - k].min(b.0[last - 1 - k]);
        (ours == theirs || ours.min(theirs) == 0)
            .then(|| self.of_exponents(exponent, ours.max(theirs)))
    }
}
