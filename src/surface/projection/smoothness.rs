//! Whether a surface in many variables is smooth off the origin.
//!
//! The minors of its Jacobian matrix are too many. But the singular points are those with three
//! independent differentials, and so are the support of the module of 3-forms.

use super::coordinates::Coordinates;
use crate::algebra::Ring;
use crate::algebra::bases::has_finite_length;
use crate::context::Limit;
use crate::error::Result;

/// The place of a triple among all, counted from 1.
fn place(mut triple: [usize; 3]) -> usize {
    triple.sort_unstable();
    let [i, j, k] = triple;
    1 + i + j * (j - 1) / 2 + k * (k - 1) * (k - 2) / 6
}

impl Coordinates {
    /// The germ must have dimension 2 throughout.
    pub(super) fn is_smooth_nearby(&self, ring: Ring<'_>) -> Result<bool> {
        let (n, mut relations) = (self.variables, Vec::new());
        let bytes: u64 = self
            .equations
            .iter()
            .map(|f| f.bytes() + 64 * n as u64)
            .sum();
        Limit::ResolverMemory.check(bytes.saturating_mul((n as u64).saturating_pow(3)) / 2)?;
        for f in &self.equations {
            relations.push(vec![(0, f.clone())]);
            let gradient = Vec::from_iter((0..n).map(|k| f.derivative(k)));
            for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
                // This is df ∧ dxᵢ ∧ dxⱼ.
                let others = (0..n).filter(|&k| k != i && k != j && !gradient[k].is_zero());
                let part = |k: usize| gradient[k].scaled(if i < k && k < j { -1 } else { 1 });
                relations.push(others.map(|k| (place([i, j, k]), part(k))).collect());
            }
        }
        has_finite_length(relations, n, place([n - 3, n - 2, n - 1]), ring)
    }
}
