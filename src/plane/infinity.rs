//! The singular points of an arrangement on the line at infinity.

use super::arrangement::Arrangement;
use super::site::Site;
use crate::algebra::factor::irreducible_factors;
use crate::algebra::{Algebraic, Bivariate, Ring, coprime};
use crate::context::Budget;
use crate::error::Result;

/// Calls `found` with each point that may be singular, and at which the ideal vanishes.
///
/// The line meets the union of the curves at least twice in such a point, or is one of them.
pub(super) fn sites(
    arrangement: &Arrangement,
    budget: &Budget,
    found: &mut dyn FnMut(Site) -> Result<()>,
) -> Result<()> {
    let (field, curves) = (&arrangement.field, arrangement.curves.iter().enumerate());
    let ring = Ring::new(&field.tower, budget);
    let (line, others): (Vec<_>, Vec<_>) = (curves
        .filter(|(_, curve)| !curve.exponents.is_empty()))
    .partition(|(_, curve)| curve.is_at_infinity());
    let line = line.first().map(|line| line.0);

    // Each curve on the line with y = 1, and its intersection number with the line at 1:0:0.
    let (mut forms, mut at_end) = (Vec::new(), Vec::new());
    for (index, curve) in others {
        let top = curve
            .polynomial
            .terms()
            .iter()
            .filter(|([i, j], _)| i + j == curve.degree());
        let form: Bivariate = top.map(|([i, _], c)| ([*i, 0], c.clone())).collect();
        at_end.extend(
            (form.degree() < curve.degree())
                .then(|| (index, u64::from(curve.degree() - form.degree()))),
        );
        forms.push((index, form.rows(1)?.concat()));
    }
    let through = |meetings: &[(usize, u64)]| {
        let curves = Vec::from_iter(meetings.iter().map(|meeting| meeting.0).chain(line));
        let is_multiple =
            meetings.iter().map(|meeting| meeting.1).sum::<u64>() + u64::from(line.is_some()) >= 2;
        (is_multiple && arrangement.vanishes_on(curves.iter().copied())).then_some(curves)
    };
    if let Some(curves) = through(&at_end) {
        found(Site::explicit(
            field.clone(),
            0,
            Default::default(),
            curves,
            arrangement,
            budget,
        )?)?;
    }
    for member in coprime::base(&ring, forms)? {
        let Some(curves) = through(&member.multiplicities) else {
            continue;
        };
        for minimal in irreducible_factors(member.polynomial, ring)? {
            let (field, x) = arrangement.adjoin(field, &minimal, budget)?;
            found(Site::explicit(
                field,
                1,
                [x, Algebraic::default()],
                curves.clone(),
                arrangement,
                budget,
            )?)?;
        }
    }
    Ok(())
}
