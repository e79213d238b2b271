//! Greatest common divisors in two variables, by Brown's modular algorithm (J. ACM 18, 1971).
//!
//! An image modulo a prime bounds the degree of the gcd from above, and a candidate of that degree
//! is accepted only once it divides both polynomials. So the answer is certified.

use super::coprime::GcdDomain;
use crate::algebra::modular::BivariateResidue;
use crate::algebra::modular::Prime;
use crate::algebra::modular::dense::{self, Dense};
use crate::algebra::modular::{
    FiniteRing, Halt, Interpolation, Residues, lucky, modulo, reconstruct,
};
use crate::algebra::number::Integer;
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::tower::Ring;
use crate::algebra::polynomials::bivariate::{Bivariate, Monomial};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};

/// The polynomials over a number field, with some of them taken as units.
pub(crate) struct Localisation<'a> {
    pub ring: Ring<'a>,
    pub units: Units,
}

#[derive(Clone, Copy)]
pub(crate) enum Units {
    /// Those that do not vanish at the origin. No variable may divide the others, so a factor in
    /// one variable alone is a unit.
    AtOrigin,
    /// Those that are free of this variable.
    FreeOf(usize),
}

impl Localisation<'_> {
    fn divided(&self, a: &Bivariate, b: &Bivariate) -> Result<(Bivariate, Integer)> {
        (a.divide(b, self.ring)?).ok_or_else(|| Error::internal("a gcd does not divide"))
    }
}

impl GcdDomain for Localisation<'_> {
    type Element = Bivariate;
    type Error = Error;

    fn is_unit(&self, a: &Bivariate) -> bool {
        match self.units {
            Units::AtOrigin => !a.vanishes_at_origin(),
            Units::FreeOf(variable) => a.degree_in(variable) == 0,
        }
    }

    fn gcd(&self, a: &Bivariate, b: &Bivariate) -> Result<Bivariate> {
        let Ring { tower, budget } = self.ring;
        let degree = |variable: usize| a.degree_in(variable).max(b.degree_in(variable));
        let (main, low) = match self.units {
            Units::AtOrigin if degree(1) < degree(0) => (0, 1),
            Units::AtOrigin => (1, 0),
            Units::FreeOf(variable) => (variable, variable),
        };
        // Most pairs are coprime, and one image in the variable of lower degree proves it.
        let prime = Prime::LARGEST;
        if modulo!(tower, prime, finite => lucky(are_coprime(finite, [a, b], low, budget))?)
            == Some(true)
        {
            return Ok(Bivariate::one());
        }
        primitive_gcd([a, b], main, self.ring)
    }

    fn quotient(&self, a: &Bivariate, b: &Bivariate) -> Result<Bivariate> {
        Ok(self.divided(a, b)?.0)
    }

    fn cancel(&self, [a, b]: [&Bivariate; 2], divisor: &Bivariate) -> Result<[Bivariate; 2]> {
        let (ours, theirs) = (self.divided(a, divisor)?, self.divided(b, divisor)?);
        Ok([ours.0.scaled(&theirs.1), theirs.0.scaled(&ours.1)])
    }

    fn is_smooth(&self, a: &Bivariate) -> bool {
        match self.units {
            Units::AtOrigin => a.order() == 1,
            Units::FreeOf(variable) => a.degree_in(variable) == 1,
        }
    }

    fn derivative(&self, a: &Bivariate) -> Bivariate {
        match self.units {
            Units::AtOrigin => a.derivative(1),
            Units::FreeOf(variable) => a.derivative(variable),
        }
    }

    fn difference(&self, a: Bivariate, b: &Bivariate) -> Option<Bivariate> {
        let terms = [a.terms(), b.scaled(&Integer::NEG_ONE).terms()].concat();
        Some(Bivariate::from_iter(terms)).filter(|difference| !difference.terms().is_empty())
    }
}

/// Any point would do. Small ones are often special, and would only cost time.
fn first_point(prime: Prime) -> u64 {
    prime.power(7, 1000) / 2
}

