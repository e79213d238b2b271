//! Polynomials in one variable modulo a prime below 2³¹.

use num_integer::Integer as _;
use num_traits::ToPrimitive;

use super::number::Integer;
use crate::context::Budget;
use crate::error::Result;

/// Coefficients from the constant term up, the last one not zero.
pub(super) type Residues = Vec<u64>;

/// The field with `self.0` elements.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prime(pub u64);

pub(super) fn trimmed(mut polynomial: Residues) -> Residues {
    while polynomial.last() == Some(&0) {
        polynomial.pop();
    }
    polynomial
}

impl Prime {
    pub const LARGEST: Self = Self((1 << 31) - 1);

    /// The primes between 2³⁰ and 2³¹, largest first.
    pub fn descending() -> impl Iterator<Item = Self> {
        let is_prime = |&n: &u64| (3..=n.isqrt()).step_by(2).all(|d| !n.is_multiple_of(d));
        let smaller = (1 << 30..Self::LARGEST.0 - 1).rev().step_by(2);
        std::iter::once(Self::LARGEST).chain(smaller.filter(is_prime).map(Self))
    }

    pub fn reduce(self, number: &Integer) -> u64 {
        let residue = number.mod_floor(&self.0.into());
        residue.to_u64().unwrap_or_default()
    }

    pub fn times(self, a: u64, b: u64) -> u64 {
        a * b % self.0
    }

    pub fn minus(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { a + self.0 - b }
    }

    pub fn power(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.times(power, base);
            }
            base = self.times(base, base);
            exponent /= 2;
        }
        power
    }

    pub fn inverse(self, a: u64) -> u64 {
        self.power(a, self.0 - 2)
    }

    pub fn evaluate(self, polynomial: &[u64], at: u64) -> u64 {
        (polynomial.iter().rev()).fold(0, |value, c| (value * at + c) % self.0)
    }

    /// The quotient and the remainder. Zero coefficients cost nothing, so sparse input stays fast.
    pub fn divide(
        self,
        mut remainder: Residues,
        divisor: &[u64],
        budget: &Budget,
    ) -> Result<(Residues, Residues)> {
        let Some((&leading, rest)) = divisor.split_last() else {
            return Ok((Vec::new(), remainder));
        };
        budget.spend((remainder.len() + divisor.len()) as u64)?;
        let inverse = self.inverse(leading);
        let terms: Vec<(usize, u64)> = (rest.iter().enumerate())
            .filter_map(|(k, &c)| (c != 0).then_some((k, self.0 - c)))
            .collect();
        let mut quotient = vec![0; remainder.len().saturating_sub(rest.len())];
        for shift in (0..quotient.len()).rev() {
            let factor = self.times(remainder.pop().unwrap_or_default(), inverse);
            quotient[shift] = factor;
            if factor != 0 {
                budget.spend(4 * terms.len() as u64)?;
                for (k, c) in &terms {
                    remainder[shift + k] = (remainder[shift + k] + factor * c) % self.0;
                }
            }
        }
        Ok((quotient, trimmed(remainder)))
    }

    /// The monic gcd.
    pub fn gcd(self, mut a: Residues, mut b: Residues, budget: &Budget) -> Result<Residues> {
        while !b.is_empty() {
            if b.len() == 1 {
                return Ok(vec![1]);
            }
            let remainder = self.divide(a, &b, budget)?.1;
            a = std::mem::replace(&mut b, remainder);
        }
        let inverse = a.last().map_or(1, |&leading| self.inverse(leading));
        Ok(a.into_iter().map(|c| self.times(c, inverse)).collect())
    }
}

/// Newton interpolation of several polynomials at the same points.
pub(super) struct Interpolation {
    prime: Prime,
    /// The product of `t - a` over the points `a` so far.
    vanishing: Residues,
    pub polynomials: Vec<Residues>,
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

    /// Makes the polynomials take these values at a new point.
    pub fn add(&mut self, point: u64, values: impl Iterator<Item = u64>) {
        let prime = self.prime;
        let scale = prime.inverse(prime.evaluate(&self.vanishing, point));
        for (polynomial, value) in self.polynomials.iter_mut().zip(values) {
            let error = prime.minus(value, prime.evaluate(polynomial, point));
            if error != 0 {
                let factor = prime.times(error, scale);
                polynomial.resize(self.vanishing.len(), 0);
                for (c, v) in polynomial.iter_mut().zip(&self.vanishing) {
                    *c = (*c + factor * v) % prime.0;
                }
            }
        }
        self.vanishing.insert(0, 0);
        for k in 0..self.vanishing.len() - 1 {
            let shifted = prime.times(point, self.vanishing[k + 1]);
            self.vanishing[k] = prime.minus(self.vanishing[k], shifted);
        }
    }
}
