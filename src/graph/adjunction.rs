//! The exceptional divisor with given excesses, such as K.

use num_traits::{One, Signed};

use super::divisor::named;
use super::dual::DualGraph;
use super::elimination;
use crate::algebra::{Integer, number};
use crate::context::{self, Budget, Limit, check_bits};
use crate::error::{Error, Result};

/// A divisor with rational values, over their least common denominator.
#[derive(Clone, Debug)]
pub(crate) struct ScaledDivisor {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}

/// The equation `determinant * x = constant + minor * (x of the parent)` that is left at a vertex
/// once the subtree below it is eliminated. The determinant is that of the subtree's negated
/// intersection matrix, and the minor that of the subtree without the vertex.
#[derive(Default)]
struct Equation {
    determinant: Integer,
    minor: Integer,
    constant: Integer,
}

impl DualGraph {
    /// The divisor D with no affine part and these values of -D·E.
    /// It fails unless the graph is negative definite.
    pub fn with_excesses(
        &self,
        excesses: impl IntoIterator<Item = Integer>,
    ) -> Result<ScaledDivisor> {
        let (whole, mut numerators) = self.solve(excesses)?;
        let mut common = whole.clone();
        for numerator in &numerators {
            if !common.is_one() {
                context::check()?;
                common = number::gcd(&common, numerator);
            }
        }
        for numerator in numerators.iter_mut().filter(|_| !common.is_one()) {
            context::check()?;
            *numerator /= &common;
        }
        Ok(ScaledDivisor {
            numerators,
            denominator: whole / common,
        })
    }

    /// The determinant of the negated intersection matrix. It fails unless that is positive definite.
    pub fn determinant(&self) -> Result<Integer> {
        Ok(self.solve(std::iter::repeat(Integer::ZERO))?.0)
    }

    /// The determinant, and that many times the divisor with these excesses. A tree is solved from
    /// its leaves, which needs no gcd.
    fn solve(
        &self,
        excesses: impl IntoIterator<Item = Integer>,
    ) -> Result<(Integer, Vec<Integer>)> {
        if self.cycles() > 0 {
            return elimination::solve(self, excesses);
        }
        let (work, size) = (
            Budget::new(Limit::ExpansionWork),
            Budget::new(Limit::ExpansionSize),
        );
        let order = self.rooted();
        let mut equations: Vec<Equation> = (self.self_intersections.iter().zip(excesses))
            .map(|(square, constant)| Equation {
                determinant: -square,
                minor: Integer::ONE,
                constant,
            })
            .collect();
        for &(i, parent) in order.iter().rev() {
            let child = std::mem::take(&mut equations[i]);
            if !child.determinant.is_positive() {
                return Err(self.not_definite(&order, i));
            }
            size.spend((2 * child.determinant.bits() + child.constant.bits()) / 8)?;
            if let Some(ours) = parent.map(|parent| &mut equations[parent]) {
                work.multiplications(5, ours.determinant.bits(), child.determinant.bits())?;
                ours.determinant =
                    &ours.determinant * &child.determinant - &ours.minor * &child.minor;
                ours.constant = &ours.constant * &child.determinant + &ours.minor * &child.constant;
                ours.minor *= &child.determinant;
                check_bits(ours.minor.bits())?;
            }
            equations[i] = child;
        }

        // By Cramer's rule the values times the whole determinant are integers.
        let whole = (equations.first()).map_or(Integer::ONE, |root| root.determinant.clone());
        let mut numerators = vec![Integer::ZERO; self.len()];
        for (i, parent) in order {
            let equation = &equations[i];
            work.multiplications(3, equation.determinant.bits(), whole.bits())?;
            let above = parent.map_or(Integer::ZERO, |j| &numerators[j] * &equation.minor);
            numerators[i] = (&equation.constant * &whole + above) / &equation.determinant;
            size.spend(numerators[i].bits() / 8)?;
        }
        Ok((whole, numerators))
    }

    fn not_definite(&self, order: &[(usize, Option<usize>)], top: usize) -> Error {
        let mut below = vec![false; self.exceptional()];
        for &(i, parent) in order {
            below[i] = i == top || parent.is_some_and(|j| below[j]);
        }
        Error::input(format!(
            "the intersection matrix is not negative definite on {}",
            named((0..below.len()).filter(|&i| below[i]))
        ))
    }
}
