//! The primes modulo which a polynomial keeps its degree and stays square-free.

use super::integral;
use crate::algebra::modular::{FiniteRing, Halt, Prime, dense, reconstruct};
use crate::algebra::number::{self, Integer};
use crate::context::Budget;
use crate::error::{Error, Result};

/// A bad prime above this is so rare that it casts doubt on the polynomial.
const LARGE: u64 = 1 << 26;

pub(super) fn repeated_factor() -> Error {
    Error::internal("a polynomial to factor is not square-free")
}

/// A walk up the odd primes. Small ones are the cheapest to factor with.
pub(super) struct Primes {
    last: u64,
}

impl Primes {
    pub fn new() -> Self {
        Self { last: 1 }
    }

    /// Another good prime, and the monic image of the polynomial.
    pub fn next_good(
        &mut self,
        polynomial: &[Integer],
        budget: &Budget,
    ) -> Result<(Prime, Vec<u64>)> {
        loop {
            self.last += 2;
            let root = self.last.isqrt();
            budget.spend(4 * root)?;
            if (3..=root)
                .step_by(2)
                .any(|divisor| self.last.is_multiple_of(divisor))
            {
                continue;
            }
            let prime = Prime::new(self.last);
            if let Some(image) = monic_image(polynomial, prime, budget)?
                && repeated_part(&image, prime, budget)?.len() == 1
            {
                return Ok((prime, image));
            }
            if self.last < LARGE {
                // To keep n rational roots apart takes a prime near n², so the walk speeds up.
                self.last += self.last / 8 * 2;
            } else {
                check_square_free(polynomial, budget)?;
            }
        }
    }
}

/// The monic multiple of the polynomial modulo the prime, unless the degree drops.
fn monic_image(polynomial: &[Integer], prime: Prime, budget: &Budget) -> Result<Option<Vec<u64>>> {
    budget.multiplications(polynomial.len(), number::height(polynomial), 256)?;
    let image = Vec::from_iter(polynomial.iter().map(|c| prime.reduce(c)));
    let inverse = image
        .last()
        .and_then(|leading| prime.reciprocal(leading).ok());
    Ok(inverse.map(|inverse| dense::scaled(&prime, &image, &inverse)))
}

/// The gcd with the derivative.
fn repeated_part(image: &[u64], prime: Prime, budget: &Budget) -> Result<Vec<u64>> {
    let derivative = dense::derivative(&prime, image);
    Ok(dense::gcd(&prime, image.to_vec(), derivative, budget)?)
}

/// Finds either a good prime or a common factor of the polynomial and its derivative.
fn check_square_free(polynomial: &[Integer], budget: &Budget) -> Result<()> {
    let derivative = integral::derivative(polynomial);
    let image = |prime: Prime| {
        let image = monic_image(polynomial, prime, budget)?.ok_or(Halt::Unlucky)?;
        Ok(repeated_part(&image, prime, budget)?
            .into_iter()
            .enumerate()
            .collect())
    };
    reconstruct(budget, image, |(terms, _)| {
        let mut common = Vec::new();
        for (exponent, coefficient) in terms {
            common.resize(exponent, Integer::ZERO);
            common.push(coefficient);
        }
        if common.len() == 1 {
            return Ok(Some(()));
        }
        let divides = |multiple| {
            Ok::<_, Error>(integral::exact_quotient(multiple, &common, budget)?.is_some())
        };
        if divides(polynomial)? && divides(&derivative)? {
            Err(repeated_factor())
        } else {
            Ok(None)
        }
    })
}
