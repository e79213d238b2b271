//! The multiple of the parameter in which a branch is simplest.

use num_integer::Integer as _;
use num_traits::{Pow, Signed};

use crate::algebra::{
    Algebraic, Element, Integer, Rational, Ring, TruncatedSeries, factor, number,
};
use crate::context::exponent;
use crate::error::Result;

/// Only these are sought as factors of a constant.
const SMALL: std::ops::Range<u32> = 2..1000;

/// An n-th root is sought in a field only if n times its degree is at most this.
const ROOT_DEGREE: usize = 64;

/// A large number whose n-th power divides a positive integer.
fn root_of_part(mut number: Integer, n: u32) -> Integer {
    let mut root = Integer::ONE;
    for prime in SMALL.map(Integer::from) {
        if number.bits() <= u64::from(n) {
            return root;
        }
        let mut count = 0u32;
        while number.is_multiple_of(&prime) {
            (number, count) = (number / &prime, count + 1);
        }
        root *= prime.pow(count / n);
    }
    let rest = number.nth_root(n);
    match Pow::pow(&rest, n) == number {
        true => root * rest,
        false => root,
    }
}

/// A number λ for which c·λⁿ is short, and is 1 if that is easily had.
fn shortening(c: &Algebraic, n: u32, ring: Ring<'_>) -> Result<Algebraic> {
    ring.budget.multiplications(SMALL.len(), c.height(), 64)?;
    let [above, below] = [number::content(c.numerator.iter()), c.denominator.clone()];
    let sign = Integer::from(if n % 2 == 1 && c.numerator.is_negative() {
        -1
    } else {
        1
    });
    let [above, below] = [above.abs(), below].map(|part| root_of_part(part, n));
    let rational = Algebraic::from(Rational::new(sign * below, above));
    let rest = ring.product(c, &ring.raised(&rational, n)?)?;
    if rest.is_one()
        || !(n as usize + 1..=ROOT_DEGREE).contains(&(n as usize * ring.tower.degree()))
    {
        return Ok(rational);
    }
    let mut binomial = vec![Element::from(-rest.denominator)];
    binomial.resize(n as usize, Element::default());
    binomial.push(rest.numerator);
    let factors = factor::irreducible_factors(binomial, ring)?;
    match factors.iter().find(|factor| factor.len() == 2) {
        Some(linear) => ring.product(&rational, &ring.adjoin(linear, true)?.1),
        None => Ok(rational),
    }
}

/// The branch (c·tⁿ, y) in a multiple of t that makes c short, and the first odd term of y positive
/// where the sign is free.
pub(super) fn simplified(
    [x, y]: [TruncatedSeries; 2],
    ring: Ring<'_>,
) -> Result<[TruncatedSeries; 2]> {
    let n = exponent(x.degree())?;
    let scale = match x.coefficient(n.into()) {
        c if c.is_one() => c,
        c => shortening(&c, n, ring)?,
    };
    let scaled = |series: TruncatedSeries| -> Result<TruncatedSeries> {
        if scale.is_one() {
            return Ok(series);
        }
        let term = |&k: &u128| {
            Ok((
                k,
                ring.product(&series.coefficient(k), &ring.raised(&scale, exponent(k)?)?)?,
            ))
        };
        let terms: Result<Vec<_>> = series.terms.keys().map(term).collect();
        Ok(TruncatedSeries::of_terms(terms?))
    };
    let (x, mut y) = (scaled(x)?, scaled(y)?);
    let mut odd = Vec::from_iter(y.terms.iter_mut().filter(|term| term.0 % 2 == 1));
    if n % 2 == 0 && odd.first().is_some_and(|term| term.1.is_negative()) {
        odd.iter_mut().for_each(|term| term.1.negate());
    }
    Ok([x, y])
}
