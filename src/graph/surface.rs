//! The resolved surface, which all the divisors on it share.

use super::adjunction::ScaledDivisor;
use super::contraction::Contraction;
use super::divisor::Divisor;
use super::dual::DualGraph;
use super::point::Point;
use crate::algebra::{Integer, number};
use crate::error::Result;

/// A dual graph that is negative definite and rational, with what depends on it alone.
#[derive(Debug)]
pub(crate) struct Surface {
    pub graph: DualGraph,
    /// The relative canonical divisor K.
    pub canonical: ScaledDivisor,
    pub fundamental_cycle: Divisor,
    /// Whether the graph contracts to a smooth point.
    pub is_smooth: bool,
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
        }
    }

    pub fn new(graph: DualGraph) -> Result<Self> {
        let canonical = graph.with_excesses(graph.canonical_excesses())?;
        let contraction = Contraction::new(&graph);
        Ok(Self {
            fundamental_cycle: contraction.fundamental_cycle(graph.len())?,
            is_smooth: contraction.is_total(),
            canonical,
            graph,
        })
    }
}
