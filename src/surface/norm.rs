//! Resultants and common factors in z of polynomials in x, y and z, by the subresultant algorithm.
//!
//! Constant factors are dropped throughout.

use num_integer::Integer as _;

use crate::algebra::coprime::GcdDomain;
use crate::algebra::{Algebraic, Bivariate, Element, Integer, Localisation, Multivariate};
use crate::algebra::{Ring, Units};
use crate::error::{Error, Result};

/// The coefficient of each power of z. The last is not zero.
type Rows = Vec<Bivariate>;

/// A product of powers.
pub(crate) type Factored = Vec<(Bivariate, u32)>;

/// The rows of f over z^`shift`, as a polynomial in z^`step`.
fn rows(f: &Multivariate, shift: u32, step: u32) -> Rows {
    let mut rows = Vec::new();
    for (powers, c) in f.terms() {
        let row = ((powers.of(2) - shift) / step) as usize;
        rows.resize(rows.len().max(row + 1), Vec::new());
        rows[row].push(([powers.of(0), powers.of(1)], c.clone()));
    }
    rows.into_iter().map(Bivariate::from_iter).collect()
}

fn polynomial(rows: Rows) -> Multivariate {
    let terms = (0..).zip(rows).flat_map(|(k, row)| {
        let terms = row.into_terms().into_iter();
        terms.map(move |([i, j], c)| ([i, j, k].into_iter().collect(), c))
    });
    terms.collect()
}

fn is_zero(row: &Bivariate) -> bool {
    row.terms().is_empty()
}

fn times(a: &Bivariate, b: &Bivariate, ring: Ring<'_>) -> Result<Bivariate> {
    match is_zero(a) || is_zero(b) {
        true => Ok(Bivariate::default()),
        false => a.times(b, ring),
    }
}

/// The primitive multiple whose very last coefficient is an integer.
fn normalised(mut rows: Rows, ring: Ring<'_>) -> Result<Rows> {
    while rows.pop_if(|row| is_zero(row)).is_some() {}
    let last = rows.last().and_then(|row| row.coefficients().last());
    if let Some(last) = last.filter(|last| !last.is_integer()) {
        let inverse = ring.inverse(last)?;
        for row in &mut rows {
            *row = Bivariate::combination([(&inverse, &*row)], ring)?;
        }
    }
    let mut terms = Vec::from_iter(rows.into_iter().map(Bivariate::into_terms));
    Element::remove_content(terms.iter_mut().flatten().map(|term| &mut term.1));
    Ok(terms.into_iter().map(Bivariate::from_iter).collect())
}

/// The quotient by a divisor of every row.
fn divided(rows: Rows, divisor: &Bivariate, ring: Ring<'_>) -> Result<Rows> {
    if divisor.degree() == 0 {
        return normalised(rows, ring);
    }
    let divisor = divisor.clone().primitive().1;
    let (mut quotients, mut scales) = (Vec::new(), Vec::new());
    for row in rows {
        let (quotient, denominator) = (row.divide(&divisor, ring)?)
            .ok_or_else(|| Error::internal("a subresultant does not divide"))?;
        quotients.push(quotient);
        scales.push(Algebraic::new(Element::one(), denominator));
    }
    let scales = Algebraic::over_one_denominator(&scales).0;
    let rows = (quotients.iter().zip(scales)).map(|(row, scale)| row.scaled(&scale[0]));
    normalised(rows.collect(), ring)
}

/// The remainder of `a` by `b`, after a product with the leading row of `b` for each step. The
/// rows that each step removes are given too.
fn pseudo_remainder(mut a: Rows, b: &[Bivariate], ring: Ring<'_>) -> Result<[Rows; 2]> {
    let (degree, mut removed) = (b.len() - 1, Vec::new());
    let (one, minus_one) = (Element::one(), Element::from(Integer::NEG_ONE));
    // A row takes the products that it has missed when the first step reaches it.
    let (mut missed, mut reached) = (Bivariate::one(), a.len() - 1);
    while let Some(top) = a.pop() {
        ring.budget.spend(100 * b.len() as u64)?;
        let start = a.len() - degree;
        missed = missed.times(&b[degree], ring)?;
        for (k, row) in a.iter_mut().enumerate().skip(start) {
            let ours = times(row, if k < reached { &missed } else { &b[degree] }, ring)?;
            let theirs = times(&top, &b[k - start], ring)?;
            *row = match is_zero(&theirs) {
                true => ours,
                false => Bivariate::combination([(&one, &ours), (&minus_one, &theirs)], ring)?,
            };
        }
        removed.push(top);
        reached = start;
        if start == 0 {
            break;
        }
    }
    Ok([a, removed])
}

/// g^e / h^(e-1).
fn next_scale(g: &Bivariate, h: &Bivariate, e: u32, ring: Ring<'_>) -> Result<Bivariate> {
    match e {
        0 => Ok(h.clone()),
        1 => Ok(g.clone()),
        _ => Ok(divided(vec![g.power(e, ring)?], &h.power(e - 1, ring)?, ring)?.remove(0)),
    }
}

