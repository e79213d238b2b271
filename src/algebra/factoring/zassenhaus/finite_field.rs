//! Factoring a monic square-free polynomial modulo an odd prime (Cantor and Zassenhaus).

use crate::algebra::modular::{Prime, dense};
use crate::context::Budget;
use crate::error::Result;

/// A product of factors that all have one degree.
pub(super) struct Block {
    pub product: Vec<u64>,
    pub degree: usize,
}

impl Block {
    pub fn count(&self) -> usize {
        (self.product.len() - 1) / self.degree
    }
}

/// The irreducible factors of each degree up to `most`. All others are left as a single factor.
pub(super) fn distinct_degrees(
    mut rest: Vec<u64>,
    most: usize,
    prime: Prime,
    budget: &Budget,
) -> Result<Vec<Block>> {
    let mut blocks = Vec::new();
    let mut frobenius = vec![0, 1];
    for degree in 1..=most {
        if rest.len() <= 2 * degree {
            break;
        }
        // The irreducible factors of x^(p^d) - x are those whose degree divides d.
        frobenius = ResidueRing::new(&rest, prime, budget).power(&frobenius, prime.value())?;
        let product = dense::gcd(
            &prime,
            rest.clone(),
            less_monomial(&frobenius, 1, prime),
            budget,
        )?;
        if product.len() > 1 {
            rest = dense::divide(&prime, rest, &product, budget)?.0;
            frobenius = dense::divide(&prime, frobenius, &rest, budget)?.1;
            blocks.push(Block { product, degree });
        }
    }
    if rest.len() > 1 {
        let degree = rest.len() - 1;
        blocks.push(Block {
            product: rest,
            degree,
        });
    }
    Ok(blocks)
}

/// The factors of a block. The norm of a random residue is a square modulo about half of them.
pub(super) fn equal_degrees(block: Block, prime: Prime, budget: &Budget) -> Result<Vec<Vec<u64>>> {
    let mut state = 0u64;
    let mut random = || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 24) % prime.value()
    };
    let (mut pending, mut factors) = (vec![block.product], Vec::new());
    while let Some(product) = pending.pop() {
        if product.len() == block.degree + 1 {
            factors.push(product);
            continue;
        }
        let ring = ResidueRing::new(&product, prime, budget);
        let residue = dense::trimmed::<Prime>((0..2 * block.degree).map(|_| random()).collect());
        let mut norm = residue.clone();
        for _ in 1..block.degree {
            norm = ring.product(&ring.power(&norm, prime.value())?, &residue)?;
        }
        let character = ring.power(&norm, prime.value() / 2)?;
        let squares = dense::gcd(
            &prime,
            product.clone(),
            less_monomial(&character, 0, prime),
            budget,
        )?;
        let others = dense::divide(&prime, product, &squares, budget)?.0;
        pending.extend([squares, others].into_iter().filter(|part| part.len() > 1));
    }
    Ok(factors)
}

fn less_monomial(polynomial: &[u64], exponent: usize, prime: Prime) -> Vec<u64> {
    let mut difference = polynomial.to_vec();
    difference.resize(polynomial.len().max(exponent + 1), 0);
    difference[exponent] = prime.minus(difference[exponent], 1);
    dense::trimmed::<Prime>(difference)
}

/// The polynomials modulo a monic one.
struct ResidueRing<'a> {
    /// The coefficients of the modulus below the leading one, from the top down.
    reversed: Vec<u64>,
    prime: Prime,
    budget: &'a Budget,
}

impl<'a> ResidueRing<'a> {
    fn new(modulus: &[u64], prime: Prime, budget: &'a Budget) -> Self {
        let reversed = modulus.iter().rev().skip(1).copied().collect();
        Self {
            reversed,
            prime,
            budget,
        }
    }

    /// Each coefficient comes from two dot products, which spare most of the reductions.
    fn product(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        if a.is_empty() || b.is_empty() {
            return Ok(Vec::new());
        }
        let (prime, degree) = (self.prime, self.reversed.len());
        let b = Vec::from_iter(b.iter().rev().copied());
        // The terms from `degree` on hold the quotient by the modulus.
        let mut terms = vec![0; a.len() + b.len() - 1];
        for k in (0..terms.len()).rev() {
            let first = k.saturating_sub(b.len() - 1);
            let term = prime.dot(&a[first..], &b[b.len() - 1 + first - k..]);
            let above = degree.max(k + 1);
            let quotient = terms.get(above..).unwrap_or(&[]);
            self.budget
                .spend(20 + (a.len().min(b.len()) + quotient.len()) as u64)?;
            terms[k] = prime.minus(term, prime.dot(quotient, &self.reversed[above - k - 1..]));
        }
        terms.truncate(degree);
        Ok(dense::trimmed::<Prime>(terms))
    }

    /// The power of a reduced polynomial, for a positive exponent.
    fn power(&self, base: &[u64], exponent: u64) -> Result<Vec<u64>> {
        let mut power = base.to_vec();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base)?;
            }
        }
        Ok(power)
    }
}
