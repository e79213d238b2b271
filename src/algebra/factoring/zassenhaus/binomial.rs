//! Binomials of high degree, whose factors are known without a prime.

use num_traits::{One, Signed, Zero};

use super::integral;
use crate::algebra::number::Integer;
use crate::context::Budget;
use crate::error::{Error, Result};

/// Up to this degree, the general method is quick.
const SHORT: usize = 40;

/// The factors of a primitive axⁿ + b with a > 0, if it is xⁿ ± 1 or Capelli's theorem shows it
/// to be irreducible: for no divisor k > 1 of n is |b/a| a k-th power.
pub(super) fn factors(
    polynomial: &[Integer],
    budget: &Budget,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let n = polynomial.len() - 1;
    if n <= SHORT || !polynomial[1..n].iter().all(Zero::is_zero) {
        return Ok(None);
    }
    let ends = [polynomial[n].abs(), polynomial[0].abs()];
    if ends.iter().all(One::is_one) {
        return cyclotomic(n, polynomial[0].is_positive(), budget).map(Some);
    }
    for k in (2..=n as u32).filter(|&k| n.is_multiple_of(k as usize)) {
        let bits = ends[0].bits() + ends[1].bits();
        budget.multiplications(64, bits, bits)?;
        if ends.iter().all(|c| c.nth_root(k).pow(k) == *c) {
            return Ok(None);
        }
    }
    Ok(Some(vec![polynomial.to_vec()]))
}

/// The factors of xⁿ - 1, or else those of x²ⁿ - 1 that make xⁿ + 1.
fn cyclotomic(n: usize, is_sum: bool, budget: &Budget) -> Result<Vec<Vec<Integer>>> {
    let is_root = |order: usize, n: usize| match is_sum {
        true => (2 * n).is_multiple_of(order) && !n.is_multiple_of(order),
        false => n.is_multiple_of(order),
    };
    let mut found: Vec<(usize, Vec<Integer>)> = Vec::new();
    for order in (1..=2 * n).filter(|&order| is_root(order, n)) {
        // The least binomial of the same sign with these roots, less the factors that are known.
        let degree = if is_sum { order / 2 } else { order };
        let mut rest = vec![Integer::ZERO; degree + 1];
        (rest[0], rest[degree]) = (if is_sum { 1 } else { -1 }.into(), Integer::ONE);
        for (_, factor) in found.iter().rev().filter(|known| is_root(known.0, degree)) {
            rest = integral::exact_quotient(&rest, factor, budget)?
                .ok_or_else(|| Error::internal("a cyclotomic polynomial does not divide"))?;
        }
        found.push((order, rest));
    }
    Ok(found.into_iter().map(|known| known.1).collect())
}
