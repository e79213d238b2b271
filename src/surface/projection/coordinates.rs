//! Polynomial changes of coordinates that fix the origin, and a good one for a hypersurface.

use crate::algebra::{Algebraic, Multivariate, Powers, Ring};
use crate::error::Result;

/// So many substitutions are tried in the search for a shorter equation.
const TRIALS: usize = 96;

/// The directions that are compared with the axes.
const SHEARS: [[i64; 3]; 7] = [
    [1, 1, 0],
    [1, 0, 1],
    [0, 1, 1],
    [1, -1, 0],
    [1, 0, -1],
    [0, 1, -1],
    [1, 1, 1],
];

/// Equations in new coordinates.
#[derive(Clone, Debug)]
pub(super) struct Coordinates {
    pub equations: Vec<Multivariate>,
    /// Each typed variable as a polynomial in the new ones.
    pub images: Vec<Multivariate>,
    pub variables: usize,
}

impl Coordinates {
    pub fn typed(equations: Vec<Multivariate>, variables: usize) -> Self {
        let images = (0..variables).map(Multivariate::variable).collect();
        Self {
            equations,
            images,
            variables,
        }
    }

    fn mapped(&self, map: impl Fn(&Multivariate) -> Result<Multivariate>) -> Result<Self> {
        let equations = self.equations.iter().map(|f| Ok(map(f)?.primitive()));
        Ok(Self {
            equations: equations.collect::<Result<_>>()?,
            images: self.images.iter().map(&map).collect::<Result<_>>()?,
            variables: self.variables,
        })
    }

    pub fn substituted(&self, variable: usize, by: &Multivariate, ring: Ring<'_>) -> Result<Self> {
        self.mapped(|f| f.substituted(variable, by, ring))
    }

    /// The variables at these places come first, or alone.
    pub fn permuted(&self, places: &[usize]) -> Result<Self> {
        let mut permuted = self.mapped(|f| Ok(f.permuted(places)))?;
        permuted.variables = places.len();
        Ok(permuted)
    }

    /// Adds a polynomial in the other variables to one of them.
    pub fn shifted(&self, variable: usize, by: Multivariate, ring: Ring<'_>) -> Result<Self> {
        match by.is_zero() {
            true => Ok(self.clone()),
            false => self.substituted(
                variable,
                &by.plus(Multivariate::variable(variable), ring)?,
                ring,
            ),
        }
    }

    /// Coordinates in which a direction, one of whose entries is 1, is the axis of z.
    fn along(&self, direction: [i64; 3], ring: Ring<'_>) -> Result<Self> {
        let axis = direction.iter().position(|&c| c == 1).unwrap_or(0);
        let others = Vec::from_iter((0..3).filter(|&k| k != axis));
        let mut moved = self.permuted(&[others[0], others[1], axis])?;
        for (variable, k) in others.into_iter().enumerate() {
            let shear = Multivariate::variable(2).scaled(direction[k]);
            moved = moved.shifted(variable, shear, ring)?;
        }
        Ok(moved)
    }

    /// Undoes substitutions v → v + monomial, for as long as that shortens the one equation.
    fn shortened(mut self, ring: Ring<'_>) -> Result<Self> {
        let mut trials = 0;
        'search: loop {
            let f = &self.equations[0];
            for (variable, shift) in shifts(f, TRIALS - trials, ring)? {
                trials += 1;
                let moved = self.shifted(variable, shift, ring)?;
                let g = &moved.equations[0];
                if g.terms().len() < f.terms().len() && g.degree() <= f.degree() {
                    self = moved;
                    continue 'search;
                }
            }
            return Ok(self);
        }
    }

    /// Coordinates in which the one equation does not vanish on the axis of z, and has few terms,
    /// few sheets and a low degree in z.
    pub fn for_hypersurface(self, ring: Ring<'_>) -> Result<Self> {
        let short = self.shortened(ring)?;
        let mut best: Option<(u128, Self)> = None;
        let axes = [[0, 0, 1], [0, 1, 0], [1, 0, 0]];
        // No cone holds all of these lines.
        let general = (2..).flat_map(|n| (1..n).map(move |k| [1, k, n - k + 1]));
        for (index, direction) in axes.into_iter().chain(SHEARS).chain(general).enumerate() {
            let least = least_cost(&short.equations[0], direction);
            match best.as_ref().map(|best| best.0) {
                Some(_) if index >= axes.len() + SHEARS.len() => break,
                Some(known) if known <= least => continue,
                _ => {}
            }
            let moved = short.along(direction, ring)?;
            if let Some(cost) = cost(&moved.equations[0])
                && best.as_ref().is_none_or(|best| cost < best.0)
            {
                best = Some((cost, moved));
            }
        }
        Ok(best.map_or(short, |best| best.1))
    }
}

/// Some monomials to add to a variable. Each clears a term below the highest power of it.
fn shifts(f: &Multivariate, most: usize, ring: Ring<'_>) -> Result<Vec<(usize, Multivariate)>> {
    let (mut found, degree) = (Vec::new(), f.degree());
    for variable in (0..3).rev() {
        let top = f.degree_in(variable);
        // A power of a binomial has one term more than its exponent.
        if top == 0 || top as usize >= f.terms().len() {
            continue;
        }
        let with = |e: u32| f.terms().iter().filter(move |t| t.0.of(variable) == e);
        for (upper, a) in with(top) {
            ring.budget.spend(20 * f.terms().len() as u64)?;
            for (lower, b) in with(top - 1) {
                let quotient = (0..3).map(|k| match k == variable {
                    true => Some(0),
                    false => lower.of(k).checked_sub(upper.of(k)),
                });
                let fits = |m: &Powers| {
                    let rise = u64::from(top) * u64::from(m.degree().saturating_sub(1));
                    m.degree() > 0 && u64::from(upper.degree()) + rise <= degree.into()
                };
                let monomial = quotient.collect::<Option<Powers>>().filter(fits);
                if let Some(monomial) = monomial.filter(|_| found.len() < most) {
                    let divisor = Algebraic::from(a.scaled(&top.into())).negated();
                    let c = ring.product(&b.clone().into(), &ring.reciprocal(&divisor)?)?;
                    let shift = Multivariate::new([(monomial, c.numerator)], c.denominator);
                    found.push((variable, shift));
                }
            }
        }
    }
    Ok(found)
}

/// A measure of the work with the projection along z, if that is finite.
fn cost(f: &Multivariate) -> Option<u128> {
    let (sheets, degree) = (f.order_along(2)?, f.degree_in(2));
    let is_monic = (f.terms().iter()).any(|term| term.0 == Powers::single(2, degree));
    let size = u128::from(sheets) * u128::from(degree) * f.terms().len() as u128;
    Some(if is_monic { size } else { 2 * size })
}

/// About the least that a direction can cost, without the work of turning to it.
fn least_cost(f: &Multivariate, direction: [i64; 3]) -> u128 {
    let axis = direction.iter().position(|&c| c == 1).unwrap_or(0);
    let sheared = (0..3).filter(|&k| k != axis && direction[k] != 0);
    let spread = |m: &Powers| (sheared.clone().map(|k| u128::from(m.of(k)) + 1)).product();
    let longest = f.terms().iter().map(|term| spread(&term.0)).max();
    let terms = longest.unwrap_or(0).max(f.terms().len() as u128);
    u128::from(f.order().unwrap_or(0)).pow(2) * terms
}
