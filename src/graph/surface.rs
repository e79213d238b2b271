//! The resolved surface, which all the divisors on it share.

use super::adjunction::ScaledDivisor;
use super::contraction::Contraction;
use super::divisor::Divisor;
use super::dual::DualGraph;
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
