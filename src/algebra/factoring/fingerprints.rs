//! Marks by which polynomials with a common factor find each other among many.
//!
//! A polynomial in one variable is marked with the minimal polynomials over the rationals of its
//! roots. One in two variables is marked as its section with a line is, or as the edges of its
//! Newton polygon are. A mark is kept as a hash, and two that agree by chance only cost a gcd.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::coprime::{Marked, Marker, Marks};
use super::factor;
use super::gcd::{Localisation, Units};
use crate::algebra::number::Integer;
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::linear;
use crate::algebra::numbers::tower::{Ring, Stop, Tower};
use crate::algebra::polynomials::bivariate::{Bivariate, Monomial};
use crate::algebra::polynomials::univariate::Univariate;
use crate::error::{Error, Result};

/// Past this many bits in a coefficient, factoring is likely to cost more than the gcds that it spares.
const MOST_BITS: u64 = 4096;

/// The value of one variable on the line of a section. Small ones are often special.
const LINE: u32 = 1009;

/// The highest degree over the rationals that is worth factoring, among so many polynomials.
fn most_degree(count: usize) -> usize {
    count.isqrt()
}

impl Marked for Ring<'_> {
    fn marker(&self, all: &[&Univariate]) -> Result<Marker<'_, Self>, Stop> {
        let most = most_degree(all.len());
        Ok(Box::new(move |a| of_roots(a, most, *self)))
    }
}

impl Marked for Localisation<'_> {
    /// The edges are the quicker to mark, and a common branch shows on them. Where many polynomials
    /// share the mark of an edge, the marks of their sections stand in for it.
    fn marker(&self, all: &[&Bivariate]) -> Result<Marker<'_, Self>> {
        const CROWD: usize = 4;
        let (ring, most) = (self.ring, most_degree(all.len()));
        if let Units::FreeOf(main) = self.units {
            return Ok(Box::new(move |a| of_section(a, main, most, ring)));
        }
        let mut counts: FxHashMap<u64, usize> = FxHashMap::default();
        for a in all {
            for mark in of_edges(a, most, ring)?.into_iter().flatten() {
                *counts.entry(mark).or_default() += 1;
            }
        }
        let degrees = |variable| {
            all.iter()
                .map(|a| u64::from(a.degree_in(variable)))
                .sum::<u64>()
        };
        let main = usize::from(degrees(1) <= degrees(0));
        Ok(Box::new(move |a| {
            let Some(mut marks) = of_edges(a, most, ring)? else {
                return Ok(None);
            };
            let edges = marks.len();
            marks.retain(|mark| counts.get(mark).is_none_or(|&count| count <= CROWD));
            if marks.len() == edges {
                return Ok(Some(marks));
            }
            let section = of_section(a, main, most, ring)?;
            Ok(section.map(|section| marks.into_iter().chain(section).collect()))
        }))
    }
}

/// The marks of a polynomial of positive degree, unless it has more than `most` roots with their
/// conjugates.
fn of_roots(polynomial: &[Element], most: usize, ring: Ring<'_>) -> Result<Option<Marks>, Stop> {
    let size = Size::of(polynomial);
    let ring = Ring::new(ring.tower.part(size.length), ring.budget);
    if (polynomial.len() - 1).saturating_mul(ring.tower.degree()) > most || size.bits > MOST_BITS {
        return Ok(None);
    }
    let rationals = Tower::default();
    let rationals = Ring::new(&rationals, ring.budget);
    let mut polynomial = ring.normalised(polynomial.to_vec())?;
    if Size::of(&polynomial).length > 1 {
        polynomial = rationals.normalised(minimal_multiple(&polynomial, ring)?)?;
    }
    let mark =
        |minimal: &Univariate| FxBuildHasher.hash_one(Vec::from_iter(minimal.iter().map(|c| &**c)));
    if polynomial.len() == 2 {
        return Ok(Some(Marks::from_iter([mark(&polynomial)])));
    }
    let factors = factor::factors(polynomial, 1, rationals)?;
    Ok(Some(factors.iter().map(|factor| mark(&factor.0)).collect()))
}

