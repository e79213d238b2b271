//! Hensel lifting. Each local factor is lifted on its own, so any can be dropped on the way.

use super::integral;
use crate::algebra::modular::{Prime, dense};
use crate::algebra::number::{self, Integer};
use crate::context::Budget;
use crate::error::Result;

/// The polynomials modulo a power of a prime. Coefficients have either sign, and may all be zero.
pub(super) struct Residues<'a> {
    pub modulus: Integer,
    pub budget: &'a Budget,
}

impl Residues<'_> {
    pub fn squared(&self) -> Self {
        Self {
            modulus: &self.modulus * &self.modulus,
            budget: self.budget,
        }
    }

    /// Pays for so many products of two residues, or divisions of them by the modulus.
    pub fn pay(&self, count: usize) -> Result<()> {
        self.budget
            .multiplications(count, self.modulus.bits(), self.modulus.bits())
    }

    pub fn image(&self, polynomial: &[Integer]) -> Result<Vec<Integer>> {
        (self.budget).multiplications(
            2 * polynomial.len(),
            number::height(polynomial),
            self.modulus.bits(),
        )?;
        Ok(polynomial.iter().map(|c| c % &self.modulus).collect())
    }

    pub fn product(&self, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
        let mut product = vec![Integer::ZERO; (a.len() + b.len()).saturating_sub(1)];
        for (shift, factor) in a.iter().enumerate() {
            self.pay(b.len())?;
            (product[shift..].iter_mut().zip(b)).for_each(|(sum, c)| *sum += factor * c);
        }
        self.image(&product)
    }

    /// The quotient and the remainder by a monic polynomial.
    pub fn divide(
        &self,
        mut rest: Vec<Integer>,
        divisor: &[Integer],
    ) -> Result<(Vec<Integer>, Vec<Integer>)> {
        let degree = rest.len().min(divisor.len() - 1);
        for top in (degree..rest.len()).rev() {
            self.pay(degree + 2)?;
            let factor = &rest[top] % &self.modulus;
            (rest[top - degree..top].iter_mut().zip(divisor)).for_each(|(r, c)| *r -= c * &factor);
            rest[top] = factor;
        }
        let quotient = rest.split_off(degree);
        Ok((quotient, self.image(&rest)?))
    }

    /// `f g' / g`, for a local factor `g` of `f`. It turns products of factors into sums.
    pub fn logarithmic_derivative(&self, f: &[Integer], g: &[Integer]) -> Result<Vec<Integer>> {
        self.product(&self.divide(f.to_vec(), g)?.0, &integral::derivative(g))
    }
}

/// A local factor that is coprime to its cofactor.
pub(super) struct LocalFactor {
    pub polynomial: Vec<Integer>,
    /// The inverse of the cofactor modulo this factor, to at least half the precision.
    inverse: Vec<Integer>,
}

impl LocalFactor {
    /// A factor of `image` modulo the prime.
    pub fn new(factor: &[u64], image: &[u64], prime: Prime, budget: &Budget) -> Result<Self> {
        let cofactor = dense::divide(&prime, image.to_vec(), factor, budget)?.0;
        let cofactor = dense::divide(&prime, cofactor, factor, budget)?.1;
        let inverse = dense::inverse(&prime, cofactor, factor, budget)?;
        Ok(Self {
            polynomial: factor.iter().map(|&c| c.into()).collect(),
            inverse: inverse.into_iter().map(Integer::from).collect(),
        })
    }

    /// One step of Newton's method, from a modulus to its square, for a factor `g` of `f`.
    ///
    /// If `f = q g + e`, the modulus divides `e`, and the lift is `g + (e / q mod g)`.
    pub fn lift(&mut self, f: &[Integer], coarse: &Residues, fine: &Residues) -> Result<()> {
        let g = &self.polynomial;
        let times = |a: &[Integer], b: &[Integer]| {
            coarse.divide(coarse.product(a, b)?, g).map(|parts| parts.1)
        };
        let (cofactor, mut error) = fine.divide(f.to_vec(), g)?;
        let cofactor = coarse.divide(cofactor, g)?.1;
        // The inverse u of q becomes u (2 - u q).
        let mut step = Vec::from_iter(times(&self.inverse, &cofactor)?.into_iter().map(|c| -c));
        step[0] += 2;
        self.inverse = times(&self.inverse, &step)?;
        error.iter_mut().for_each(|c| *c /= &coarse.modulus);
        let correction = times(&error, &self.inverse)?;
        (self.polynomial.iter_mut().zip(correction))
            .for_each(|(c, digit)| *c += digit * &coarse.modulus);
        Ok(())
    }
}
