//! The Alexander polynomial in one variable, by A'Campo's formula.

use std::collections::BTreeMap;

use num_traits::{ToPrimitive, Zero};

use crate::algebra::{Integer, number};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::graph::Resolution;

/// The coefficients of (t - 1) Π (t^e - 1)^(valence - 2) over the exceptional components of a
/// reduced curve. That is the characteristic polynomial of the monodromy, of degree μ.
pub(super) fn polynomial(resolution: &Resolution, milnor: &Integer) -> Result<Vec<Integer>> {
    let degree = milnor
        .to_usize()
        .ok_or_else(|| Limit::ResultSize.refusal())?;
    Limit::ResultSize.check(degree)?;
    let mut exponents = BTreeMap::from([(1, 1)]);
    for (i, e) in (0..resolution.graph().exceptional()).zip(resolution.divisor().values()) {
        let is_in_f = |&j: &usize| !resolution.divisor().values()[j].is_zero();
        let valence = resolution.graph().neighbours(i).filter(is_in_f).count() as i64;
        *exponents
            .entry(e.to_usize().unwrap_or(usize::MAX))
            .or_default() += valence - 2;
    }

    product_of_binomials(&exponents, degree)
}

/// The coefficients of Π (t^e - 1)^exponent, which is a polynomial of this degree.
pub(crate) fn product_of_binomials(
    exponents: &BTreeMap<usize, i64>,
    degree: usize,
) -> Result<Vec<Integer>> {
    // As power series up to that degree, with factors 1 - t^e. Large e first keeps the series sparse.
    let budget = Budget::new(Limit::ResolverWork);
    let mut series = vec![Integer::ZERO; degree + 1];
    series[0] = Integer::ONE;
    for (&e, &exponent) in exponents
        .range(..=degree)
        .rev()
        .filter(|factor| *factor.1 > 0)
    {
        let binomials = number::binomials(exponent.unsigned_abs()).take(degree / e + 1);
        let signed = binomials
            .enumerate()
            .map(|(k, c)| if k % 2 == 1 { -c } else { c });
        let factor: Vec<Integer> = signed.collect();
        let height = number::height(&factor);
        Limit::ResolverMemory.check((height + number::height(&series)) / 8 * degree as u64)?;
        for place in (0..=degree).rev() {
            let term = series[place].clone();
            if !term.is_zero() {
                budget.multiplications(factor.len(), height, term.bits())?;
                let later = series[place..].iter_mut().step_by(e).zip(&factor).skip(1);
                later.for_each(|(sum, coefficient)| *sum += coefficient * &term);
            }
        }
    }
    for (&e, &exponent) in exponents.range(..=degree) {
        for _ in exponent..0 {
            budget.multiplications(degree, number::height(&series), 0)?;
            for place in e..=degree {
                let earlier = series[place - e].clone();
                series[place] += earlier;
            }
        }
    }
    // The polynomial is palindromic up to sign, so reversing it makes it monic.
    series.reverse();
    Ok(series)
}
