//! Polynomial changes of coordinates that fix the origin, and those that shorten some equations.

use std::collections::BTreeSet;

use crate::algebra::bases::Span;
use crate::algebra::{Algebraic, Integer, Multivariate, Powers, Ring};
use crate::error::Result;

/// So many substitutions are tried in the search for a shorter equation.
const TRIALS: usize = 96;

/// Equations in new coordinates.
#[derive(Clone, Debug)]
pub(in crate::surface) struct Coordinates {
    pub equations: Vec<Multivariate>,
    /// Each typed variable as a polynomial in the new ones.
    pub images: Vec<Multivariate>,
    pub variables: usize,
}

impl Coordinates {
    fn new(equations: &[Multivariate], images: Vec<Multivariate>, variables: usize) -> Self {
        let equations = equations.iter().filter(|f| !f.is_zero());
        let mut equations = Vec::from_iter(equations.map(|f| f.clone().primitive()));
        equations.sort();
        equations.dedup();
        Self {
            equations,
            images,
            variables,
        }
    }

    pub fn typed(equations: &[Multivariate], variables: usize) -> Self {
        Self::new(
            equations,
            (0..variables).map(Multivariate::variable).collect(),
            variables,
        )
    }

    fn mapped(&self, map: impl Fn(&Multivariate) -> Result<Multivariate>) -> Result<Self> {
        let all = |list: &[Multivariate]| list.iter().map(&map).collect::<Result<Vec<_>>>();
        Ok(Self::new(
            &all(&self.equations)?,
            all(&self.images)?,
            self.variables,
        ))
    }

    fn substituted(&self, variable: usize, by: &Multivariate, ring: Ring<'_>) -> Result<Self> {
        self.mapped(|f| f.substituted(variable, by, ring))
    }

    /// The variables at these places come first, or alone.
    pub fn permuted(&self, places: &[usize]) -> Result<Self> {
        let mut permuted = self.mapped(|f| Ok(f.permuted(places)))?;
        permuted.variables = places.len();
        Ok(permuted)
    }

    /// The variables at these places come first, and the others follow.
    pub fn beginning_with(&self, first: &[usize]) -> Result<Self> {
        let others = (0..self.variables).filter(|k| !first.contains(k));
        self.permuted(&Vec::from_iter(first.iter().copied().chain(others)))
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

    fn terms(&self) -> usize {
        self.equations.iter().map(|f| f.terms().len()).sum()
    }

    /// Shorter equations after a linear change that rids a homogeneous part of a variable.
    fn straightened(&self, ring: Ring<'_>) -> Result<Option<Self>> {
        for f in &self.equations {
            let degrees = BTreeSet::from_iter(f.terms().iter().map(|term| term.0.degree()));
            for degree in degrees.into_iter().rev().take(TRIALS) {
                let form = f.part(|m| m.degree() == degree);
                let Some((axis, shears)) = ruling(&form, self.variables, ring)? else {
                    continue;
                };
                let mut moved = self.clone();
                for (variable, slope) in shears {
                    let shear = [(Powers::single(axis, 1), slope.numerator)];
                    moved = moved.shifted(
                        variable,
                        Multivariate::new(shear, slope.denominator),
                        ring,
                    )?;
                }
                if moved.terms() < self.terms() {
                    return Ok(Some(moved));
                }
            }
        }
        Ok(None)
    }

    /// Undoes linear changes and those v → v + monomial, for as long as that shortens the equations.
    fn shortened(mut self, ring: Ring<'_>) -> Result<Self> {
        let mut trials = 0;
        'search: loop {
            if let Some(moved) = self.straightened(ring)? {
                self = moved;
                continue;
            }
            let mut tried = Vec::new();
            for f in &self.equations {
                for shift in shifts(f, self.variables, TRIALS - trials, ring)? {
                    if tried.contains(&shift) {
                        continue;
                    }
                    trials += 1;
                    let moved = self.shifted(shift.0, shift.1.clone(), ring)?;
                    let degree = |of: &Self| of.equations.iter().map(Multivariate::degree).max();
                    if moved.terms() < self.terms() && degree(&moved) <= degree(&self) {
                        self = moved;
                        continue 'search;
                    }
                    tried.push(shift);
                }
            }
            return Ok(self);
        }
    }

