//! From any good resolution of some ideals to the minimal one, in the canonical numbering.

use std::sync::Arc;

use num_traits::{Signed, Zero};
use smallvec::SmallVec;

use super::cluster::Cluster;
use super::contraction::Contraction;
use super::dual::DualGraph;
use super::order::canonical_order;
use super::point::Values;
use super::resolution::Resolution;
use super::surface::Surface;
use crate::algebra::Integer;
use crate::error::{Error, ErrorKind, Result};

/// A resolution with simple normal crossings, in any order. It need not be minimal.
///
/// Components are indices from 0: the exceptional ones, and then the arrows.
#[derive(Clone, Debug, Default)]
pub(crate) struct RawResolution {
    pub self_intersections: Vec<Integer>,
    /// One for each exceptional component.
    pub genera: Vec<u64>,
    /// A pair of exceptional components, once for each point in which they meet.
    pub edges: Vec<[usize; 2]>,
    /// The exceptional component that each arrow meets. One that lies on no ideal is dropped.
    pub arrows: Vec<usize>,
    pub ideals: Vec<RawIdeal>,
}

/// The divisor of an ideal, or of `index` times a curve.
#[derive(Clone, Debug)]
pub(crate) struct RawIdeal {
    /// One for each component.
    pub values: Vec<Integer>,
    /// It is positive, and need not be the least.
    pub index: Integer,
}

/// The minimal log-resolution of several ideals.
#[derive(Clone, Debug)]
pub(crate) struct MinimalResolution {
    /// One for each ideal, on the same surface.
    pub resolutions: Vec<Resolution>,
    /// The raw component that each component is, the arrows too.
    pub origins: Vec<usize>,
    pub raw: DualGraph,
    contracted: Vec<(usize, SmallVec<[usize; 2]>)>,
}

impl MinimalResolution {
    /// The total transform of a divisor on the raw graph.
    pub fn pulled_back(&self, divisor: &[Integer]) -> Vec<Integer> {
        let mut values = vec![Integer::ZERO; self.raw.len()];
        (self.origins.iter().zip(divisor)).for_each(|(&i, value)| values[i].clone_from(value));
        for (i, met) in self.contracted.iter().rev() {
            values[*i] = met.iter().map(|&j| &values[j]).sum();
        }
        values
    }
}

impl RawResolution {
    /// Contracts what neither the ideals nor the normal crossings need, and numbers the rest.
    ///
    /// The components of the minimal resolution are numbered as in `named`, which comes from
    /// [`Resolution::of_surface`]. A graph or a divisor that is not valid is an internal error.
    pub fn minimal(self, named: Option<&Resolution>) -> Result<MinimalResolution> {
        self.contracted(named).map_err(|error| match error.kind() {
            ErrorKind::Input => Error::internal(&error.to_string()),
            _ => error,
        })
    }

    fn contracted(mut self, named: Option<&Resolution>) -> Result<MinimalResolution> {
        let exceptional = self.self_intersections.len();
        let count = exceptional + self.arrows.len();
        if self.ideals.iter().any(|ideal| ideal.values.len() != count) {
            return Err(Error::input("a divisor lacks the value of some component"));
        }
        let arrows = self.arrows.iter().zip(exceptional..);
        self.edges.extend(arrows.map(|(&i, arrow)| [i, arrow]));
        let raw = DualGraph::with_genera(self.self_intersections, self.genera, count, &self.edges)?;
        let divisors = || self.ideals.iter().map(|ideal| &ideal.values);
        // A component of negative excess is kept too, and refused with its divisor below.
        let contraction = Contraction::keeping(
            &raw,
            |i| i >= exceptional && divisors().all(|values| values[i].is_zero()),
            |i| {
                divisors().any(|values| !raw.excess(values, i).is_zero() || values[i].is_negative())
            },
        );
        let (graph, kept) = (contraction.graph()?, contraction.kept());
        let values_at = |&i: &usize| Values::from_iter(divisors().map(|values| values[i].clone()));
        let values = Vec::from_iter(kept.iter().map(values_at));

        let (surface, order) = match Cluster::of_graph(&graph, |i| values[i].clone()) {
            Some((cluster, places)) => {
                let numbered = cluster.numbered()?;
                let mut components = vec![0; places.len()];
                (places.iter().zip(0..)).for_each(|(&place, i)| components[place] = i);
                let points = numbered.points.iter().map(|&point| components[point]);
                let order = Vec::from_iter(points.chain(numbered.factors));
                (numbered.surface, order)
            }
            None => {
                // The order rests on the graph's being negative definite.
                graph.determinant()?;
                let order = canonical_order(&graph, &values, named.map(Resolution::graph))?;
                (Arc::new(Surface::new(graph.reordered(&order)?)?), order)
            }
        };
        let origins = Vec::from_iter(order.iter().map(|&i| kept[i]));
        let resolution = |ideal: &RawIdeal| {
            let divisor = origins.iter().map(|&i| ideal.values[i].clone()).collect();
            Resolution::on(Arc::clone(&surface), divisor)?.over(&ideal.index)
        };
        Ok(MinimalResolution {
            resolutions: self.ideals.iter().map(resolution).collect::<Result<_>>()?,
            origins,
            contracted: contraction.steps,
            raw,
        })
    }
}

#[cfg(test)]
mod tests;
