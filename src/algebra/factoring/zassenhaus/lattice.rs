//! Lattice reduction by Lenstra, Lenstra and Lovász, in de Weger's form that needs only integers.

use num_integer::Integer as _;

use crate::algebra::number::{self, Integer};
use crate::context::Budget;
use crate::error::Result;

/// A reduced basis of a sublattice that keeps every vector of squared length at most `bound`.
/// The rows must be linearly independent.
pub(super) fn short_sublattice(
    rows: Vec<Vec<Integer>>,
    bound: &Integer,
    budget: &Budget,
) -> Result<Vec<Vec<Integer>>> {
    let mut basis = Basis {
        rows,
        minors: vec![Integer::ONE],
        projections: Vec::new(),
        budget,
    };
    let mut k = 0;
    while k < basis.rows.len() {
        if k == basis.projections.len() {
            basis.orthogonalize(k)?;
        }
        if k > 0 && basis.swap_if_shorter(k)? {
            k -= 1;
        } else {
            (0..k).rev().try_for_each(|j| basis.size_reduce(k, j))?;
            k += 1;
        }
    }
    // A vector that involves the last row is at least as long as that row's orthogonal part.
    while k > 0 && basis.minors[k] > bound * &basis.minors[k - 1] {
        k -= 1;
    }
    basis.rows.truncate(k);
    Ok(basis.rows)
}

/// A basis, with the Gram-Schmidt data of the rows that have been reached.
struct Basis<'a> {
    rows: Vec<Vec<Integer>>,
    /// `minors[k]` is the Gram determinant of the first `k` rows.
    minors: Vec<Integer>,
    /// At `[k][j]`, the Gram-Schmidt coefficient of row `k` on row `j`, times `minors[j + 1]`.
    projections: Vec<Vec<Integer>>,
    budget: &'a Budget,
}

impl Basis<'_> {
    fn orthogonalize(&mut self, k: usize) -> Result<()> {
        let (row, minors) = (&self.rows[k], &self.minors);
        let height = number::height(row);
        let mut ours = Vec::with_capacity(k);
        for j in 0..=k {
            self.budget.multiplications(row.len(), height, height)?;
            self.budget
                .multiplications(4 * j, minors[j].bits(), minors[j].bits() + height)?;
            let theirs = self.projections.get(j).unwrap_or(&ours);
            let dot: Integer = row.iter().zip(&self.rows[j]).map(|(a, b)| a * b).sum();
            let entry = (0..j).fold(dot, |u, i| {
                (u * &minors[i + 1] - &ours[i] * &theirs[i]) / &minors[i]
            });
            ours.push(entry);
        }
        self.minors.extend(ours.pop());
        self.projections.push(ours);
        Ok(())
    }

    /// Subtracts from row `k` the multiple of the earlier row `j` that is nearest to it.
    fn size_reduce(&mut self, k: usize, j: usize) -> Result<()> {
        let (projection, minor) = (&self.projections[k][j], &self.minors[j + 1]);
        if projection.bits() + 1 < minor.bits() {
            return self.budget.spend(8);
        }
        let multiple = (projection * 2u32 + minor).div_floor(&(minor * 2u32));
        self.budget
            .multiplications(4, minor.bits(), multiple.bits())?;
        if multiple != Integer::ZERO {
            self.budget.multiplications(
                j + self.rows[k].len() / 2,
                minor.bits(),
                multiple.bits(),
            )?;
            self.projections[k][j] -= minor * &multiple;
            for table in [&mut self.rows, &mut self.projections] {
                let (earlier, later) = table.split_at_mut(k);
                (later[0].iter_mut().zip(&earlier[j])).for_each(|(a, b)| *a -= b * &multiple);
            }
        }
        Ok(())
    }

    /// Swaps the rows `k - 1` and `k` if they fail Lovász's condition. A swap takes a quarter off
    /// one minor and changes no other, so there are only finitely many.
    fn swap_if_shorter(&mut self, k: usize) -> Result<bool> {
        self.size_reduce(k, k - 1)?;
        let (minors, projection) = (&self.minors, self.projections[k][k - 1].clone());
        let pay = |count| {
            self.budget
                .multiplications(count, minors[k].bits(), minors[k + 1].bits())
        };
        pay(6)?;
        let minor = (&minors[k - 1] * &minors[k + 1] + &projection * &projection) / &minors[k];
        if &minor * 4u32 >= &minors[k] * 3u32 {
            return Ok(false);
        }
        pay(8 * (self.projections.len() - k))?;
        for later in &mut self.projections[k + 1..] {
            let second = (&minors[k + 1] * &later[k - 1] - &projection * &later[k]) / &minors[k];
            later[k - 1] = (&minor * &later[k] + &projection * &second) / &minors[k + 1];
            later[k] = second;
        }
        self.rows.swap(k - 1, k);
        self.projections.swap(k - 1, k);
        self.projections[k - 1].pop();
        self.projections[k].push(projection);
        self.minors[k] = minor;
        Ok(true)
    }
}
