//! The shape of a dual graph: curves with their genera, and affine components as extra leaves.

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
    /// One for each exceptional component, or none if all are 0.
    genera: Vec<u64>,
}

/// The same graph in the same numbering.
impl PartialEq for DualGraph {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.self_intersections == other.self_intersections
            && self.genera == other.genera
            && self.edges() == other.edges()
    }
}

impl DualGraph {
    /// A graph of rational curves.
    pub fn new(
        self_intersections: Vec<Integer>,
        components: usize,
        edges: &[[usize; 2]],
    ) -> Result<Self> {
        Self::with_genera(self_intersections, Vec::new(), components, edges)
    }

    /// Checks that the exceptional part is connected, and that each affine component meets it once.
    /// An edge is given once for each point. An empty list of genera stands for zeros.
    pub fn with_genera(
        self_intersections: Vec<Integer>,
        mut genera: Vec<u64>,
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
        if !genera.is_empty() && genera.len() != exceptional {
            return Err(Error::input(format!(
                "there are {} genera for {exceptional} exceptional components",
                genera.len()
            )));
        }
        if genera.iter().all(|&genus| genus == 0) {
            genera = Vec::new();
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
            genera,
        };
        let mut connected = UnionFind::new(exceptional);
        for &edge in edges {
            dual.add_edge(edge, &mut connected)?;
        }
        let apart = (0..exceptional).filter(|&i| !connected.equiv(0, i));
        if apart.clone().next().is_some() {
            return Err(Error::input(format!(
                "the exceptional part is not connected, as no path joins E1 to {}",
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
            return refuse(format!("an edge joins {first} to itself")).map_err(|error| {
                error.suggest("blow up the node, as every component must be smooth")
            });
        }
        if first.0 >= self.exceptional() {
            return refuse(format!("the affine components {first} and {last} meet"));
        }
        if last.0 < self.exceptional() {
            connected.union(a, b);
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

    /// The genus of a component. An affine one counts as 0.
    pub fn genus(&self, i: usize) -> u64 {
        self.genera.get(i).copied().unwrap_or(0)
    }

    /// The genus of each exceptional component, or nothing if all are 0.
    pub fn genera(&self) -> &[u64] {
        &self.genera
    }

    /// The number of independent cycles. A double edge is one.
    pub fn cycles(&self) -> usize {
        (self.graph.edge_count() + 1).saturating_sub(self.len().max(1))
    }

    /// The topological Euler characteristic of the exceptional divisor, or 1 for a mere point.
    pub fn euler_characteristic(&self) -> Integer {
        let genera: Integer = self.genera.iter().map(|&genus| Integer::from(genus)).sum();
        Integer::from(self.exceptional() + 1) - self.cycles() - 2 * genera
    }

    /// The graph with its components in this order, the exceptional ones first.
    pub fn reordered(&self, order: &[usize]) -> Result<Self> {
        let mut places = vec![0; self.len()];
        (order.iter().zip(0..)).for_each(|(&i, place)| places[i] = place);
        let mut edges = self.edges();
        for edge in &mut edges {
            *edge = edge.map(|i| places[i]);
            edge.sort_unstable();
        }
        edges.sort_unstable();
        let (squares, genera) = (order[..self.exceptional()].iter())
            .map(|&i| (self.self_intersections[i].clone(), self.genus(i)))
            .unzip();
        Self::with_genera(squares, genera, self.len(), &edges)
    }

    /// A neighbour comes once for each point in which the two meet.
    pub fn neighbours(&self, i: usize) -> impl Iterator<Item = usize> {
        self.graph.neighbors(i.into()).map(NodeIndex::index)
    }

    pub fn exceptional_neighbours(&self, i: usize) -> impl Iterator<Item = usize> {
        self.neighbours(i).filter(|&j| j < self.exceptional())
    }

    pub fn valence(&self, i: usize) -> usize {
        self.neighbours(i).count()
    }

    pub fn is_rupture(&self, i: usize) -> bool {
        self.genus(i) > 0 || self.valence(i) >= 3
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

    /// The exceptional components, each with a neighbour towards E1, which comes earlier.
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
        let squares = self.self_intersections.iter().enumerate();
        squares.map(|(i, square)| square + (2 - 2 * i128::from(self.genus(i))))
    }

    /// χ(O_D) = -D·(D + K)/2, for a divisor with exceptional support.
    pub fn riemann_roch(&self, divisor: &[Integer]) -> Integer {
        let terms = self.canonical_excesses().enumerate();
        terms
            .map(|(i, k)| &divisor[i] * (k + self.excess(divisor, i)))
            .sum::<Integer>()
            / 2
    }
}
