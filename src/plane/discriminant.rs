//! The vertical lines that may hold a singular point of one curve: the multiple roots of its
//! discriminant in y.
//!
//! A curve with few singular points has a long discriminant with a short repeated part, which a few
//! primes give. To prove it, take the curve in P¹ × P¹, where the discriminant is a form of known
//! degree. A root that is simple modulo a prime is simple, so one prime bounds the sum of the orders
//! of the others. By Teissier's lemma, the order at a line is the sum of μ + i - 1 over the points
//! where it meets the curve i times. If the lines that were found reach the bound, there are no more.

use std::cell::Cell;

use super::arrangement::Arrangement;
use super::site::Site;
use crate::algebra::coprime::GcdDomain;
use crate::algebra::factor::factors;
use crate::algebra::modular::{
    BivariateResidue, FiniteRing, Halt, Prime, Residues, dense, modulo, reconstruct_within,
};
use crate::algebra::resultant::{Plan, resultant};
use crate::algebra::univariate::gathered;
use crate::algebra::{Algebraic, Bivariate, Element, Field, Integer, Ring, Size, Univariate};
use crate::context::Budget;
use crate::error::{ErrorKind, Result};
use crate::invariants::ReducedCurve;

/// The operations from which on it pays to avoid a discriminant.
pub(super) const COSTLY: u64 = 20_000_000;

/// The bits of a minimal polynomial from which on its field is slow.
pub(super) const LONG: u64 = 3_000;

/// The minimal polynomial of some conjugate lines, and their order in a resultant. That is left out
/// where the resultant is far longer than the coordinates of the points.
pub(super) type Lines = (Univariate, Option<u64>);

/// The lines for a reduced curve with no vertical line.
///
/// For g(x, yᵏ), a singular point lies above one of g, or where g(x, 0) has a multiple root. Only
/// in the second case can it be a double point that is alone on its line, and needs its order.
pub(super) fn lines(
    f: &Bivariate,
    arrangement: &Arrangement,
    ring: Ring<'_>,
) -> Result<Vec<Lines>> {
    let repeated = |polynomial: Univariate| -> Result<Vec<Lines>> {
        let factors = factors(polynomial, 2, ring)?.into_iter();
        Ok(factors
            .map(|(minimal, order)| (minimal, Some(order)))
            .collect())
    };
    let (k, g) = f.deflated(1);
    let mut lines = Vec::new();
    if g.degree_in(1) > 1 {
        let pair = [&g, &g.derivative(1)];
        let plan = Plan::new(pair, 1, 0, ring.tower);
        // If the attempt fails, it has taken at most half the primes of the whole discriminant.
        let primes = if plan.total_cost() < COSTLY {
            0
        } else {
            plan.bits / 120
        };
        lines = match few_lines(&g, &plan, primes, arrangement, ring.budget)? {
            Some(few) => few.into_iter().map(|minimal| (minimal, None)).collect(),
            None => repeated(resultant(pair, 1, ring)?)?,
        };
    }
    if k > 1 {
        let mut on_axis = repeated(g.rows(1)?.swap_remove(0))?;
        on_axis.retain(|new| lines.iter().all(|known| known.0 != new.0));
        lines.append(&mut on_axis);
    }
    Ok(lines)
}

/// What a prime says of the multiple roots.
#[derive(Clone, Copy, PartialEq)]
struct Bound {
    /// The sum of their orders.
    total: usize,
    has_infinity: bool,
}

/// Each coordinate of a polynomial stands under that, its exponent and its place.
type Key = (Bound, (usize, usize));

/// The lines, if they are few and short, and so many primes give them. `plan` is that of the
/// resultant of the curve and its derivative.
fn few_lines(
    f: &Bivariate,
    plan: &Plan<'_>,
    primes: u64,
    arrangement: &Arrangement,
    budget: &Budget,
) -> Result<Option<Vec<Univariate>>> {
    let (tower, left) = (&arrangement.field.tower, Cell::new(primes));
    let primes = Prime::descending()
        .zip(0..)
        .take_while(|&(_, used)| used < left.get());
    let image = |prime| {
        let image = modulo!(tower, prime, finite => multiple_roots(finite, f, plan, budget))?;
        let length = image.last().map_or(1, |((_, (k, _)), _)| *k as u64 + 1);
        if length > 2 * u64::from(f.degree()) {
            left.set(0);
            return Err(Halt::Unlucky);
        }
        left.set(left.get().min(1 + 2 * LONG / 60 / length));
        Ok(image)
    };
    let found = reconstruct_within(
        primes.map(|pair| pair.0),
        budget,
        image,
        |(coordinates, _)| {
            let Some(&((bound, _), _)) = coordinates.first() else {
                return Ok(None);
            };
            let product = gathered(Vec::from_iter(
                coordinates.into_iter().map(|((_, key), c)| (key, c)),
            ));
            if Size::of(&product).bits * product.len() as u64 > LONG {
                return Ok(None);
            }
            let lines = factors(product, 1, Ring::new(tower, budget))?;
            let lines = Vec::from_iter(lines.into_iter().map(|factor| factor.0));
            let mut orders = Vec::new();
            if bound.has_infinity {
                let origin = [Element::default(), Element::one()];
                orders.push((order(&f.reversed(0), &origin, arrangement, budget)?, 1));
            }
            for minimal in &lines {
                orders.push((order(f, minimal, arrangement, budget)?, minimal.len() - 1));
            }
            let total: Integer = orders.iter().map(|(order, count)| order * count).sum();
            let are_multiple = orders.iter().all(|(order, _)| *order > Integer::ONE);
            Ok((are_multiple && total == bound.total.into()).then_some(lines))
        },
    );
    match found {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        found => found,
    }
}

