//! The shape of a dual graph: a weighted tree with affine components as extra leaves.

use num_traits::Signed;
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::unionfind::UnionFind;
use petgraph::visit::{Bfs, Walker};

use super::divisor::{Component, named};
use crate::algebra::Integer;
use crate::context::Limit;
use crate::error::{Error, Result};

/// Components are indices here, the exceptional ones first.
#[derive(Clone, Debug)]
pub(crate) struct DualGraph {
    graph: UnGraph<(), (), usize>,
    pub self_intersections: Vec<Integer>,
}

impl DualGraph {
    /// Checks that the exceptional part is a tree, and that each affine component meets it once.
    pub fn new(
        self_intersections: Vec<Integer>,
        components: usize,
        edges: &[[usize; 2]],
    ) -> Result<Self> {
        Limit::Components.check(components)?;
        let exceptional = self_intersections.len();
        if components < exceptional {
            return Err(Error::input(format!(
                "F has {components} values, but there are {exceptional} exceptional components"
            )));
        }
        let unbounded = (0..exceptional).filter(|&i| !self_intersections[i].is_negative());
        if unbounded.clone().next().is_some() {
            return Err(Error::input(format!(
                "the graph is not negative definite: the self-intersection of {} is not negative",
                named(unbounded)
            )));
        }
        let mut graph = UnGraph::with_capacity(components, edges.len());
        for _ in 0..components {
            graph.add_node(());
        }
        let mut dual = Self {
            graph,
            self_intersections,
        };
        let mut connected = UnionFind::new(exceptional);
        for &edge in edges {
            dual.add_edge(edge, &mut connected)?;
        }
        let apart = (0..exceptional).filter(|&i| !connected.equiv(0, i));
        if apart.clone().next().is_some() {
            return Err(Error::input(format!(
                "the exceptional part is not a tree: it is not connected, as no path joins E1 to {}",
                named(apart)
            )));
        }
        dual.check_affine()?;
        Ok(dual)
    }

    fn add_edge(&mut self, [a, b]: [usize; 2], connected: &mut UnionFind<usize>) -> Result<()> {
        let [first, last] = [a.min(b), a.max(b)].map(Component);
        let refuse = |reason: String| Err(Error::input(reason));
        if last.0 >= self.len() {
            let count = self.len();
            return refuse(format!(
                "an edge ends at {last}, but there are {count} components"
            ))
            .map_err(|error| error.suggest("an affine component needs its value in F"));
        }
        if a == b {
            return refuse(format!(
                "the graph is not a tree: an edge joins {first} to itself"
            ));
        }
        if first.0 >= self.exceptional() {
            return refuse(format!("the affine components {first} and {last} meet"));
        }
        if last.0 < self.exceptional() && !connected.union(a, b) {
            let fault = if self.neighbours(a).any(|other| other == b) {
                "is given twice"
            } else {
                "closes a cycle"
            };
            return refuse(format!(
                "the exceptional part is not a tree: the edge between {first} and {last} {fault}"
            ));
        }
        self.graph.add_edge(a.into(), b.into(), ());
        Ok(())
    }

    fn check_affine(&self) -> Result<()> {
        if self.exceptional() == 0 && self.len() == 1 {
            return Ok(());
        }
        for i in self.exceptional()..self.len() {
            let (component, times) = (Component(i), self.valence(i));
            if times != 1 {
                return Err(Error::input(format!(
                    "the affine component {component} meets the exceptional part {times} times, not once"
                )));
            }
        }
        Ok(())
    }

    /// The number of components.
    pub fn len(&self) -> usize {
        self.graph.node_count()
    }

    /// The number of exceptional components.
    pub fn exceptional(&self) -> usize {
        self.self_intersections.len()
    }

    pub fn neighbours(&self, i: usize) -> impl Iterator<Item = usize> {
        self.graph.neighbors(i.into()).map(NodeIndex::index)
    }

    pub fn exceptional_neighbours(&self, i: usize) -> impl Iterator<Item = usize> {
        self.neighbours(i).filter(|&j| j < self.exceptional())
    }

    pub fn valence(&self, i: usize) -> usize {
        self.neighbours(i).count()
    }

    /// Each edge with its smaller end first, in increasing order.
    pub fn edges(&self) -> Vec<[usize; 2]> {
        let ends = self
            .graph
            .raw_edges()
            .iter()
            .map(|e| (e.source(), e.target()));
        let mut edges: Vec<_> = ends
            .map(|(a, b)| [a.min(b).index(), a.max(b).index()])
            .collect();
        edges.sort_unstable();
        edges
    }

    /// The exceptional components, each with its neighbour towards E1, which comes earlier.
    pub fn rooted(&self) -> Vec<(usize, Option<usize>)> {
        if self.exceptional() == 0 {
            return Vec::new();
        }
        let mut seen = vec![false; self.len()];
        let order = Bfs::new(&self.graph, 0.into()).iter(&self.graph);
        (order.map(NodeIndex::index))
            .filter(|&i| i < self.exceptional())
            .map(|i| {
                seen[i] = true;
                (i, self.neighbours(i).find(|&j| seen[j]))
            })
            .collect()
    }

    /// -D·E for an exceptional component E.
    pub fn excess(&self, divisor: &[Integer], i: usize) -> Integer {
        let around: Integer = self.neighbours(i).map(|j| &divisor[j]).sum();
        -(around + &divisor[i] * &self.self_intersections[i])
    }

    /// -D·E for every exceptional component E.
    pub fn excesses(&self, divisor: &[Integer]) -> Vec<Integer> {
        (0..self.exceptional())
            .map(|i| self.excess(divisor, i))
            .collect()
    }

    /// -K·E for every exceptional component E, by adjunction.
    pub fn canonical_excesses(&self) -> impl Iterator<Item = Integer> {
        self.self_intersections.iter().map(|square| square + 2)
    }
}
