//! The direction in which the affine singular points are projected.
//!
//! It is vertical, so that the first coordinate generates the field. But a symmetric curve has its
//! points above one another, and telling those apart over a field of long numbers is very slow. Then
//! they are sought along the lines on which x + cy is constant. The choice changes only how a point
//! is written. The lines are horizontal where that makes the discriminants far cheaper.

use super::arrangement::Arrangement;
use super::discriminant::{COSTLY, LONG};
use super::fibre::{Cause, Fibres, Search};
use super::lone::on_line_modulo;
use super::site::{Position, Site, unsheared};
use crate::algebra::modular::{Algebra, FiniteRing, Halt, Prime, dense, lucky};
use crate::algebra::resultant::discriminant_cost;
use crate::algebra::{Bivariate, Element, Integer, Ring, Size, Univariate, split_content};
use crate::context::Budget;
use crate::error::Result;

/// The values of c that are tried.
const SHEARS: [u32; 3] = [1, 2, 3];

/// Calls `found` with each singular point of the union of the curves at which the ideal vanishes.
pub(super) fn sites(
    arrangement: &Arrangement,
    budget: &Budget,
    found: &mut dyn FnMut(Site) -> Result<()>,
) -> Result<()> {
    if let Some(transposed) = transposed(arrangement, budget)? {
        let search = Search::new(&transposed, budget);
        let mut fibres = search.fibres()?;
        // Only y can be written as a quotient.
        (fibres.values_mut().flatten()).for_each(|cause| cause.order = None);
        return search.sites(fibres, &mut |mut site| {
            if let Position::Explicit(coordinates) = &mut site.position {
                coordinates.reverse();
            }
            found(site)
        });
    }
    let vertical = Search::new(arrangement, budget);
    let fibres = vertical.fibres()?;
    if is_crowded(&vertical, &fibres)? {
        for shear in SHEARS {
            let Some(sheared) = sheared(arrangement, shear, vertical.ring)? else {
                continue;
            };
            let search = Search::new(&sheared, budget);
            let fibres = search.fibres()?;
            if !is_crowded(&search, &fibres)? {
                return search.sites(fibres, &mut |site| found(moved_back(site, shear)));
            }
        }
    }
    vertical.sites(fibres, found)
}

/// The curves with their variables exchanged, if that spares most of a long computation, and none
/// of them gets a vertical line beside other components.
fn transposed(arrangement: &Arrangement, budget: &Budget) -> Result<Option<Arrangement>> {
    let ring = Ring::new(&arrangement.field.tower, budget);
    let cost = |variable| {
        let curves = arrangement.curves.iter();
        let costs = curves.map(|curve| discriminant_cost(&curve.polynomial, variable, ring.tower));
        costs.fold(0, u64::saturating_add)
    };
    let vertical = cost(1);
    if vertical < COSTLY || vertical / 10 < cost(0) {
        return Ok(None);
    }
    let mut transposed = arrangement.clone();
    for curve in &mut transposed.curves {
        curve.polynomial = curve.polynomial.transposed();
        let f = &curve.polynomial;
        if f.degree_in(0).min(f.degree_in(1)) > 0 && split_content(f, 1, ring)?[0].degree() > 0 {
            return Ok(None);
        }
    }
    Ok(Some(transposed))
}

/// The curves in the coordinates x + cy and y, unless one of them may get a vertical line.
fn sheared(arrangement: &Arrangement, shear: u32, ring: Ring<'_>) -> Result<Option<Arrangement>> {
    let (one, mut sheared) = (Element::one(), arrangement.clone());
    let x = Bivariate::from_iter([
        ([1, 0], one.clone()),
        ([0, 1], (-Integer::from(shear)).into()),
    ]);
    for curve in &mut sheared.curves {
        let mut sum = Bivariate::default();
        for row in curve.polynomial.rows(0)?.iter().rev() {
            let parts = [sum.times(&x, ring)?, Bivariate::in_variable(1, row)];
            sum = Bivariate::combination(parts.iter().map(|part| (&one, part)), ring)?;
        }
        if sum.degree_in(1) < sum.degree() {
            return Ok(None);
        }
        curve.polynomial = sum;
    }
    Ok(Some(sheared))
}

fn moved_back(mut site: Site, shear: u32) -> Site {
    match &mut site.position {
        Position::Explicit([x, y]) => *x = unsheared(x, y, shear),
        Position::Fraction(quotient) => {
            quotient.shear = shear;
            quotient.heights[0] += quotient.heights[1] + u64::from(shear);
        }
    }
    site
}

/// Whether some line with a long equation seems to hold several points. An equation that is hardly
/// longer than those of the curves was put there, and its points have short coordinates.
fn is_crowded(search: &Search<'_>, fibres: &Fibres) -> Result<bool> {
    let curves = search.arrangement.curves.iter();
    let typed = Size::of(curves.flat_map(|curve| curve.polynomial.coefficients())).bits;
    for (minimal, causes) in fibres {
        let bits = Size::of(minimal).bits;
        let is_long = minimal.len() > 8 && bits > 2 * typed && bits * minimal.len() as u64 >= LONG;
        if is_long && lucky(points_on_line(search, minimal, causes))? > Some(1) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Their number modulo a prime.
fn points_on_line(
    search: &Search<'_>,
    minimal: &Univariate,
    causes: &[Cause],
) -> Result<usize, Halt> {
    let (field, budget) = (
        search.adjoin(&search.arrangement.field, minimal)?.0,
        search.ring.budget,
    );
    let finite = field.tower.modulo(Prime::LARGEST);
    let mut all = vec![finite.residue([1])];
    for cause in causes {
        let mut common = Vec::new();
        for polynomial in search.system(cause.curves) {
            let on_line = on_line_modulo(&polynomial.rows(1)?, &field, &finite, budget)?;
            common = dense::gcd(&finite, dense::trimmed::<Algebra>(on_line), common, budget)?;
        }
        all = dense::product(&finite, [&all, &common], budget)?;
    }
    let repeated = dense::gcd(
        &finite,
        all.clone(),
        dense::derivative(&finite, &all),
        budget,
    )?;
    Ok(all.len() - repeated.len())
}
