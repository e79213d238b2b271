//! The Alexander polynomial in one variable, by A'Campo's formula.

use std::collections::BTreeMap;

use num_traits::{ToPrimitive, Zero};

use crate::algebra::{Integer, number};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::graph::Resolution;

/// The exponent of each t^e - 1 in (t - 1) Π (t^e - 1)^(valence - 2) over the exceptional components
/// of a reduced curve. That is the characteristic polynomial of the monodromy, of degree μ.
fn binomials(resolution: &Resolution) -> Result<BTreeMap<usize, i64>> {
    // A smooth curve needs no blow-up. One would give an end, whose t - 1 cancels ours.
    let is_blown_up = resolution.graph().exceptional() > 0;
    let mut exponents = BTreeMap::from([(1, i64::from(is_blown_up))]);
    for (i, e) in (0..resolution.graph().exceptional()).zip(resolution.divisor().values()) {
        let is_in_f = |&j: &usize| !resolution.divisor().values()[j].is_zero();
        let valence = resolution.graph().neighbours(i).filter(is_in_f).count() as i64;
        if valence != 2 {
            let e = e.to_usize().ok_or_else(|| Limit::ResultSize.refusal())?;
            *exponents.entry(e).or_default() += valence - 2;
        }
    }
    Ok(exponents)
}

/// Its coefficients.
pub(super) fn polynomial(resolution: &Resolution, milnor: &Integer) -> Result<Vec<Integer>> {
    let degree = milnor
        .to_usize()
        .ok_or_else(|| Limit::ResultSize.refusal())?;
    Limit::ResultSize.check(degree)?;
    product_of_binomials(&binomials(resolution)?, degree)
}

/// Its factors. t^e - 1 is the product of the Φn for the divisors n of e.
pub(super) fn factors(resolution: &Resolution) -> Result<Cyclotomic> {
    let (mut exponents, budget) = (BTreeMap::new(), Budget::new(Limit::ResultSize));
    for (e, exponent) in binomials(resolution)? {
        for n in divisors(e, &budget)? {
            *exponents.entry(n).or_default() += exponent;
        }
    }
    Cyclotomic::new(exponents)
}

fn divisors(n: usize, budget: &Budget) -> Result<Vec<usize>> {
    budget.spend(n.isqrt() as u64)?;
    let small = (1..=n.isqrt()).filter(|&d| n.is_multiple_of(d));
    let mut all = Vec::from_iter(small.flat_map(|d| [d, n / d]));
    all.dedup();
    Ok(all)
}

/// A product of cyclotomic polynomials: each n, in increasing order, with the positive exponent of Φn.
pub(crate) struct Cyclotomic(pub Vec<(usize, usize)>);

impl Cyclotomic {
    pub fn new(exponents: BTreeMap<usize, i64>) -> Result<Self> {
        let factor = |(n, exponent)| match usize::try_from(exponent) {
            Ok(exponent) => Ok((n, exponent)),
            Err(_) => Err(Error::internal("the Alexander polynomial has a pole")),
        };
        let factors = exponents.into_iter().filter(|factor| factor.1 != 0);
        Ok(Self(factors.map(factor).collect::<Result<_>>()?))
    }

    /// The same as a product of powers of the t^e - 1, whose exponents may be negative.
    pub fn binomials(&self) -> Result<BTreeMap<usize, i64>> {
        let mut left = BTreeMap::from_iter(self.0.iter().map(|&(n, k)| (n, k as i64)));
        let (mut binomials, budget) = (BTreeMap::new(), Budget::new(Limit::ResultSize));
        while let Some((e, exponent)) = left.pop_last() {
            if exponent != 0 {
                binomials.insert(e, exponent);
                for n in divisors(e, &budget)?.into_iter().filter(|&n| n < e) {
                    *left.entry(n).or_default() -= exponent;
                }
            }
        }
        Ok(binomials)
    }

    /// The coefficients, from the constant term up.
    pub fn expanded(&self) -> Result<Vec<Integer>> {
        let binomials = self.binomials()?;
        let degree = (binomials.iter()).map(|(&e, &exponent)| Integer::from(e) * exponent);
        let degree = degree.sum::<Integer>().to_usize().unwrap_or(usize::MAX);
        Limit::ResultSize.check(degree)?;
        product_of_binomials(&binomials, degree)
    }
}

/// The coefficients of Π (t^e - 1)^exponent, which is a polynomial of this degree.
pub(super) fn product_of_binomials(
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
