//! Quick proofs that a curve is irreducible over the complex numbers.
//!
//! Throughout, the polynomial has both variables, and no factor that lacks one.

use num_integer::Integer as _;

use super::polygon;
use super::traces::Traces;
use crate::algebra::factoring::coprime::square_free_parts;
use crate::algebra::modular::{FiniteRing, Halt, Prime, lucky, modulo};
use crate::algebra::numbers::tower::Ring;
use crate::algebra::polynomials::bivariate::Bivariate;
use crate::context::Budget;
use crate::error::Result;

/// The variable of lower degree.
pub(super) fn main_variable(f: &Bivariate) -> usize {
    usize::from(f.degree_in(1) <= f.degree_in(0))
}

/// Whether one of them succeeds, as it nearly always does on such a curve.
pub(super) fn is_plainly_irreducible(f: &Bivariate, ring: Ring<'_>) -> Result<bool> {
    if !polygon::may_have_factor(f, false) {
        return Ok(true);
    }
    for variable in 0..2 {
        let (k, below) = f.deflated(variable);
        // Each variable is deflated at most once, which bounds the recursion.
        if k > 1 && is_connected_cover(&below, variable, k, ring)? {
            return is_plainly_irreducible(&below, ring);
        }
    }
    let bound =
        modulo!(ring.tower, Prime::LARGEST, finite => lucky(bound(finite, f, ring.budget))?);
    Ok(bound == Some(1))
}

fn bound<R: FiniteRing>(finite: &R, f: &Bivariate, budget: &Budget) -> Result<usize, Halt> {
    let main = main_variable(f);
    let mut traces = Traces::new(finite, &f.rows(main)?, budget)?;
    traces.narrow(&polygon::heights(f, main), 0)?;
    Ok(traces.bound())
}

/// Whether g(x, yᵏ) is sure to be irreducible if g is. The k-th roots of unity would permute its r
/// components, so r divides k, and the first and the last coefficient of g are r-th powers.
fn is_connected_cover(g: &Bivariate, variable: usize, k: u32, ring: Ring<'_>) -> Result<bool> {
    let (mut rows, mut r) = (g.rows(variable)?, u64::from(k));
    for row in [rows.pop(), rows.into_iter().next()].into_iter().flatten() {
        for (_, multiplicity) in square_free_parts(&ring, ring.normalised(row)?)? {
            r = r.gcd(&multiplicity);
        }
    }
    Ok(r == 1)
}
