//! From a factor on a vertical line to a factor in the plane, modulo a prime (Hensel).

use super::series::{Series, Taylor, product_modulo};
use crate::algebra::modular::dense::{self, Dense};
use crate::algebra::modular::{FiniteRing, Halt};
use crate::algebra::polynomials::bivariate::Monomial;
use crate::algebra::polynomials::univariate::Univariate;
use crate::context::{Budget, Limit};

/// The terms of a polynomial in order, none of them zero, and the last with the coefficient 1.
pub(super) type Terms<R> = Vec<(Monomial, <R as FiniteRing>::Residue)>;

/// The factor of f that is the monic `section` on the line x = `point`, if there is one. `rows` are
/// the coefficients of f in the `main` variable.
///
/// Write f = g q in power series, with g monic, and let l be the leading coefficient of f. A factor
/// of f makes l g and q polynomials, and the sum of their degrees in x is that of l f.
pub(super) fn lift<R: FiniteRing>(
    ring: &R,
    (rows, main): (&[Univariate], usize),
    point: u64,
    section: &[R::Residue],
    budget: &Budget,
) -> Result<Option<Terms<R>>, Halt> {
    let degree = rows.len() - 1;
    let precision = rows.iter().map(Vec::len).fold(0, usize::max) + rows[degree].len() - 1;
    Limit::ResolverMemory.check((2 * rows.len() * precision).saturating_mul(8 * ring.degree()))?;
    let mut taylor = Taylor::of(ring, rows, point, budget)?;
    let on_line = taylor.next(budget)?;
    ring.reciprocal(&on_line[degree])?;
    let cofactor = dense::divide(ring, on_line, section, budget)?.0;
    let reduced = dense::divide(ring, cofactor.clone(), section, budget)?.1;
    let inverse = dense::inverse(ring, reduced, section, budget)?;

    let [mut g, mut q] = [section.len(), cofactor.len()].map(Series::<R>::new);
    g.push(ring, section);
    q.push(ring, &cofactor);
    for k in 1..precision {
        let mut error = taylor.next(budget)?;
        for (e, known) in error.iter_mut().zip(g.product_at(&q, k, ring, budget)?) {
            ring.add_scaled(e, &known, ring.prime().value() - 1);
        }
        let error = dense::trimmed::<R>(error);
        let step = product_modulo(ring, [&error, &inverse], section, budget)?;
        let rest = dense::less_product(ring, error, [&step, &cofactor], budget)?;
        g.push(ring, &step);
        q.push(ring, &dense::divide(ring, rest, section, budget)?.0);
    }

    let leading = dense::trimmed::<R>(q.0[cofactor.len() - 1].clone());
    let mut factor = Vec::new();
    for row in g.0 {
        let mut row = dense::product(ring, [&row, &leading], budget)?;
        row.truncate(precision);
        factor.push(dense::trimmed::<R>(row));
    }
    let lengths = q.0.into_iter().map(|row| dense::trimmed::<R>(row).len());
    if factor.iter().map(Vec::len).fold(0, usize::max) + lengths.fold(0, usize::max) > precision + 1
    {
        return Ok(None);
    }
    let factor = dense::primitive_part(ring, factor, budget)?;
    moved_back(ring, factor, main, point, budget).map(Some)
}

fn moved_back<R: FiniteRing>(
    ring: &R,
    rows: Vec<Dense<R>>,
    main: usize,
    point: u64,
    budget: &Budget,
) -> Result<Terms<R>, Halt> {
    let length = rows.iter().map(Vec::len).fold(0, usize::max);
    let mut taylor = Taylor::new(ring, rows, ring.prime().minus(0, point));
    let mut terms: Terms<R> = Vec::new();
    for i in 0..length as u32 {
        let row = (0..).zip(taylor.next(budget)?);
        let row = row.filter(|term| !R::is_zero(&term.1));
        terms.extend(row.map(|(j, c)| (if main == 1 { [i, j] } else { [j, i] }, c)));
    }
    terms.sort_by_key(|term| term.0);
    let scale = ring.reciprocal(&terms.last().ok_or(Halt::Unlucky)?.1)?;
    budget.spend(ring.cost() * terms.len() as u64)?;
    (terms.iter_mut()).for_each(|term| term.1 = ring.product(&term.1, &scale));
    Ok(terms)
}
