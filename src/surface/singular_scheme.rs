//! The ideal of the singular points of a surface in space, chart by chart.
//!
//! Chart k is that of the k-th of four variables. It has the points whose later coordinates are 0.

use crate::algebra::bases::{Groebner, Order, from_leads, lifted, projective_length_bound};
use crate::algebra::{Multivariate, Powers, Ring};
use crate::context;
use crate::error::{Error, Result};

const CHARTS: [usize; 4] = [3, 2, 1, 0];

/// A form in a chart.
pub(super) fn in_chart(form: &Multivariate, chart: usize) -> Multivariate {
    form.permuted(&Vec::from_iter((0..4).filter(|&k| k != chart)))
}

/// The equations in a chart, from forms that give the singular points.
/// They give the whole scheme at a point whose
/// Tjurina number is at most `power`.
fn equations(forms: &[Multivariate], chart: usize, power: u32) -> Vec<Multivariate> {
    let affine = forms.iter().map(|form| in_chart(form, chart));
    let later = (chart..3).map(|k| Powers::single(k, power).into());
    let kept = |f: Multivariate| f.part(|m| (chart..3).all(|k| m.of(k) < power));
    affine.map(kept).chain(later).collect()
}

/// The bases, by way of primes. They are proved by their colengths, if those add up to the bound.
fn by_primes(
    gradient: &[Multivariate],
    mut bound: u64,
    ring: Ring<'_>,
) -> Result<Option<Vec<Groebner>>> {
    let mut bases = Vec::new();
    for chart in CHARTS {
        if let Ok(power @ 1..) = context::exponent(bound) {
            let basis = lifted(&equations(gradient, chart, power), 3, ring)?;
            bound -= basis
                .colength()
                .filter(|&length| length <= bound)
                .unwrap_or(0);
            bases.push(basis);
        }
    }
    Ok((bound == 0).then_some(bases))
}

/// Refuses a chart with infinitely many singular points modulo two large primes.
fn check_finite(equations: &[Multivariate], ring: Ring<'_>) -> Result<()> {
    let mut is_reduced = true;
    let finite = from_leads(equations, 3, ring, |leads| {
        is_reduced = (0..3).all(|k| leads.iter().any(|lead| lead.of(k) == 0));
        (0..3)
            .all(|k| leads.iter().any(|lead| lead.of(k) == lead.degree()))
            .then_some(())
    })?;
    finite.ok_or_else(|| match is_reduced {
        true => Error::input(
            "the surface is singular along a curve, so its singular points are infinitely many",
        )
        .suggest("an isolated singular point of it can still be studied by its coordinates"),
        false => Error::input("the surface is not reduced")
            .suggest("give an equation without a repeated factor"),
    })
}

/// A basis for each of the first `count` charts that may have points.
pub(super) fn bases(
    form: &Multivariate,
    count: usize,
    ring: Ring<'_>,
) -> Result<Vec<(usize, Groebner)>> {
    let charts = CHARTS.into_iter().take(count);
    let gradient = Vec::from_iter((0..4).map(|k| form.derivative(k)));
    if let Some(bound) = projective_length_bound(&gradient, 4, ring)?
        && let Some(bases) = by_primes(&gradient, bound, ring)?
    {
        return Ok(charts.zip(bases).collect());
    }
    // An affine surface may well be singular along a curve at infinity.
    (charts.clone()).try_for_each(|chart| check_finite(&equations(&gradient, chart, 1), ring))?;
    // Among forms the coefficients swell far less, and a basis of forms stays one in each chart.
    let forms = Groebner::new(&gradient, Order::graded(4), ring)?.polynomials()?;
    let basis = |chart| {
        Ok((
            chart,
            Groebner::new(&equations(&forms, chart, 1), Order::graded(3), ring)?,
        ))
    };
    charts.map(basis).collect()
}
