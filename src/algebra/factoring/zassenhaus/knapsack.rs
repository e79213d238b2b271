//! Which local factors belong together: van Hoeij's knapsack, on the logarithmic derivatives of
//! Belabas, van Hoeij, Klüners and Steel.
//!
//! For a factor `g` of `f` over the integers, `f g' / g` is the sum of `f / (x - α)` over the roots
//! of `g`. A coefficient of `f / (x - α)` is at most `‖f‖₁`: expand from the top if `|α| ≤ 1`, and
//! from the bottom if not. So the coefficients of `f h' / h`, summed over the local factors `h` of
//! `g`, are within `deg f · ‖f‖₁` of a multiple of the modulus. Other sums have no reason to be.

use std::collections::BTreeMap;

use num_integer::Integer as _;
use num_traits::Signed;

use super::hensel::{LocalFactor, Residues};
use super::{integral, lattice};
use crate::algebra::number::Integer;
use crate::context::{Budget, Limit};
use crate::error::Result;

/// A lattice with a coordinate for each local factor, and then one for each constraint.
///
/// For each irreducible factor over the integers, it has a vector that is 1 at its local factors,
/// 0 at the others, and at most `(count + 1) / 2` in size at each constraint.
pub(super) struct Knapsack {
    count: usize,
    /// Empty until the precision suffices for a constraint.
    rows: Vec<Vec<Integer>>,
    /// A bound on the squared lengths of those vectors.
    bound: Integer,
    /// The leading bits of each coefficient that are used. Few keep the reduction cheap.
    width: u64,
}

impl Knapsack {
    pub fn new(count: usize) -> Self {
        Self {
            count,
            rows: Vec::new(),
            bound: count.into(),
            width: 24 + count as u64,
        }
    }

    /// A partition of the local factors such that each class lies in one irreducible factor: if
    /// two coordinates agree on a basis, they agree on the vector of each factor.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        if self.rows.is_empty() {
            return (0..self.count).map(|i| vec![i]).collect();
        }
        let mut classes = BTreeMap::<_, Vec<usize>>::new();
        for i in 0..self.count {
            let column = Vec::from_iter(self.rows.iter().map(|row| &row[i]));
            classes.entry(column).or_default().push(i);
        }
        classes.into_values().collect()
    }

    /// Takes in what the local factors of `f` tell at this precision. False if it is too low.
    pub fn refine(
        &mut self,
        f: &[Integer],
        factors: &[LocalFactor],
        ring: &Residues,
    ) -> Result<bool> {
        let (count, modulus) = (self.count as u64, &ring.modulus);
        let size = f.iter().map(Signed::abs).sum::<Integer>() * f.len();
        // Scaling the modulus down to 2^width takes `size` below 1/2.
        let width = self
            .width
            .min(modulus.bits().saturating_sub(size.bits() + 2));
        if width < 24 + count / 2 {
            return Ok(false);
        }
        Limit::ResolverMemory
            .check(u128::from(count) * 2 * f.len() as u128 * u128::from(32 + width / 8))?;
        if self.rows.is_empty() {
            let unit = |i| (0..count).map(|j| u8::from(i == j).into()).collect();
            self.rows = (0..count).map(unit).collect();
        }
        let image = ring.image(f)?;
        let mut columns = vec![Vec::new(); f.len() - 1];
        for factor in factors {
            let derivative = ring.logarithmic_derivative(&image, &factor.polynomial)?;
            ring.pay(columns.len())?;
            for (column, c) in columns.iter_mut().zip(derivative) {
                // Rounding to the nearest integer adds at most 1/2 for each local factor.
                column.push(((c << (width + 1)).div_floor(modulus) + 1) >> 1);
            }
        }
        for column in columns.iter().rev() {
            self.constrain(column, Integer::ONE << width, ring.budget)?;
        }
        // The width outgrows the precision, which only doubles. With every bit in use, the classes
        // are the irreducible factors once the precision is high enough.
        self.width = self.width.saturating_mul(4);
        Ok(true)
    }

    /// Adds the coordinate that is the sum of the weights of the local factors, modulo `modulus`.
    fn constrain(&mut self, weights: &[Integer], modulus: Integer, budget: &Budget) -> Result<()> {
        budget.multiplications(self.rows.len() * (self.count + 4), modulus.bits(), 0)?;
        let weight = |row: &Vec<Integer>| row.iter().zip(weights).map(|(a, b)| a * b).sum();
        let sums = Vec::from_iter(
            self.rows
                .iter()
                .map(|row| integral::balanced(&weight(row), &modulus)),
        );
        // A constraint that the basis nearly meets would only loosen the bound.
        if sums.iter().all(|sum| sum * sum <= &self.bound * self.count) {
            return Ok(());
        }
        let mut wrap = vec![Integer::ZERO; self.rows[0].len()];
        wrap.push(modulus);
        (self.rows.iter_mut().zip(sums)).for_each(|(row, sum)| row.push(sum));
        self.rows.insert(0, wrap);
        self.bound += Integer::from(self.count.div_ceil(2)).pow(2);
        self.rows = lattice::short_sublattice(std::mem::take(&mut self.rows), &self.bound, budget)?;
        Ok(())
    }
}