    /// Without a variable that one equation gives as a polynomial in the others, if there is one.
    fn solved(&self, ring: Ring<'_>) -> Result<Option<Self>> {
        ring.budget
            .spend(10 * (self.terms() * self.variables) as u64)?;
        let each = |f| (0..self.variables).rev().map(move |variable| (f, variable));
        let is_solved = |&(f, variable): &(&Multivariate, usize)| {
            let mut terms = f.terms().iter().filter(|term| term.0.of(variable) > 0);
            terms.next().is_some_and(|term| term.0.degree() == 1) && terms.next().is_none()
        };
        let solved = self.equations.iter().flat_map(each).filter(is_solved);
        let Some((f, variable)) = solved.min_by_key(|(f, _)| (f.degree(), f.terms().len())) else {
            return Ok(None);
        };
        let slope = f
            .derivative(variable)
            .as_constant()
            .unwrap_or_else(Algebraic::one);
        let scale = Multivariate::from(ring.reciprocal(&slope.negated())?);
        let value = f.part(|m| m.of(variable) == 0).times(&scale, ring)?;
        let others = Vec::from_iter((0..self.variables).filter(|&k| k != variable));
        Ok(Some(
            self.substituted(variable, &value, ring)?
                .permuted(&others)?,
        ))
    }

    /// Short equations in few variables, but at least three.
    pub fn simplified(mut self, ring: Ring<'_>) -> Result<Self> {
        while self.variables < 3 {
            self.equations.push(Multivariate::variable(self.variables));
            self.variables += 1;
        }
        let mut is_short = false;
        loop {
            if self.variables > 3
                && let Some(solved) = self.solved(ring)?
            {
                (self, is_short) = (solved, false);
            } else if is_short {
                return Ok(self);
            } else {
                (self, is_short) = (self.shortened(ring)?, true);
            }
        }
    }
}

/// A variable, and the slopes of the others against it.
type Direction = (usize, Vec<(usize, Algebraic)>);

/// A rational direction, other than an axis, along which a form is constant.
fn ruling(form: &Multivariate, variables: usize, ring: Ring<'_>) -> Result<Option<Direction>> {
    // Such a form has a power of a binomial in it.
    if form.terms().len() < 3 {
        return Ok(None);
    }
    ring.budget
        .spend(200 * (form.terms().len() * variables) as u64)?;
    let used = Vec::from_iter((0..variables).filter(|&k| form.degree_in(k) > 0));
    let mut span = Span::default();
    for &axis in &used {
        if let Some(relation) = span.take(&form.derivative(axis), ring)? {
            let last = relation.len() - 1;
            let slope = |c: &Integer| Algebraic::new(c.clone().into(), relation[last].clone());
            let slopes = used.iter().copied().zip(relation[..last].iter().map(slope));
            return Ok(Some((axis, slopes.collect())));
        }
    }
    Ok(None)
}

/// Some monomials to add to a variable. Each clears a term below the highest power of it.
fn shifts(
    f: &Multivariate,
    variables: usize,
    most: usize,
    ring: Ring<'_>,
) -> Result<Vec<(usize, Multivariate)>> {
    let (mut found, degree) = (Vec::new(), f.degree());
    for variable in (0..variables).rev() {
        let top = f.degree_in(variable);
        // A power of a binomial has one term more than its exponent.
        if top == 0 || top as usize >= f.terms().len() {
            continue;
        }
        let with = |e: u32| f.terms().iter().filter(move |t| t.0.of(variable) == e);
        for (upper, a) in with(top) {
            ring.budget.spend(20 * f.terms().len() as u64)?;
            for (lower, b) in with(top - 1) {
                let quotient = (0..variables).map(|k| match k == variable {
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
