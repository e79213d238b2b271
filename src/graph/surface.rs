//! The resolved surface, which all the divisors on it share.

use num_traits::One;

use super::adjunction::ScaledDivisor;
use super::contraction::Contraction;
use super::divisor::Divisor;
use super::dual::DualGraph;
use super::point::Point;
use super::unloading::Unloader;
use crate::algebra::{Integer, Rational, number};
use crate::error::Result;

/// A dual graph that is negative definite, with what depends on it alone.
#[derive(Debug)]
pub(crate) struct Surface {
    pub graph: DualGraph,
    /// The relative canonical divisor K.
    pub canonical: ScaledDivisor,
    pub fundamental_cycle: Divisor,
    /// Whether the graph contracts to a smooth point.
    pub is_smooth: bool,
    /// Whether the singularity is rational, by Artin's test. A smooth point is.
    pub is_rational: bool,
}

impl Surface {
    /// The graph of the blow-ups of a smooth point, where each point comes after those that it is
    /// proximate to. A blow-up pulls the fundamental cycle back, and K too, to which it adds E.
    pub(super) fn blown_up(graph: DualGraph, points: &[Point]) -> Self {
        let mut canonical = vec![Integer::ZERO; graph.len()];
        let mut cycle = canonical.clone();
        for (i, point) in points.iter().enumerate() {
            let (mut k, mut z) = (Integer::ONE, Integer::from(u64::from(i == 0)));
            for j in point.proximate() {
                number::add_product(&mut k, &canonical[j], &Integer::ONE);
                number::add_product(&mut z, &cycle[j], &Integer::ONE);
            }
            (canonical[i], cycle[i]) = (k, z);
        }
        Self {
            graph,
            canonical: ScaledDivisor {
                numerators: canonical,
                denominator: Integer::ONE,
            },
            fundamental_cycle: Divisor(cycle),
            is_smooth: true,
            is_rational: true,
        }
    }

    pub fn new(graph: DualGraph) -> Result<Self> {
        let canonical = graph.with_excesses(graph.canonical_excesses())?;
        let contraction = Contraction::new(&graph);
        let minimal = contraction.graph()?;
        let reduced = vec![Integer::ONE; minimal.len()];
        let cycle = Unloader::<Integer>::closure(&minimal, &reduced)?.divisor();
        let is_smooth = contraction.is_total();
        Ok(Self {
            is_rational: is_smooth || minimal.riemann_roch(cycle.values()).is_one(),
            fundamental_cycle: contraction.fundamental_cycle(cycle),
            is_smooth,
            canonical,
            graph,
        })
    }

    /// Whether K is integral.
    pub fn is_numerically_gorenstein(&self) -> bool {
        self.canonical.denominator.is_one()
    }

    /// K·K.
    pub fn canonical_square(&self) -> Rational {
        let terms = (self.graph.canonical_excesses()).zip(&self.canonical.numerators);
        let sum: Integer = terms.map(|(excess, value)| excess * value).sum();
        number::ratio(-sum, self.canonical.denominator.clone())
    }
}
