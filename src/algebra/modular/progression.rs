//! Interpolation at points in geometric progression, by two convolutions (Bostan and Schost, 2005).
//!
//! For the points qⁱ let uₖ = (q - 1)⋯(qᵏ - 1), tₖ = q^(k(k-1)/2) and wₖ = (-1)ᵏ tₖ / uₖ. The k-th
//! divided difference is Σ wₖ₋ᵢ vᵢ / (uᵢ tₖ), and Newton's k-th polynomial is Σ wₖ₋ᵢ xⁱ uₖ / uᵢ.

use super::prime::Prime;
use super::ring::{FiniteRing, Halt};

pub(crate) struct Progression {
    prime: Prime,
    /// The first point, and q.
    first: u64,
    ratio: u64,
    /// 1 / uₖ, uₖ / tₖ and wₖ.
    inverses: Vec<u64>,
    scales: Vec<u64>,
    weights: Vec<u64>,
}

impl Progression {
    /// So many different points, at least one. They look random, and depend on the prime alone.
    pub fn new(prime: Prime, count: usize) -> Result<Self, Halt> {
        let (first, ratio) = (prime.power(7, 1000), prime.power(11, 1001));
        let powers = prime.powers(ratio, count);
        // uₖ, and (-1)ᵏ tₖ.
        let (mut products, mut signed) = (vec![1], vec![1]);
        for k in 1..count {
            products.push(prime.times(products[k - 1], prime.minus(powers[k], 1)));
            signed.push(prime.times(signed[k - 1], prime.minus(0, powers[k - 1])));
        }
        let mut inverses = vec![prime.reciprocal(&products[count - 1])?; count];
        for k in (1..count).rev() {
            inverses[k - 1] = prime.times(inverses[k], prime.minus(powers[k], 1));
        }
        let (mut scales, mut below) = (products, 1);
        for (scale, power) in (scales.iter_mut()).zip(prime.powers(prime.inverse(ratio), count)) {
            *scale = prime.times(*scale, below);
            below = prime.times(below, power);
        }
        Ok(Self {
            prime,
            first,
            ratio,
            weights: entrywise(prime, &signed, &inverses),
            inverses,
            scales,
        })
    }

    pub fn points(&self) -> impl Iterator<Item = u64> {
        let next = |&point: &u64| Some(self.prime.times(point, self.ratio));
        std::iter::successors(Some(self.first), next).take(self.weights.len())
    }

    /// The polynomial with these values, and with as many coefficients.
    pub fn interpolate(&self, values: &[u64]) -> Vec<u64> {
        let (prime, count) = (self.prime, values.len());
        let mut reversed = entrywise(prime, values, &self.inverses);
        reversed.reverse();
        let convolved = |terms: &[u64]| {
            Vec::from_iter((0..count).map(|k| prime.dot(&terms[k..], &self.weights)))
        };
        let mut differences = convolved(&reversed);
        differences.reverse();
        let sums = convolved(&entrywise(prime, &differences, &self.scales));
        let powers = prime.powers(prime.inverse(self.first), count);
        entrywise(prime, &entrywise(prime, &sums, &self.inverses), &powers)
    }
}

fn entrywise(prime: Prime, a: &[u64], b: &[u64]) -> Vec<u64> {
    Vec::from_iter(a.iter().zip(b).map(|(&a, &b)| prime.times(a, b)))
}
