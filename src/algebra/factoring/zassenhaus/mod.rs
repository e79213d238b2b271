//! Factoring in `Z[x]`: factor modulo a prime, lift the factors, and recombine them (Zassenhaus).
//!
//! A polynomial is its coefficients from the constant term up, and the last is not zero. A *local
//! factor* is a monic factor modulo a prime or a power of it.

mod binomial;
mod finite_field;
mod hensel;
mod integral;
mod knapsack;
mod lattice;
mod primes;
mod recombination;
mod reduction;
#[cfg(test)]
mod tests;

use num_traits::{Signed, Zero};

use crate::algebra::number::{self, Integer};
use crate::context::Budget;
use crate::error::{Error, Result};
use primes::Primes;

/// The irreducible factors of a square-free primitive polynomial of positive degree (coefficients
/// from the constant term up; x may divide it; any sign). Each is primitive with positive leading
/// coefficient.
pub(crate) fn irreducible_factors(
    polynomial: &[Integer],
    budget: &Budget,
) -> Result<Vec<Vec<Integer>>> {
    let mut rest = match polynomial {
        [_, .., leading] if leading.is_positive() => polynomial.to_vec(),
        [_, .., leading] if leading.is_negative() => polynomial.iter().map(|c| -c).collect(),
        _ => {
            return Err(Error::internal(
                "a polynomial to factor has no positive degree",
            ));
        }
    };
    let mut factors = Vec::new();
    if rest[0].is_zero() {
        factors.push(vec![rest.remove(0), Integer::ONE]);
        if rest[0].is_zero() {
            return Err(primes::repeated_factor());
        }
    }
    if let Some(known) = binomial::factors(&rest, budget)? {
        return Ok([factors, known].concat());
    }
    let mut primes = Primes::new();
    while rest.len() > 3 {
        match reduction::choose(&rest, &mut primes, budget)? {
            Some(reduction) => {
                factors.extend(recombination::split_off(&mut rest, reduction, budget)?)
            }
            None => factors.push(std::mem::take(&mut rest)),
        }
    }
    match &rest[..] {
        [c, b, a] => factors.extend(quadratic_factors([c, b, a], budget)?),
        [_, _] => factors.push(rest),
        _ => {}
    }
    Ok(factors)
}

/// The factors of `a x² + b x + c`, which splits if its discriminant is a square.
fn quadratic_factors([c, b, a]: [&Integer; 3], budget: &Budget) -> Result<Vec<Vec<Integer>>> {
    let height = number::height([a, b, c]);
    budget.multiplications(32, height, height)?;
    let discriminant = b * b - a * c * 4u32;
    let root = discriminant.abs().sqrt();
    if root.is_zero() {
        return Err(primes::repeated_factor());
    }
    if &root * &root != discriminant {
        return Ok(vec![vec![c.clone(), b.clone(), a.clone()]]);
    }
    let linear = |constant| integral::primitive_part(vec![constant, a * 2u32], budget);
    Ok(vec![linear(b - &root)?, linear(b + &root)?])
}