/// The least multiple with rational coefficients of a normalised polynomial: the first relation
/// between the powers of the variable modulo it.
fn minimal_multiple(polynomial: &[Element], ring: Ring<'_>) -> Result<Univariate, Stop> {
    let width = ring.tower.degree();
    let (mut power, mut denominator) = (vec![Element::one()], Integer::ONE);
    let (mut vectors, mut denominators) = (Vec::new(), Vec::new());
    for _ in 0..=(polynomial.len() - 1) * width {
        let coordinates = power
            .iter()
            .flat_map(|c| (0..width).map(|k| c.coordinate(k)));
        vectors.push(Element::from_iter(coordinates));
        denominators.push(denominator.clone());
        if !power.is_empty() {
            power.insert(0, Element::default());
        }
        let further;
        (power, further) = ring.remainder(power, polynomial)?;
        denominator *= further;
    }
    let relation = linear::relation(&vectors, ring.budget)?
        .ok_or_else(|| Error::internal("too many vectors are independent"))?;
    let terms = relation.iter().zip(denominators);
    Ok(terms
        .map(|(c, denominator)| (c * denominator).into())
        .collect())
}

/// The marks of the polynomial in the `main` variable that is left on a line. If it keeps its
/// degree there, so does each factor.
fn of_section(a: &Bivariate, main: usize, most: usize, ring: Ring<'_>) -> Result<Option<Marks>> {
    let degree = a.degree_in(main) as usize;
    let bits = u64::from(a.degree_in(1 - main)) * u64::from(LINE.ilog2() + 1);
    if degree > most || bits > MOST_BITS {
        return Ok(None);
    }
    ring.pay(a.terms().len(), a.size(), Size { bits, length: 1 })?;
    let mut section = vec![Element::default(); degree + 1];
    for (monomial, c) in a.terms() {
        let power = Integer::from(LINE).pow(monomial[1 - main]);
        section[monomial[main] as usize].add_multiple(c, &power);
    }
    if degree == 0 || section[degree].is_zero() {
        return Ok(None);
    }
    Ok(of_roots(&section, most, ring)?)
}

/// For each edge of the Newton polygon at the origin, its slope with the marks of its polynomial.
fn of_edges(a: &Bivariate, most: usize, ring: Ring<'_>) -> Result<Option<Marks>> {
    ring.budget.spend(10 * a.terms().len() as u64)?;
    // The terms on the polygon, from the second axis to the first.
    let mut polygon: Vec<&(Monomial, Element)> = Vec::new();
    for term in a.terms() {
        if polygon.last().is_none_or(|last| term.0[1] < last.0[1]) {
            while let [.., before, last] = polygon[..]
                && is_steeper(step(last.0, term.0), step(before.0, last.0))
            {
                polygon.pop();
            }
            polygon.push(term);
        }
    }
    let steps = Vec::from_iter(
        polygon
            .windows(2)
            .map(|pair| (step(pair[0].0, pair[1].0), pair)),
    );
    let mut marks = Marks::new();
    for edge in steps.chunk_by(|a, b| a.0 == b.0) {
        let (slope, first) = (edge[0].0, edge[0].1[0]);
        let mut form = vec![first.1.clone()];
        for (_, pair) in edge {
            let place = ((pair[1].0[0] - first.0[0]) / slope[0]) as usize;
            if place > most {
                return Ok(None);
            }
            form.resize(place, Element::default());
            form.push(pair[1].1.clone());
        }
        let Some(roots) = of_roots(&form, most, ring)? else {
            return Ok(None);
        };
        marks.extend(
            roots
                .iter()
                .map(|root| FxBuildHasher.hash_one((slope, root))),
        );
    }
    Ok(Some(marks))
}

/// The least step, to the right and down, that leads from one monomial to another.
fn step([i, j]: Monomial, [k, l]: Monomial) -> [u32; 2] {
    let common = num_integer::gcd(k - i, j - l);
    [(k - i) / common, (j - l) / common]
}

fn is_steeper([right, down]: [u32; 2], [other_right, other_down]: [u32; 2]) -> bool {
    u64::from(down) * u64::from(other_right) > u64::from(other_down) * u64::from(right)
}