/// The gcd at one point, unless a degree drops there. Its degree is at least that of the true gcd.
fn gcd_at<R: FiniteRing>(
    [a, b]: &[BivariateResidue<'_, R>; 2],
    point: u64,
    budget: &Budget,
) -> Result<Option<Dense<R>>, Halt> {
    let (f, g) = (a.at(point, budget)?, b.at(point, budget)?);
    if [&f, &g]
        .into_iter()
        .any(|p| p.last().is_some_and(R::is_zero))
    {
        return Ok(None);
    }
    dense::gcd(a.ring, f, g, budget).map(Some)
}

fn are_coprime<R: FiniteRing>(
    ring: &R,
    pair: [&Bivariate; 2],
    main: usize,
    budget: &Budget,
) -> Result<bool, Halt> {
    let images = pair.map(|f| BivariateResidue::new(ring, f, main));
    Ok(gcd_at(&images, first_point(ring.prime()), budget)?.is_some_and(|gcd| gcd.len() == 1))
}

/// The primitive gcd modulo the prime, as its coefficient at each power of the main variable.
fn rows_of_gcd<R: FiniteRing>(
    images: &[BivariateResidue<'_, R>; 2],
    budget: &Budget,
) -> Result<Vec<Dense<R>>, Halt> {
    let (ring, prime) = (images[0].ring, images[0].ring.prime());
    let leading = dense::gcd(
        ring,
        images[0].leading_coefficient()?,
        images[1].leading_coefficient()?,
        budget,
    )?;
    let points = leading.len() + images[0].other_degree.min(images[1].other_degree);
    let mut best: Option<Interpolation> = None;
    for point in first_point(prime)..prime.value() {
        let Some(gcd) = gcd_at(images, point, budget)? else {
            continue;
        };
        if gcd.len() == 1 {
            return Ok(vec![gcd]);
        }
        let count = gcd.len() * ring.degree();
        best.take_if(|best| best.polynomials.len() > count);
        let best = best.get_or_insert_with(|| Interpolation::new(prime, count));
        if best.polynomials.len() == count {
            let rows = gcd.iter().filter(|c| !R::is_zero(c)).count() * ring.degree();
            budget.spend(4 * (count as u64 + (rows as u64 + 2) * best.points() as u64))?;
            Limit::ResolverMemory.check(8 * rows as u64 * best.points() as u64)?;
            let values = dense::scaled(ring, &gcd, &dense::evaluate(ring, &leading, point));
            best.add(point, values.iter().flat_map(R::coordinates).copied());
        }
        if best.points() == points {
            break;
        }
    }
    dense::primitive_part(ring, best.ok_or(Halt::Unlucky)?.over(ring), budget)
}

/// The coordinates of that gcd, with the last of them 1.
fn gcd_modulo<R: FiniteRing>(
    ring: &R,
    pair: [&Bivariate; 2],
    main: usize,
    budget: &Budget,
) -> Result<Residues<(Monomial, usize)>, Halt> {
    let rows = rows_of_gcd(&pair.map(|f| BivariateResidue::new(ring, f, main)), budget)?;
    let scale = ring.reciprocal(
        rows.last()
            .and_then(|row| row.last())
            .ok_or(Halt::Unlucky)?,
    )?;
    let mut coordinates = Vec::new();
    for (i, row) in (0..).zip(&rows) {
        for ((j, place), c) in dense::coordinates::<R>(&dense::scaled(ring, row, &scale)) {
            let monomial = if main == 0 {
                [i, j as u32]
            } else {
                [j as u32, i]
            };
            coordinates.push(((monomial, place), c));
        }
    }
    Ok(coordinates)
}

/// The gcd of two non-zero polynomials, less its factors that are free of the `main` variable.
fn primitive_gcd(pair: [&Bivariate; 2], main: usize, ring: Ring<'_>) -> Result<Bivariate> {
    let image = |prime| {
        for f in pair {
            ring.pay(f.terms().len(), f.size(), Size::default())?;
        }
        modulo!(ring.tower, prime, finite => gcd_modulo(finite, pair, main, ring.budget))
    };
    reconstruct(ring.budget, image, |(coordinates, _)| {
        let candidate = Bivariate::from_iter(Element::gathered(coordinates))
            .primitive()
            .1;
        for f in pair.into_iter().filter(|_| candidate.degree() > 0) {
            if f.divide(&candidate, ring)?.is_none() {
                return Ok(None);
            }
        }
        Ok(Some(candidate))
    })
}
