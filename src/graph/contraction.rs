//! Contracting (-1)-curves, as long as the crossings stay simple and normal.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::divisor::Divisor;
use super::dual::DualGraph;
use crate::algebra::Integer;
use crate::error::Result;

struct Vertex {
    /// An affine component has none.
    square: Option<Integer>,
    /// The number of points in which it meets each neighbour.
    met: BTreeMap<usize, usize>,
}

/// The way from a graph down to a smaller resolution of the same surface.
pub(super) struct Contraction<'a> {
    graph: &'a DualGraph,
    /// The contracted components in order, each with the ones that it met at that time.
    pub steps: Vec<(usize, SmallVec<[usize; 2]>)>,
    remaining: Vec<Option<Vertex>>,
}

impl<'a> Contraction<'a> {
    /// Down to the minimal good resolution, without regard to the affine components.
    pub fn new(graph: &'a DualGraph) -> Self {
        Self::keeping(graph, |i| i >= graph.exceptional(), |_| false)
    }

    /// Forgets some affine components, and keeps the others transversal to the exceptional divisor.
    pub fn keeping(
        graph: &'a DualGraph,
        is_forgotten: impl Fn(usize) -> bool,
        is_needed: impl Fn(usize) -> bool,
    ) -> Self {
        let vertex = |i: usize| {
            let mut met = BTreeMap::new();
            for j in graph.neighbours(i).filter(|&j| !is_forgotten(j)) {
                *met.entry(j).or_default() += 1;
            }
            let square = graph.self_intersections.get(i).cloned();
            Vertex { square, met }
        };
        let mut remaining =
            Vec::from_iter((0..graph.len()).map(|i| (!is_forgotten(i)).then(|| vertex(i))));
        let is_affine = |j: &&usize| **j >= graph.exceptional();
        let mut pending: Vec<usize> = (0..graph.exceptional()).collect();
        let mut steps = Vec::new();
        while let Some(i) = pending.pop() {
            let Some(Vertex { met, .. }) = remaining[i].take_if(|Vertex { square, met }| {
                *square == Some(Integer::NEG_ONE)
                    && graph.genus(i) == 0
                    && met.len() <= 2
                    && met.values().all(|&points| points == 1)
                    && met.keys().filter(is_affine).count() <= 1
                    && !is_needed(i)
            }) else {
                continue;
            };
            for &j in met.keys() {
                if let Some(vertex) = &mut remaining[j] {
                    vertex.square.iter_mut().for_each(|square| *square += 1);
                    vertex.met.remove(&i);
                    for &other in met.keys().filter(|&&other| other != j) {
                        *vertex.met.entry(other).or_default() += 1;
                    }
                    pending.push(j);
                }
            }
            steps.push((i, met.into_keys().collect()));
        }
        Self {
            graph,
            steps,
            remaining,
        }
    }

    /// Whether no exceptional component is left, so that the surface is smooth.
    pub fn is_total(&self) -> bool {
        self.steps.len() == self.graph.exceptional()
    }

    /// The components that are left, in increasing order.
    pub fn kept(&self) -> Vec<usize> {
        Vec::from_iter((0..self.remaining.len()).filter(|&i| self.remaining[i].is_some()))
    }

    /// The graph of [`Self::kept`].
    pub fn graph(&self) -> Result<DualGraph> {
        let mut places = vec![0; self.remaining.len()];
        let (mut squares, mut genera, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        let mut count = 0;
        for (i, vertex) in self.remaining.iter().enumerate() {
            let Some(Vertex { square, met }) = vertex else {
                continue;
            };
            places[i] = count;
            count += 1;
            squares.extend(square.clone());
            genera.extend(square.as_ref().map(|_| self.graph.genus(i)));
            for (&j, &points) in met.range(..i) {
                edges.extend(std::iter::repeat_n([places[j], places[i]], points));
            }
        }
        DualGraph::with_genera(squares, genera, count, &edges)
    }

    /// The fundamental cycle, from that of [`Self::graph`]. A blow-up pulls it back.
    pub fn fundamental_cycle(&self, below: Divisor) -> Divisor {
        let mut cycle = vec![Integer::ZERO; self.remaining.len()];
        for (i, value) in self.kept().into_iter().zip(below.0) {
            cycle[i] = value;
        }
        for (i, met) in self.steps.iter().rev() {
            let around: Integer = met.iter().map(|&j| &cycle[j]).sum();
            cycle[*i] = around.max(Integer::ONE);
        }
        Divisor(cycle)
    }
}
