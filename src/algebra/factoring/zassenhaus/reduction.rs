//! Comparing the factorizations modulo several primes (Musser).

use super::finite_field::{self, Block};
use super::primes::Primes;
use crate::algebra::modular::Prime;
use crate::algebra::number::Integer;
use crate::context::Budget;
use crate::error::Result;

/// A polynomial modulo a prime, as a constant times coprime local factors. Each of them divides
/// one irreducible factor over the integers.
pub(super) struct Reduction {
    pub prime: Prime,
    pub factors: Vec<Vec<u64>>,
}

/// A reduction with few factors, or `None` if their degrees prove the polynomial irreducible.
pub(super) fn choose(
    polynomial: &[Integer],
    primes: &mut Primes,
    budget: &Budget,
) -> Result<Option<Reduction>> {
    let degree = polynomial.len() - 1;
    // The degrees that the smaller of two complementary factors can have.
    let mut possible = Vec::from_iter(1..=degree / 2);
    let mut tried = Vec::new();
    let mut fruitless = 0;
    while let Some(&most) = possible.last() {
        // The fewer degrees are left, the likelier it is that more primes rule out all of them.
        if fruitless >= (24 / possible.len()).max(2).min(degree) {
            break;
        }
        let (prime, image) = primes.next_good(polynomial, budget)?;
        // At most one irreducible factor has a degree above `most`, so the local factors of such
        // degrees need not be told apart.
        let blocks = finite_field::distinct_degrees(image, most, prime, budget)?;
        budget.spend((degree as u64).saturating_mul(most as u64))?;
        let (is_sum, before) = (degree_sums(&blocks, most), possible.len());
        possible.retain(|&degree| is_sum[degree]);
        fruitless = if possible.len() < before {
            0
        } else {
            fruitless + 1
        };
        tried.push((prime, blocks));
    }
    let count = |blocks: &[Block]| blocks.iter().map(Block::count).sum::<usize>();
    let best = tried
        .into_iter()
        .rev()
        .min_by_key(|(_, blocks)| count(blocks));
    let Some((prime, blocks)) = best.filter(|_| !possible.is_empty()) else {
        return Ok(None);
    };
    let mut factors = Vec::new();
    for block in blocks {
        factors.extend(finite_field::equal_degrees(block, prime, budget)?);
    }
    Ok(Some(Reduction { prime, factors }))
}

/// Whether each number up to `most` is the degree of a product of some of the factors.
fn degree_sums(blocks: &[Block], most: usize) -> Vec<bool> {
    let mut is_sum = vec![false; most + 1];
    is_sum[0] = true;
    for block in blocks {
        for _ in 0..block.count() {
            (block.degree..=most)
                .rev()
                .for_each(|k| is_sum[k] |= is_sum[k - block.degree]);
        }
    }
    is_sum
}
