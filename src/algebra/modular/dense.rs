//! Polynomials in one variable over a finite ring, as their coefficients from the constant term up.
//! The last coefficient is not zero.

use super::ring::{FiniteRing, Halt};
use crate::algebra::numbers::element::Element;
use crate::context::Budget;

pub(crate) type Dense<R> = Vec<<R as FiniteRing>::Residue>;

pub(crate) fn trimmed<R: FiniteRing>(mut polynomial: Dense<R>) -> Dense<R> {
    while polynomial.last().is_some_and(R::is_zero) {
        polynomial.pop();
    }
    polynomial
}

/// The image of a polynomial over a tower. The prime is unlucky if the degree drops.
pub(crate) fn image<R: FiniteRing>(ring: &R, polynomial: &[Element]) -> Result<Dense<R>, Halt> {
    let image: Dense<R> = polynomial.iter().map(|c| ring.image(c)).collect();
    match image.last() {
        Some(leading) if R::is_zero(leading) => Err(Halt::Unlucky),
        _ => Ok(image),
    }
}

/// Each coordinate of each coefficient, under the exponent and the coordinate's place.
pub(crate) fn coordinates<R: FiniteRing>(polynomial: &[R::Residue]) -> Vec<((usize, usize), u64)> {
    let coefficients = polynomial.iter().map(R::coordinates).enumerate();
    let all = coefficients
        .flat_map(|(k, c)| c.iter().enumerate().map(move |(place, &c)| ((k, place), c)));
    all.filter(|entry| entry.1 != 0).collect()
}

/// The value at a point of the prime field.
pub(crate) fn evaluate<R: FiniteRing>(ring: &R, polynomial: &[R::Residue], at: u64) -> R::Residue {
    (polynomial.iter().rev()).fold(ring.residue([]), |value, coefficient| {
        let mut next = coefficient.clone();
        ring.add_scaled(&mut next, &value, at);
        next
    })
}

pub(crate) fn power<R: FiniteRing>(ring: &R, base: &R::Residue, exponent: u64) -> R::Residue {
    (0..u64::BITS - exponent.leading_zeros())
        .rev()
        .fold(ring.residue([1]), |power, bit| {
            let square = ring.product(&power, &power);
            if exponent >> bit & 1 == 1 {
                ring.product(&square, base)
            } else {
                square
            }
        })
}

pub(crate) fn scaled<R: FiniteRing>(
    ring: &R,
    polynomial: &[R::Residue],
    factor: &R::Residue,
) -> Dense<R> {
    polynomial.iter().map(|c| ring.product(c, factor)).collect()
}

pub(crate) fn derivative<R: FiniteRing>(ring: &R, polynomial: &[R::Residue]) -> Dense<R> {
    let terms = polynomial.iter().zip(0..).skip(1);
    trimmed::<R>(Vec::from_iter(
        terms.map(|(c, k)| ring.product(c, &ring.residue([k]))),
    ))
}

pub(crate) fn product<R: FiniteRing>(
    ring: &R,
    [a, b]: [&[R::Residue]; 2],
    budget: &Budget,
) -> Result<Dense<R>, Halt> {
    budget.spend(ring.cost() * a.len() as u64 * b.len() as u64)?;
    let coefficient = |k: usize| {
        let last = b.len().min(k + 1);
        ring.sum_of_products(a.iter().skip(k + 1 - last).zip(b[..last].iter().rev()))
    };
    let length = (a.len() + b.len()).saturating_sub(1);
    Ok(trimmed::<R>((0..length).map(coefficient).collect()))
}

/// `sum - a b`.
pub(crate) fn less_product<R: FiniteRing>(
    ring: &R,
    mut sum: Dense<R>,
    [a, b]: [&[R::Residue]; 2],
    budget: &Budget,
) -> Result<Dense<R>, Halt> {
    budget.spend(ring.cost() * a.len() as u64 * b.len() as u64)?;
    sum.resize(sum.len().max(a.len() + b.len()), ring.residue([]));
    for (shift, factor) in a.iter().enumerate() {
        (sum[shift..].iter_mut().zip(b)).for_each(|(s, c)| ring.subtract_product(s, factor, c));
    }
    Ok(trimmed::<R>(sum))
}

/// The quotient and the remainder. Zero coefficients cost nothing, so sparse input stays fast.
pub(crate) fn divide<R: FiniteRing>(
    ring: &R,
    mut remainder: Dense<R>,
    divisor: &[R::Residue],
    budget: &Budget,
) -> Result<(Dense<R>, Dense<R>), Halt> {
    let Some((leading, rest)) = divisor.split_last() else {
        return Ok((Vec::new(), remainder));
    };
    budget.spend(64 * ring.cost() + (remainder.len() + divisor.len()) as u64)?;
    let inverse = ring.reciprocal(leading)?;
    let terms = Vec::from_iter(rest.iter().enumerate().filter(|term| !R::is_zero(term.1)));
    let length = rest.len().min(remainder.len());
    // The quotient takes the place of the terms that it removes.
    for top in (length..remainder.len()).rev() {
        if !R::is_zero(&remainder[top]) {
            budget.spend(ring.cost() * terms.len() as u64)?;
            let factor = ring.product(&remainder[top], &inverse);
            let window = &mut remainder[top - length..];
            (terms.iter()).for_each(|&(k, c)| ring.subtract_product(&mut window[k], &factor, c));
            remainder[top] = factor;
        }
    }
    let quotient = remainder.split_off(length);
    Ok((quotient, trimmed::<R>(remainder)))
}

/// The monic gcd.
pub(crate) fn gcd<R: FiniteRing>(
    ring: &R,
    mut a: Dense<R>,
    mut b: Dense<R>,
    budget: &Budget,
) -> Result<Dense<R>, Halt> {
    while b.len() > 1 {
        let remainder = divide(ring, a, &b, budget)?.1;
        a = std::mem::replace(&mut b, remainder);
    }
    let last = if b.is_empty() { a } else { b };
    Ok(match last.last() {
        Some(leading) => scaled(ring, &last, &ring.reciprocal(leading)?),
        None => last,
    })
}

/// Several polynomials, each divided by the gcd of them all.
pub(crate) fn primitive_part<R: FiniteRing>(
    ring: &R,
    rows: Vec<Dense<R>>,
    budget: &Budget,
) -> Result<Vec<Dense<R>>, Halt> {
    let content = (rows.iter()).try_fold(Vec::new(), |c, row| gcd(ring, row.clone(), c, budget))?;
    (rows.into_iter())
        .map(|row| Ok(divide(ring, row, &content, budget)?.0))
        .collect()
}

/// The inverse of `a` modulo `modulus`. It is unlucky if they have a common factor.
pub(crate) fn inverse<R: FiniteRing>(
    ring: &R,
    a: Dense<R>,
    modulus: &[R::Residue],
    budget: &Budget,
) -> Result<Dense<R>, Halt> {
    // Each remainder is its factor times `a`.
    let (mut earlier, mut later) = (modulus.to_vec(), a);
    let mut factors = [Vec::new(), vec![ring.residue([1])]];
    while later.len() > 1 {
        let (quotient, remainder) = divide(ring, earlier, &later, budget)?;
        earlier = std::mem::replace(&mut later, remainder);
        let [first, second] = factors;
        let third = less_product(ring, first, [&quotient, &second], budget)?;
        factors = [second, third];
    }
    let scale = ring.reciprocal(later.first().ok_or(Halt::Unlucky)?)?;
    Ok(scaled(ring, &factors[1], &scale))
}
