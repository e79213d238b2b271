//! Plane curves t ↦ (x(t), y(t)) by polynomials that vanish at 0, and are not both zero.

use num_integer::Integer as _;

use super::bivariate::Bivariate;
use super::jets::{JetRing, Multiple, TruncatedSeries};
use super::univariate::{Univariate, trimmed};
use crate::algebra::factoring::coprime::GcdDomain;
use crate::algebra::number::{self, Integer};
use crate::algebra::numbers::algebraic::Algebraic;
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::tower::Ring;
use crate::context::{Budget, Limit, exponent};
use crate::error::Result;

type Map = [TruncatedSeries; 2];

/// The numerator.
fn dense(polynomial: &TruncatedSeries) -> Univariate {
    let mut dense = Univariate::new();
    for (&k, c) in &polynomial.terms {
        dense.resize(k as usize, Element::default());
        dense.push(c.clone());
    }
    dense
}

/// The polynomial whose roots are the t with the same image as this one. Neither coordinate is zero.
fn fibre(map: &Map, t: u32, ring: Ring<'_>) -> Result<TruncatedSeries> {
    let [x, y] = map.each_ref().map(|coordinate| -> Result<Univariate> {
        let (mut dense, mut value) = (dense(coordinate), Element::default());
        for c in dense.iter().rev() {
            ring.pay(1, value.size(), Size::default())?;
            value.scale(&t.into());
            value.add(c);
        }
        value.negate();
        dense[0] = value;
        Ok(ring.normalised(trimmed(dense))?)
    });
    Ok(TruncatedSeries::new(
        (0..).zip(ring.gcd(&x?, &y?)?),
        Integer::ONE,
    ))
}

/// The polynomial P with P(s) = `whole`, if there is one.
fn outer(
    whole: &TruncatedSeries,
    s: &TruncatedSeries,
    ring: Ring<'_>,
) -> Result<Option<TruncatedSeries>> {
    let (exact, mut rest, mut terms) = (JetRing::exact(ring), whole.clone(), Vec::new());
    while rest.order().is_some() {
        let (k, 0) = rest.degree().div_rem(&s.degree()) else {
            return Ok(None);
        };
        let (top, power) = (rest.degree(), exact.power(s, k)?);
        let c = ring.product(
            &rest.coefficient(top),
            &ring.reciprocal(&power.coefficient(top))?,
        )?;
        rest = exact.minus(
            &rest,
            &exact.times(&power, &TruncatedSeries::of_terms([(0, c.clone())]))?,
        )?;
        terms.push((k, c));
    }
    Ok(Some(TruncatedSeries::of_terms(terms)))
}

/// The map as one that is mostly one to one, after a polynomial s that vanishes at 0, and that s.
///
/// By Lüroth's theorem the roots of s(t) - s(t₀) are the fibre of t₀, unless its image is singular.
pub(crate) fn birational(map: Map, ring: Ring<'_>) -> Result<(Map, TruncatedSeries)> {
    if let Some(k) = map.iter().position(|c| c.order().is_none()) {
        let mut line = [TruncatedSeries::zero(), TruncatedSeries::zero()];
        line[1 - k] = TruncatedSeries::power_of_t(1);
        return Ok((line, map[1 - k].clone()));
    }
    for t in 1.. {
        let mut s = match map.iter().any(|c| c.terms.len() == 1) {
            true => {
                let exponents = map.iter().flat_map(|c| c.terms.keys());
                TruncatedSeries::power_of_t(exponents.fold(0, |common, k| k.gcd(&common)))
            }
            false => fibre(&map, t, ring)?,
        };
        s.terms.remove(&0);
        if s.degree() == 1 {
            break;
        } else if let (Some(x), Some(y)) = (outer(&map[0], &s, ring)?, outer(&map[1], &s, ring)?) {
            return Ok(([x, y], s));
        }
    }
    Ok((map, TruncatedSeries::power_of_t(1)))
}

/// Whether a birational map comes back to the origin.
pub(crate) fn returns(map: &Map, ring: Ring<'_>) -> Result<bool> {
    Ok(map.iter().all(|c| c.terms.len() > 1) && fibre(map, 0, ring)?.terms.len() > 1)
}

/// Whether two birational maps have the same germ. They then differ by t ↦ at.
pub(crate) fn have_one_germ([first, second]: [&Map; 2], ring: Ring<'_>) -> Result<bool> {
    if (first.iter().zip(second)).any(|(ours, theirs)| ours.terms.keys().ne(theirs.terms.keys())) {
        return Ok(false);
    }
    let mut common: Option<Univariate> = None;
    for (ours, theirs) in first.iter().zip(second) {
        for &k in ours.terms.keys() {
            let terms = [
                (0, theirs.coefficient(k).negated()),
                (k, ours.coefficient(k)),
            ];
            let binomial = ring.normalised(dense(&TruncatedSeries::of_terms(terms)))?;
            common = Some(match common {
                Some(common) => ring.gcd(&common, &binomial)?,
                None => binomial,
            });
        }
    }
    Ok(common.is_some_and(|common| common.len() > 1))
}

