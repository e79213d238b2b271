//! Runs of (-2)-curves, on which an antinef divisor is a concave sequence.
//!
//! Unloading them one at a time takes about the square of their number in steps, or more. With the
//! values at both ends fixed, their closure is an isotonic regression, and takes one pass.

use super::width::Width;

/// A longest path of (-2)-curves that meet nothing else, except at its ends.
pub(super) struct Run {
    pub members: Vec<usize>,
    /// The components beyond its ends. Where there is none, the value is 0.
    pub beyond: [Option<usize>; 2],
}

/// The runs among the components that `is_plain` marks. Each of those has at most two neighbours.
pub(super) fn runs(neighbours: &[Vec<usize>], is_plain: &[bool]) -> Vec<Run> {
    let inside = |i: usize| neighbours[i].iter().copied().filter(|&j| is_plain[j]);
    let outside = |i: usize| neighbours[i].iter().copied().find(|&j| !is_plain[j]);
    let mut runs = Vec::new();
    for first in (0..is_plain.len()).filter(|&i| is_plain[i] && inside(i).count() == 1) {
        let (mut members, mut last, mut before) = (vec![first], first, first);
        while let Some(next) = inside(last).find(|&j| j != before) {
            members.push(next);
            (before, last) = (last, next);
        }
        let beyond = [first, last].map(outside);
        runs.extend((first < last).then_some(Run { members, beyond }));
    }
    runs
}

/// Consecutive differences that are as even as integers can be, with the larger ones first.
struct Pool<T> {
    sum: T,
    length: T,
}

/// The least concave sequence of integers that is at least `values`. It has the same two ends.
///
/// The least one between two given ends has even differences. So two neighbouring pools are merged
/// while the last difference of one is below the first of the next.
pub(super) fn concave_majorant<T: Width>(values: &[T]) -> Vec<T> {
    let mut pools: Vec<Pool<T>> = Vec::new();
    for pair in values.windows(2) {
        let mut pool = Pool {
            sum: pair[1].clone() - &pair[0],
            length: T::one(),
        };
        while let Some(before) = pools
            .pop_if(|before| before.sum.div_floor(&before.length) < pool.sum.div_ceil(&pool.length))
        {
            pool.sum += before.sum;
            pool.length += before.length;
        }
        pools.push(pool);
    }
    let mut majorant = Vec::from_iter(values.first().cloned());
    for Pool { sum, mut length } in pools {
        let (difference, mut larger) = sum.div_mod_floor(&length);
        while length.is_positive() {
            let extra = if larger.is_positive() {
                T::one()
            } else {
                T::zero()
            };
            majorant.push(extra + &difference + &majorant[majorant.len() - 1]);
            larger -= T::one();
            length -= T::one();
        }
    }
    majorant
}
