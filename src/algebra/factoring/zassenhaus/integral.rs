//! Polynomials over the integers.

use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use crate::algebra::number::{self, Integer};
use crate::context::Budget;
use crate::error::Result;

pub(super) fn derivative(polynomial: &[Integer]) -> Vec<Integer> {
    polynomial
        .iter()
        .enumerate()
        .skip(1)
        .map(|(k, c)| c * k)
        .collect()
}

/// The primitive multiple with a positive leading coefficient.
pub(super) fn primitive_part(
    mut polynomial: Vec<Integer>,
    budget: &Budget,
) -> Result<Vec<Integer>> {
    let height = number::height(&polynomial);
    budget.multiplications(16 + polynomial.len(), height, height)?;
    let mut content = number::content(&polynomial);
    if polynomial.last().is_some_and(Signed::is_negative) {
        content = -content;
    }
    polynomial.iter_mut().for_each(|c| *c /= &content);
    Ok(polynomial)
}

/// The quotient in `Z[x]`, if there is one.
pub(super) fn exact_quotient(
    dividend: &[Integer],
    divisor: &[Integer],
    budget: &Budget,
) -> Result<Option<Vec<Integer>>> {
    let Some((leading, lower)) = divisor
        .split_last()
        .filter(|_| divisor.len() <= dividend.len())
    else {
        return Ok(None);
    };
    let (height, divisor_height) = (number::height(dividend), number::height(divisor));
    budget.multiplications(2, height, divisor_height)?;
    if !dividend[0].is_multiple_of(&divisor[0]) {
        return Ok(None);
    }
    // Mignotte's bound on a factor keeps a division that fails from growing.
    let most_bits = height + 2 * dividend.len() as u64;
    let mut rest = dividend.to_vec();
    for top in (lower.len()..rest.len()).rev() {
        budget.multiplications(2 + divisor.len(), rest[top].bits(), divisor_height)?;
        let (factor, remainder) = rest[top].div_rem(leading);
        if !remainder.is_zero() || factor.bits() > most_bits {
            return Ok(None);
        }
        (rest[top - lower.len()..].iter_mut().zip(lower)).for_each(|(r, c)| *r -= c * &factor);
        rest[top] = factor;
    }
    let quotient = rest.split_off(lower.len());
    Ok(rest.iter().all(Zero::is_zero).then_some(quotient))
}

/// The residue nearest to zero.
pub(super) fn balanced(number: &Integer, modulus: &Integer) -> Integer {
    let residue = number.mod_floor(modulus);
    if &residue * 2u32 > *modulus {
        residue - modulus
    } else {
        residue
    }
}
