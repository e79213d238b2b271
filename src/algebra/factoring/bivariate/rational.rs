//! The irreducible factors of a polynomial in two variables over its own field.
//!
//! On most vertical lines each factor stays irreducible (Hilbert). So the polynomial is factored on
//! a line, and each factor there is lifted modulo primes, and accepted once it divides exactly. One
//! that does not lift calls for another line. Factors are never put together.

use super::hensel;
use super::irreducible::{is_plainly_irreducible, main_variable};
use super::polygon::{self, Segment};
use crate::algebra::factoring::coprime::{GcdDomain, square_free_parts};
use crate::algebra::factoring::factor;
use crate::algebra::factoring::gcd::{Localisation, Units};
use crate::algebra::modular::{FiniteRing, Halt, Residues, dense, modulo, reconstruct};
use crate::algebra::number::Integer;
use crate::algebra::numbers::element::Element;
use crate::algebra::numbers::tower::Ring;
use crate::algebra::polynomials::bivariate::{Bivariate, Monomial};
use crate::algebra::polynomials::univariate::Univariate;
use crate::context::Budget;
use crate::error::Result;

/// The different irreducible factors of a polynomial that is not zero, the lowest degree first.
pub(crate) fn irreducible_factors(f: &Bivariate, ring: Ring<'_>) -> Result<Vec<Bivariate>> {
    let (monomial, rest) = f.without_monomial();
    let axes = (0..2).filter(|&variable| monomial[variable] > 0);
    let mut factors = Vec::from_iter(axes.map(Bivariate::variable));
    let [vertical, rest] = split_content(&rest, 1, ring)?;
    let [horizontal, rest] = split_content(&rest, 0, ring)?;
    for part in [vertical, horizontal, rest] {
        if part.degree() == 0 {
            continue;
        } else if let Some(segment) = Segment::new(&part) {
            let forms = factor::factors(segment.form.clone(), 1, ring)?.into_iter();
            factors.extend(forms.map(|(form, _)| segment.polynomial(form)));
        } else if is_plainly_irreducible(&part, ring)? {
            factors.push(part.primitive().1);
        } else {
            let units = Units::FreeOf(main_variable(&part));
            for (reduced, _) in square_free_parts(&Localisation { ring, units }, part)? {
                split_on_lines(reduced, &mut factors, ring)?;
            }
        }
    }
    factors.sort_by_cached_key(|f| (f.degree(), f.terms().len(), f.size().bits, f.clone()));
    Ok(factors)
}

/// A polynomial less its factors that miss the origin. It vanishes there, no variable divides it,
/// and its other factors are simple.
pub(crate) fn without_units(f: &Bivariate, ring: Ring<'_>) -> Result<Bivariate> {
    let [_, rest] = split_content(f, 1, ring)?;
    let [_, rest] = split_content(&rest, 0, ring)?;
    if !polygon::may_have_factor(&rest, true) {
        return Ok(rest);
    }
    let factors = irreducible_factors(&rest, ring)?;
    if factors.iter().all(Bivariate::vanishes_at_origin) {
        return Ok(rest);
    }
    let mut kept = factors.iter().filter(|factor| factor.vanishes_at_origin());
    let product = kept.try_fold(Bivariate::one(), |product, factor| {
        product.times(factor, ring)
    })?;
    Ok(product.primitive().1)
}

/// The factor that is free of a variable, and the rest. No variable divides the polynomial.
pub(crate) fn split_content(
    f: &Bivariate,
    variable: usize,
    ring: Ring<'_>,
) -> Result<[Bivariate; 2]> {
    let mut exponents = Vec::from_iter(f.terms().iter().map(|term| term.0[variable]));
    exponents.sort_unstable();
    if exponents.chunk_by(|a, b| a == b).any(|row| row.len() == 1) {
        return Ok([Bivariate::one(), f.clone()]);
    }
    let mut rows = f.rows(variable)?;
    rows.retain(|row| !row.is_empty());
    rows.sort_by_key(Vec::len);
    let mut content = rows[0].clone();
    for row in &rows[1..] {
        content = ring.gcd(&content, row)?;
        if ring.is_unit(&content) {
            return Ok([Bivariate::one(), f.clone()]);
        }
    }
    let content = Bivariate::in_variable(1 - variable, &ring.normalised(content)?);
    let (content, units) = (content.primitive().1, Units::FreeOf(variable));
    let rest = Localisation { ring, units }.quotient(f, &content)?;
    Ok([content, rest.primitive().1])
}

/// Adds the factors of a square-free polynomial, of which each has both variables.
fn split_on_lines(mut f: Bivariate, factors: &mut Vec<Bivariate>, ring: Ring<'_>) -> Result<()> {
    // Small values are often special, and large ones are slow.
    let mut point = 1u64;
    loop {
        point = point.saturating_add(1 + point / 4);
        let main = main_variable(&f);
        let section = f.on_line(1 - main, &Element::from(Integer::from(point)).into(), ring)?;
        if section.len() <= f.degree_in(main) as usize
            || !ring.is_unit(&ring.gcd(&section, &ring.derivative(&section))?)
        {
            continue;
        }
        let mut sections = factor::irreducible_factors(section, ring)?;
        sections.sort_by_key(Vec::len);
        sections.pop();
        let complete = factors.len() + sections.len();
        for section in sections {
            if let Some([factor, rest]) = lifted(&f, main, point, &section, ring)? {
                factors.push(factor);
                f = rest;
            }
        }
        if factors.len() == complete {
            factors.push(f.normalised(ring)?);
            return Ok(());
        }
    }
}

/// The factor that is `section` on the line, and its cofactor, if there is one.
fn lifted(
    f: &Bivariate,
    main: usize,
    point: u64,
    section: &Univariate,
    ring: Ring<'_>,
) -> Result<Option<[Bivariate; 2]>> {
    /// It has no coordinates if the prime shows that there is no such factor.
    fn image<R: FiniteRing>(
        finite: &R,
        f: (&[Univariate], usize),
        point: u64,
        section: &Univariate,
        budget: &Budget,
    ) -> Result<Residues<(Monomial, usize)>, Halt> {
        let monic = dense::gcd(finite, dense::image(finite, section)?, Vec::new(), budget)?;
        let terms = hensel::lift(finite, f, point % finite.prime().value(), &monic, budget)?;
        let mut coordinates = Vec::new();
        for (monomial, c) in terms.into_iter().flatten() {
            let placed = R::coordinates(&c).iter().enumerate();
            coordinates.extend(placed.map(|(place, &c)| ((monomial, place), c)));
        }
        Ok(coordinates)
    }

    let (rows, Ring { tower, budget }) = (f.rows(main)?, ring);
    let image = |prime| modulo!(tower, prime, finite => image(finite, (&rows, main), point, section, budget));
    reconstruct(budget, image, |(coordinates, _)| {
        if coordinates.is_empty() {
            return Ok(Some(None));
        }
        let factor = Bivariate::from_iter(Element::gathered(coordinates))
            .primitive()
            .1;
        let on_line =
            factor.on_line(1 - main, &Element::from(Integer::from(point)).into(), ring)?;
        if ring.normalised(on_line)? != *section {
            return Ok(None);
        }
        let quotient = f.divide(&factor, ring)?;
        Ok(quotient.map(|(rest, _)| Some([factor, rest.primitive().1])))
    })
}