/// The sums of the powers of the roots t of p(t) = x, as polynomials in x, up to the `last` power.
/// Those that are not zero lie a step apart, which is given too. They obey Newton's recurrence.
fn power_sums(
    p: &TruncatedSeries,
    last: u128,
    ring: Ring<'_>,
) -> Result<(Vec<TruncatedSeries>, u128)> {
    let (degree, exact) = (p.degree(), JetRing::exact(ring));
    let step = p.terms.keys().fold(0, |step, k| k.gcd(&step));
    let (inverse, mut weights) = (ring.reciprocal(&p.coefficient(degree))?, Vec::new());
    for &k in p.terms.keys().filter(|&&k| k < degree) {
        weights.push((
            degree - k,
            ring.product(&p.coefficient(k), &inverse)?.negated(),
        ));
    }
    weights.push((degree, inverse));
    let (weights, one) = (
        TruncatedSeries::of_terms(weights),
        TruncatedSeries::power_of_t(0),
    );
    let mut sums = vec![TruncatedSeries::new(
        [(0, Integer::from(degree).into())],
        Integer::ONE,
    )];
    let size = Budget::new(Limit::ResolverMemory);
    for j in (1..=last / step).map(|k| k * step) {
        let part = |(&i, weight): (&u128, &Element)| Multiple {
            shift: (i == degree).into(),
            ..match i == j {
                true => Multiple::new(weight.scaled(&j.into()), &one),
                false => Multiple::new(weight.clone(), &sums[((j - i) / step) as usize]),
            }
        };
        let next = exact.sum(
            &Vec::from_iter(weights.terms.range(..=j).map(part)),
            &weights.denominator,
        )?;
        size.spend((next.terms.len() as u64 + 1) * (Size::of(next.terms.values()).bytes() + 64))?;
        sums.push(next);
    }
    Ok((sums, step))
}

/// The equation of the image of a birational map: the characteristic polynomial of one coordinate
/// over the polynomials in the other, from the traces of its powers by Newton's identities.
pub(crate) fn equation(map: &Map, ring: Ring<'_>) -> Result<Bivariate> {
    if let Some(k) = map.iter().position(|c| c.order().is_none()) {
        return Ok(Bivariate::variable(k));
    }
    let (exact, base) = (
        JetRing::exact(ring),
        usize::from(map[1].degree() < map[0].degree()),
    );
    let (degree, other) = (map[base].degree(), &map[1 - base]);
    let (sums, step) = power_sums(&map[base], degree * other.degree(), ring)?;
    let (mut power, mut traces) = (TruncatedSeries::power_of_t(0), Vec::new());
    let mut coefficients = vec![power.clone()];
    for k in 1..=degree as usize {
        power = exact.times(&power, other)?;
        let terms = power.terms.iter().filter(|term| term.0 % step == 0);
        let parts = terms.map(|(j, c)| Multiple::new(c.clone(), &sums[(j / step) as usize]));
        let trace = exact.sum(&Vec::from_iter(parts), &power.denominator)?;
        traces.extend(trace.order().map(|_| (k, trace)));
        let products = traces
            .iter()
            .map(|(i, trace)| exact.times(&coefficients[k - i], trace));
        let products = products.collect::<Result<Vec<_>>>()?;
        let parts = products
            .iter()
            .map(|product| Multiple::new(Element::one(), product));
        coefficients.push(exact.sum(&Vec::from_iter(parts), &-Integer::from(k))?);
    }
    let common =
        (coefficients.iter()).fold(Integer::ONE, |all, c| number::lcm(&all, &c.denominator));
    let mut terms = Vec::new();
    for (j, coefficient) in (0..).zip(coefficients.iter().rev()) {
        let factor = &common / &coefficient.denominator;
        for (&i, c) in &coefficient.terms {
            let i = exponent(i)?;
            Limit::Degree.check(i + j)?;
            terms.push((if base == 0 { [i, j] } else { [j, i] }, c.scaled(&factor)));
        }
    }
    Ok(Bivariate::from_iter(terms).primitive().1)
}

/// The same for the map that is moved to a point.
pub(crate) fn equation_at(map: &Map, point: &[Algebraic; 2], ring: Ring<'_>) -> Result<Bivariate> {
    equation(map, ring)?.at(&point.clone().map(Algebraic::negated), ring)
}
