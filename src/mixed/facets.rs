//! The facets of a region in any dimension, by exact linear programming.
//!
//! One simplex tableau walks over the vertices of the region, and each half-space is settled from
//! wherever the last one left it (Telgen). A half-space is a facet if the walk could cross it and
//! no other, and is implied if its slack cannot fall below 0.

use num_traits::{One, Signed, Zero};

use super::half_space::HalfSpace;
use crate::algebra::{Integer, number};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// Those of the half-spaces that the others do not imply, given c ≥ 0. No two are parallel.
pub(super) fn facets<'a, 'b>(all: &'a [HalfSpace<'b>]) -> Result<Vec<&'a HalfSpace<'b>>> {
    let budget = Budget::new(Limit::ResolverWork);
    let mut tableau = Tableau::at_origin(all);
    let mut facets = Vec::new();
    for (variable, half_space) in all.iter().enumerate() {
        if tableau.is_facet(variable, &budget)? {
            facets.push(half_space);
        }
    }
    Ok(facets)
}

/// The scale times the variable is the constant, less the coefficients times the free variables.
struct Row {
    /// The slack of each half-space comes first, and then the exponents.
    variable: usize,
    /// It is positive.
    scale: Integer,
    coefficients: Vec<Integer>,
    constant: Integer,
}

impl Row {
    fn entries(&self) -> impl Iterator<Item = &Integer> {
        [&self.constant, &self.scale]
            .into_iter()
            .chain(&self.coefficients)
    }

    fn entries_mut(&mut self) -> impl Iterator<Item = &mut Integer> {
        [&mut self.constant, &mut self.scale]
            .into_iter()
            .chain(&mut self.coefficients)
    }

    /// The order in which it and the other fall to 0 as a free variable grows.
    fn compare(&self, other: &Self, column: usize) -> std::cmp::Ordering {
        let ours = number::product(&self.constant, &other.coefficients[column]);
        ours.cmp(&number::product(
            &other.constant,
            &self.coefficients[column],
        ))
    }

    /// Puts the variable of another row in place of the free one of a column.
    fn substitute(&mut self, solved: &Self, column: usize) {
        let mut factor = -std::mem::take(&mut self.coefficients[column]);
        let common = number::gcd(&factor, &solved.scale);
        let scale = number::quotient(&solved.scale, &common);
        factor = number::quotient(&factor, &common);
        if !scale.is_one() {
            self.entries_mut()
                .for_each(|c| *c = number::product(c, &scale));
        }
        let theirs = solved.coefficients.iter().chain([&solved.constant]);
        let ours = self.coefficients.iter_mut().chain([&mut self.constant]);
        (ours.zip(theirs).filter(|pair| !pair.1.is_zero()))
            .for_each(|(ours, theirs)| number::add_product(ours, theirs, &factor));
        let content = number::content(self.entries());
        if !content.is_one() {
            self.entries_mut()
                .for_each(|c| *c = number::quotient(c, &content));
        }
    }
}

struct Tableau {
    /// No constant is negative. A half-space loses its row when it is known to be implied.
    rows: Vec<Row>,
    /// The variable of each column. These are 0 at the current vertex.
    free: Vec<usize>,
    /// For each variable, whether it is known to bound a facet.
    is_needed: Vec<bool>,
}

impl Tableau {
    fn at_origin(all: &[HalfSpace<'_>]) -> Self {
        let dimension = all.first().map_or(0, |first| first.normal.len());
        let row = |(variable, half_space): (usize, &HalfSpace<'_>)| Row {
            variable,
            scale: Integer::ONE,
            coefficients: Vec::from_iter(
                half_space.normal.iter().map(|a| a * half_space.denominator),
            ),
            constant: half_space.numerator.clone(),
        };
        Self {
            rows: all.iter().enumerate().map(row).collect(),
            free: (all.len()..).take(dimension).collect(),
            is_needed: Vec::from_iter((0..all.len() + dimension).map(|k| k >= all.len())),
        }
    }

    /// A row that forbids the variable of a column to fall below 0 at once.
    fn blocking(&self, column: usize) -> Option<usize> {
        (self.rows.iter())
            .position(|row| row.constant.is_zero() && row.coefficients[column].is_negative())
    }

    /// Lowers a slack for as long as the other half-spaces allow.
    fn is_facet(&mut self, slack: usize, budget: &Budget) -> Result<bool> {
        let mut has_moved = true;
        while !self.is_needed[slack] {
            budget.spend(10 * (self.rows.len() + self.free.len()) as u64)?;
            if let Some(column) = self.free.iter().position(|&variable| variable == slack) {
                let Some(place) = self.blocking(column) else {
                    break;
                };
                self.pivot(place, column, budget)?;
                continue;
            }
            let Some(own) = self.rows.iter().position(|row| row.variable == slack) else {
                return Ok(false);
            };
            let row = &self.rows[own];
            let lowering =
                (0..self.free.len()).filter(|&column| row.coefficients[column].is_positive());
            // Dantzig's rule is the quicker, and Bland's cannot go round in circles at one vertex.
            let column = match has_moved {
                true => lowering.max_by_key(|&column| &row.coefficients[column]),
                false => lowering.min_by_key(|&column| self.free[column]),
            };
            let Some(column) = column else {
                self.rows.swap_remove(own);
                return Ok(false);
            };
            let others = self.rows.iter().enumerate().filter(|other| other.0 != own);
            let first = others
                .filter(|(_, other)| other.coefficients[column].is_positive())
                .min_by(|(_, a), (_, b)| a.compare(b, column).then(a.variable.cmp(&b.variable)));
            let Some((place, first)) = first.filter(|first| first.1.compare(row, column).is_le())
            else {
                break;
            };
            has_moved = !first.constant.is_zero();
            self.pivot(place, column, budget)?;
        }
        self.is_needed[slack] = true;
        Ok(true)
    }

    /// Frees the variable of a row in exchange for that of a column, and notes what the new vertex shows.
    fn pivot(&mut self, place: usize, column: usize, budget: &Budget) -> Result<()> {
        let mut solved = self.rows.swap_remove(place);
        std::mem::swap(&mut solved.scale, &mut solved.coefficients[column]);
        std::mem::swap(&mut solved.variable, &mut self.free[column]);
        if solved.scale.is_negative() {
            solved.entries_mut().for_each(|c| *c = -std::mem::take(c));
        }
        let bits = number::height(solved.entries());
        for row in self
            .rows
            .iter_mut()
            .filter(|row| !row.coefficients[column].is_zero())
        {
            budget.multiplications(3 * (2 + self.free.len()), bits, bits)?;
            row.substitute(&solved, column);
        }
        self.rows.push(solved);
        (self.rows).retain(|row| row.coefficients.iter().any(Signed::is_positive));
        if self.blocking(column).is_none() {
            self.is_needed[self.free[column]] = true;
        }
        Ok(())
    }
}
