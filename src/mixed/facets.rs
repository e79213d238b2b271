//! The facets of a region in any dimension, by exact linear programming.

use num_traits::Signed;

use super::half_space::HalfSpace;
use crate::algebra::{Integer, number};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};

/// Those of the half-spaces that the others do not imply, given c ≥ 0. No two are parallel.
///
/// Each is tested against the few that are known to matter. Where it cuts off a point, the ray to
/// that point shows one more that matters (Clarkson's method).
pub(super) fn facets<'a, 'b>(all: &'a [HalfSpace<'b>]) -> Result<Vec<&'a HalfSpace<'b>>> {
    let budget = Budget::new(Limit::ResolverWork);
    let mut kept: Vec<&HalfSpace<'_>> = Vec::new();
    for candidate in all {
        while let Some(point) = cut_off(candidate, &kept, &budget)? {
            let bits = number::height(&point);
            budget.multiplications(2 * all.len() * point.len(), bits, bits)?;
            kept.extend(all.iter().min_by(|a, b| a.compare_along(b, &point)));
        }
    }
    // A ray through a corner may have named a half-space that only touches the region there.
    for place in (0..kept.len()).rev() {
        let candidate = kept.swap_remove(place);
        if cut_off(candidate, &kept, &budget)?.is_some() {
            kept.push(candidate);
        }
    }
    Ok(kept)
}

/// A positive multiple of a point c ≥ 0 in the closure of all the `others`, and not in that of the
/// candidate, if there is such a point.
fn cut_off(
    candidate: &HalfSpace<'_>,
    others: &[&HalfSpace<'_>],
    budget: &Budget,
) -> Result<Option<Vec<Integer>>> {
    Limit::ResultSize.check((others.len() as u64 + 2) * candidate.normal.len() as u64)?;
    let mut tableau = Tableau::new(candidate, others);
    while let Some(column) = tableau.entering() {
        tableau.pivot(column, budget)?;
        if tableau.objective.constant > &candidate.numerator * &tableau.denominator {
            return Ok(Some(tableau.point()));
        }
    }
    Ok(None)
}

/// A variable is the constant less the coefficients times the free variables, over the denominator.
struct Row {
    /// The exponents come first, and then the slack of each half-space.
    variable: usize,
    coefficients: Vec<Integer>,
    constant: Integer,
}

/// The simplex method on integers, with Edmonds's exact division and Bland's rule. It starts at
/// the origin, which lies in every half-space.
struct Tableau {
    rows: Vec<Row>,
    objective: Row,
    /// The variable of each column. These are 0 at the current vertex.
    free: Vec<usize>,
    denominator: Integer,
}

impl Tableau {
    /// Maximises the left-hand side of the candidate, up to twice its bound.
    fn new(candidate: &HalfSpace<'_>, others: &[&HalfSpace<'_>]) -> Self {
        let dimension = candidate.normal.len();
        let row = |place: usize, half_space: &HalfSpace<'_>, sign: i8, stretch: u8| Row {
            variable: dimension + place,
            coefficients: (half_space.normal.iter())
                .map(|a| a * half_space.denominator * sign)
                .collect(),
            constant: &half_space.numerator * stretch,
        };
        let rows = others
            .iter()
            .enumerate()
            .map(|(place, other)| row(place, other, 1, 1));
        Self {
            rows: rows.chain([row(others.len(), candidate, 1, 2)]).collect(),
            objective: row(others.len() + 1, candidate, -1, 0),
            free: (0..dimension).collect(),
            denominator: Integer::ONE,
        }
    }

    fn entering(&self) -> Option<usize> {
        let improves = |&column: &usize| self.objective.coefficients[column].is_negative();
        (0..self.free.len())
            .filter(improves)
            .min_by_key(|&column| self.free[column])
    }

    fn pivot(&mut self, column: usize, budget: &Budget) -> Result<()> {
        let limiting = self.rows.iter().enumerate();
        let (place, _) = limiting
            .filter(|(_, row)| row.coefficients[column].is_positive())
            .min_by(|(_, a), (_, b)| {
                (&a.constant * &b.coefficients[column])
                    .cmp(&(&b.constant * &a.coefficients[column]))
                    .then(a.variable.cmp(&b.variable))
            })
            .ok_or_else(|| Error::internal("a bounded linear program has no maximum"))?;
        let mut leaving = self.rows.swap_remove(place);
        let bits = number::height(&leaving.coefficients).max(leaving.constant.bits());
        let pivot = leaving.coefficients[column].clone();
        for row in self.rows.iter_mut().chain([&mut self.objective]) {
            budget.multiplications(3 * self.free.len(), bits, bits)?;
            let factor = row.coefficients[column].clone();
            let ours = row.coefficients.iter_mut().chain([&mut row.constant]);
            for (entry, theirs) in ours.zip(leaving.coefficients.iter().chain([&leaving.constant]))
            {
                *entry = (&*entry * &pivot - theirs * &factor) / &self.denominator;
            }
            row.coefficients[column] = -factor;
        }
        leaving.coefficients[column] = std::mem::replace(&mut self.denominator, pivot);
        std::mem::swap(&mut leaving.variable, &mut self.free[column]);
        self.rows.push(leaving);
        Ok(())
    }

    /// The current vertex, times the denominator.
    fn point(&self) -> Vec<Integer> {
        let mut point = vec![Integer::ZERO; self.free.len()];
        for row in self
            .rows
            .iter()
            .filter(|row| row.variable < self.free.len())
        {
            point[row.variable] = row.constant.clone();
        }
        point
    }
}
