//! The invariants of a germ that its equations give, and its graph does not.

use super::projection::coordinates::Coordinates;
use crate::algebra::bases::{self, Groebner, Order, colength, colength_bound};
use crate::algebra::{Multivariate, Ring};
use crate::error::Result;

fn gradient(f: &Multivariate) -> Vec<Multivariate> {
    (0..3).map(|variable| f.derivative(variable)).collect()
}

/// The Milnor number modulo a large prime. It is `None` for a singularity that is not isolated.
pub(super) fn milnor_bound(f: &Multivariate, ring: Ring<'_>) -> Result<Option<u64>> {
    colength_bound(&gradient(f), 3, ring)
}

/// The Milnor number of a hypersurface in three variables, if it is finite.
pub(crate) fn milnor(f: &Multivariate, ring: Ring<'_>) -> Result<Option<u64>> {
    colength(&gradient(f), 3, ring)
}

/// Its Tjurina number.
pub(crate) fn tjurina(f: &Multivariate, ring: Ring<'_>) -> Result<Option<u64>> {
    let mut generators = gradient(f);
    generators.push(f.clone());
    colength(&generators, 3, ring)
}

/// The dimension of the tangent space at the origin, which is on the zeros of the equations.
pub(crate) fn embedding_dimension(
    equations: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
) -> Result<usize> {
    let linear = Vec::from_iter(equations.iter().map(|f| f.part(|m| m.degree() == 1)));
    Ok(variables
        - Groebner::new(&linear, Order::graded(variables), ring)?
            .leads()
            .len())
}

/// The multiplicity of a surface at the origin.
pub(crate) fn multiplicity(
    equations: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
) -> Result<u64> {
    let short = Coordinates::typed(equations, variables).simplified(ring)?;
    match &short.equations[..] {
        [only] => Ok(only.order().unwrap_or(0).into()),
        several => bases::multiplicity(several, short.variables, ring),
    }
}