/// The resultant of two polynomials of positive degree, or else a multiple of their gcd by a
/// polynomial in x and y.
fn last_subresultant(a: Rows, b: Rows, ring: Ring<'_>) -> Result<Result<Factored, Rows>> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let (mut a, mut b) = (normalised(a, ring)?, normalised(b, ring)?);
    let (mut g, mut h) = (Bivariate::one(), Bivariate::one());
    while b.len() > 1 {
        let gap = (a.len() - b.len()) as u32;
        let [remainder, _] = pseudo_remainder(a, &b, ring)?;
        let remainder = divided(remainder, &g.times(&h.power(gap, ring)?, ring)?, ring)?;
        if remainder.is_empty() {
            return Ok(Err(b));
        }
        g = b[b.len() - 1].clone();
        h = next_scale(&g, &h, gap, ring)?;
        (a, b) = (b, remainder);
    }
    let degree = a.len() as u32 - 1;
    Ok(Ok(match h.degree() {
        0 => vec![(b.remove(0), degree)],
        _ => vec![(next_scale(&b[0], &h, degree, ring)?, 1)],
    }))
}

/// The resultant in z, unless it is zero. No factor is constant. The first polynomial holds z.
pub(crate) fn resultant(
    f: &Multivariate,
    g: &Multivariate,
    ring: Ring<'_>,
) -> Result<Option<Factored>> {
    let exponents = |f: &Multivariate| Vec::from_iter(f.terms().iter().map(|term| term.0.of(2)));
    let (ours, theirs) = (exponents(f), exponents(g));
    let Some(&shift) = theirs.iter().min() else {
        return Ok(None);
    };
    // That of f(zᵏ) and zˢ g(zᵏ) is f(0)ˢ times the k-th power of that of f and g.
    let gaps = ours.into_iter().chain(theirs.iter().map(|e| e - shift));
    let step = gaps.fold(0, |step, e| e.gcd(&step)).max(1);
    let (f, mut g) = (rows(f, 0, step), rows(g, shift, step));
    if shift > 0 && is_zero(&f[0]) {
        return Ok(None);
    }
    let constant = (f[0].clone(), shift);
    let mut factors = match g.len() {
        1 => vec![(g.remove(0), f.len() as u32 - 1)],
        _ => match last_subresultant(f, g, ring)? {
            Ok(factors) => factors,
            Err(_) => return Ok(None),
        },
    };
    factors.iter_mut().for_each(|factor| factor.1 *= step);
    factors.push(constant);
    factors.retain(|(factor, exponent)| *exponent > 0 && factor.degree() > 0);
    let primitive = |(factor, exponent): (Bivariate, u32)| (factor.primitive().1, exponent);
    Ok(Some(factors.into_iter().map(primitive).collect()))
}

/// A factor of `whole`, up to a unit in x and y at the origin, from its product with any
/// polynomial in those.
fn factor_of(whole: &[Bivariate], multiple: Rows, ring: Ring<'_>) -> Result<Rows> {
    // The leading row of a factor divides that of the whole.
    let scaled = (multiple.iter()).map(|row| times(row, &whole[whole.len() - 1], ring));
    let rows = divided(
        scaled.collect::<Result<_>>()?,
        &multiple[multiple.len() - 1],
        ring,
    )?;
    let units = Units::AtOrigin;
    let local = Localisation { ring, units };
    let mut parts = (rows.iter().rev().filter(|row| !is_zero(row))).map(|r| r.without_monomial());
    let (mut monomial, mut content) = parts.next().unwrap_or(([0, 0], Bivariate::one()));
    for (other, rest) in parts {
        monomial = [0, 1].map(|k| monomial[k].min(other[k]));
        content = match local.is_unit(&content) || local.is_unit(&rest) {
            true => Bivariate::one(),
            false => local.gcd(&content, &rest)?,
        };
    }
    divided(rows, &content.times_monomial(monomial)?, ring)
}

/// The gcd of two polynomials that are not zero, and the first over it. Both are without the
/// factors that are free of z, up to units at the origin.
pub(super) fn common_factor(
    f: &Multivariate,
    g: &Multivariate,
    ring: Ring<'_>,
) -> Result<[Multivariate; 2]> {
    let (f, g) = (rows(f, 0, 1), rows(g, 0, 1));
    let common = match last_subresultant(f.clone(), g, ring)? {
        Ok(_) => vec![Bivariate::one()],
        Err(multiple) => factor_of(&f, multiple, ring)?,
    };
    let [_, removed] = pseudo_remainder(f.clone(), &common, ring)?;
    let (mut quotient, mut scale) = (Vec::new(), Bivariate::one());
    for row in removed.iter().rev() {
        quotient.push(times(row, &scale, ring)?);
        scale = scale.times(&common[common.len() - 1], ring)?;
    }
    Ok([common, factor_of(&f, quotient, ring)?].map(polynomial))
}
