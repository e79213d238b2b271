//! Products of dense series over the prime field, summed in an array and reduced once.

use num_integer::Integer as _;

use crate::algebra::modular::{Prime, Scalar};
use crate::context::Budget;
use crate::error::Result;

type Term = ([i64; 2], Scalar);

/// The exponents from zero on, in steps.
pub(super) struct Grid {
    steps: [i64; 2],
    extent: [usize; 2],
}

impl Grid {
    /// One for the sum of some products in a window, if that pays.
    pub fn suiting(pairs: &[[&[Term]; 2]], window: [i64; 2]) -> Option<Self> {
        let work: usize = pairs.iter().map(|[a, b]| a.len() * b.len()).sum();
        let length: usize = pairs.iter().flatten().map(|terms| terms.len()).sum();
        if work < 4 * length + 64 {
            return None;
        }
        let (mut steps, mut most) = ([0, 0], [0, 0]);
        for (exponent, c) in pairs.iter().flatten().copied().flatten() {
            if c.coordinates().len() > 1 || exponent[0].min(exponent[1]) < 0 {
                return None;
            }
            for k in 0..2 {
                if steps[k] != 1 {
                    steps[k] = exponent[k].gcd(&steps[k]);
                }
                most[k] = exponent[k].max(most[k]);
            }
        }
        let steps = steps.map(|step| step.max(1));
        let extent =
            |k: usize| usize::try_from((2 * most[k]).min(window[k] - 1).div_euclid(steps[k]) + 1);
        let extent = [extent(0).ok()?, extent(1).ok()?];
        (extent[0].checked_mul(extent[1])? <= (4 * work).min(1 << 20))
            .then_some(Self { steps, extent })
    }

    /// The terms of that sum, in order. Those of each factor must be in order too.
    pub fn products(
        &self,
        pairs: &[[&[Term]; 2]],
        prime: Prime,
        budget: &Budget,
    ) -> Result<Vec<Term>> {
        let [height, width] = self.extent;
        let placed = |terms: &[Term]| {
            let place = |e: [i64; 2], k: usize| usize::try_from(e[k] / self.steps[k]).ok();
            let terms = terms.iter().filter_map(|(e, c)| {
                Some((place(*e, 0)?, place(*e, 1)?, *c.coordinates().first()?))
            });
            Vec::from_iter(terms.filter(|term| term.0 < height && term.1 < width))
        };
        // Each sum is kept below this multiple of the prime.
        let bound = u128::from(prime.value()) << 64;
        let mut sums = vec![0u128; height * width];
        budget.spend(4 * sums.len() as u64)?;
        for pair in pairs {
            let [ours, theirs] = pair.map(placed);
            for (i, j, c) in ours {
                let theirs = &theirs[..theirs.partition_point(|term| term.0 + i < height)];
                budget.spend(4 * theirs.len() as u64 + 20)?;
                for &(k, l, d) in theirs.iter().filter(|term| term.1 + j < width) {
                    let sum = &mut sums[(i + k) * width + j + l];
                    *sum = sum.wrapping_add(u128::from(c) * u128::from(d));
                    *sum = (*sum).min(sum.wrapping_sub(bound));
                }
            }
        }
        let term = |(place, sum): (usize, u128)| {
            let exponent = [place / width, place % width].map(|k| k as i64);
            (
                [0, 1].map(|k| exponent[k] * self.steps[k]),
                Scalar::from(prime.remainder(sum)),
            )
        };
        let terms = sums
            .into_iter()
            .enumerate()
            .filter(|sum| sum.1 != 0)
            .map(term);
        Ok(terms.filter(|term| !term.1.is_zero()).collect())
    }
}