/// The monic polynomial whose simple roots are the finite multiple roots of the discriminant.
fn multiple_roots<R: FiniteRing>(
    finite: &R,
    f: &Bivariate,
    plan: &Plan<'_>,
    budget: &Budget,
) -> Result<Residues<Key>, Halt> {
    let parts = plan.modulo(finite, budget)?;
    let resultant = (0..plan.points).map(|k| finite.residue(parts.iter().map(|part| part[k])));
    let leading = BivariateResidue::new(finite, f, 1).leading_coefficient()?;
    let discriminant = dense::divide(
        finite,
        dense::trimmed::<R>(resultant.collect()),
        &leading,
        budget,
    )?
    .0;
    finite.reciprocal(discriminant.last().ok_or(Halt::Unlucky)?)?;
    let repeated =
        |p: &Vec<R::Residue>| dense::gcd(finite, p.clone(), dense::derivative(finite, p), budget);
    let common = repeated(&discriminant)?;
    let roots = dense::divide(finite, common.clone(), &repeated(&common)?, budget)?.0;

    let degree = 2 * f.degree_in(0) as usize * (f.degree_in(1) as usize - 1);
    let at_infinity = Some(degree + 1 - discriminant.len()).filter(|&order| order > 1);
    let bound = Bound {
        total: common.len() + roots.len() - 2 + at_infinity.unwrap_or(0),
        has_infinity: at_infinity.is_some(),
    };
    let coordinates = dense::coordinates::<R>(&roots).into_iter();
    Ok(coordinates.map(|(key, c)| ((bound, key), c)).collect())
}

/// The order of the discriminant at a root of `minimal`, by Teissier's lemma.
fn order(
    f: &Bivariate,
    minimal: &[Element],
    arrangement: &Arrangement,
    budget: &Budget,
) -> Result<Integer> {
    let (field, x) = arrangement.adjoin(&arrangement.field, minimal, budget)?;
    let ring = Ring::new(&field.tower, budget);
    let milnor = |f: &Bivariate, field: Field, y: Algebraic| -> Result<Integer> {
        let alone = arrangement.with_one_curve(f.clone());
        let site = Site::explicit(field, 2, [x.clone(), y], vec![0], &alone, budget)?;
        let resolution = site.resolve(&alone, budget)?.graph.resolution(0)?;
        Ok(ReducedCurve::new(&resolution).map_or(Integer::ZERO, |curve| curve.milnor()))
    };
    let (section, mut order) = (f.on_line(0, &x, ring)?, Integer::ZERO);
    let at_infinity = f.degree_in(1) as usize + 1 - section.len();
    if at_infinity > 1 {
        order += milnor(&f.reversed(1), field.clone(), Algebraic::default())? + (at_infinity - 1);
    }
    if section.len() > 2 {
        let repeated = ring.gcd(&section, &ring.derivative(&section))?;
        order += repeated.len() - 1;
        for (minimal, _) in factors(repeated, 1, ring)? {
            let (field, y) = arrangement.adjoin(&field, &minimal, budget)?;
            order += milnor(f, field, y)? * (minimal.len() - 1);
        }
    }
    Ok(order)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Limit;
    use crate::parse::Notation;

    #[test]
    fn a_few_primes_give_the_multiple_roots_of_the_whole_discriminant() {
        for curve in [
            "y^3+x^3+x*y+x^4+y^4",
            // Lines with a flex, with two tangencies, and with a node and a tangency.
            "y^3-x*(x-1)*(y+x+2)",
            "(y^2-2)^2+x*(y+x+1)+x",
            "(y^2-x^2)*((y-1)^2-x)+x^5",
            // Points at infinity in one direction or both.
            "x^2*y^3+x*y^2*(x+2)+y+1",
            "(x^2-2)^3*y^3+y+x",
            "y^3+x*y+x^7+1",
            "(y^2-x^3)^2-4*x^5*y-x^7",
            "(y-sqrt(2)*x)^2+(x^2-3)^3*(y^3+1)",
            // The two nodes are one modulo the first prime.
            "y^3+y^2-x^2*(x-2^60+93)^2",
        ] {
            let budget = Budget::new(Limit::PlaneWork);
            let ideal = Notation::default().plane_curve(curve).unwrap();
            let arrangement = Arrangement::new(&ideal, &budget).unwrap();
            let (f, ring) = (
                &arrangement.curves[0].polynomial,
                Ring::new(&ideal.field.tower, &budget),
            );
            let pair = [f, &f.derivative(1)];
            let leading = f.rows(1).unwrap().pop().unwrap();
            let whole = ring
                .quotient(&resultant(pair, 1, ring).unwrap(), &leading)
                .unwrap();
            let mut expected = Vec::from_iter(
                factors(whole, 2, ring)
                    .unwrap()
                    .into_iter()
                    .map(|factor| factor.0),
            );
            let plan = Plan::new(pair, 1, 0, ring.tower);
            let mut found = few_lines(f, &plan, 30, &arrangement, &budget)
                .unwrap()
                .expect(curve);
            expected.sort();
            found.sort();
            assert_eq!(found, expected, "{curve}");
        }
    }
}
