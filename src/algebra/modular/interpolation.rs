//! Newton interpolation of several polynomials at the same points.

use super::dense::{self, Dense};
use super::prime::Prime;
use super::ring::FiniteRing;

pub(crate) struct Interpolation {
    prime: Prime,
    /// The product of `t - a` over the points `a` so far.
    vanishing: Vec<u64>,
    /// Each is as long as its degree needs, so one that is zero takes no room.
    pub polynomials: Vec<Vec<u64>>,
}

impl Interpolation {
    pub fn new(prime: Prime, count: usize) -> Self {
        Self {
            prime,
            vanishing: vec![1],
            polynomials: vec![Vec::new(); count],
        }
    }

    pub fn points(&self) -> usize {
        self.vanishing.len() - 1
    }

    /// The polynomials over a ring whose coordinates these are, one after another.
    pub fn over<R: FiniteRing>(self, ring: &R) -> Vec<Dense<R>> {
        let combined = |parts: &[Vec<u64>]| {
            let length = parts.iter().fold(0, |most, part| part.len().max(most));
            let coefficient =
                |k: usize| ring.residue(parts.iter().map(|part| part.get(k).copied().unwrap_or(0)));
            dense::trimmed::<R>((0..length).map(coefficient).collect())
        };
        self.polynomials
            .chunks(ring.degree())
            .map(combined)
            .collect()
    }

    /// Makes the polynomials take these values at a new point.
    pub fn add(&mut self, point: u64, values: impl Iterator<Item = u64>) {
        let prime = self.prime;
        let powers = prime.powers(point, self.vanishing.len());
        let scale = prime.inverse(prime.dot(&self.vanishing, &powers));
        for (polynomial, value) in self.polynomials.iter_mut().zip(values) {
            let error = prime.minus(value, prime.dot(polynomial, &powers));
            if error != 0 {
                polynomial.resize(self.vanishing.len(), 0);
                prime.add_multiple(polynomial, &self.vanishing, prime.times(error, scale));
            }
        }
        let mut next = [&[0], &self.vanishing[..]].concat();
        prime.add_multiple(&mut next, &self.vanishing, prime.minus(0, point));
        self.vanishing = next;
    }
}
