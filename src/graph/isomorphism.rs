//! Whether two graphs are the same but for their numbering.

use petgraph::algo::is_isomorphic_matching;
use petgraph::graph::UnGraph;

use super::dual::DualGraph;
use super::refinement::Partition;
use crate::algebra::Integer;
use crate::context::{Budget, Limit};
use crate::error::Result;

/// The self-intersection and the genus of a component, and its cell under colour refinement.
type Colour<'a> = ((Option<&'a Integer>, u64), usize);

impl DualGraph {
    /// The simple graph whose edges count the points in which two components meet.
    fn coloured(&self) -> UnGraph<Colour<'_>, usize, usize> {
        let weights = |i: usize| (self.self_intersections.get(i), self.genus(i));
        let mut graph = UnGraph::default();
        for (i, cell) in Partition::new(self, weights).cells.into_iter().enumerate() {
            graph.add_node((weights(i), cell));
        }
        for same in self.edges().chunk_by(|a, b| a == b) {
            graph.add_edge(same[0][0].into(), same[0][1].into(), same.len());
        }
        graph
    }

    /// Whether some bijection keeps the self-intersections, the genera and the edges.
    ///
    /// The cells guide the search. They do not settle it, as they miss some lengths of cycles.
    pub fn is_isomorphic(&self, other: &Self) -> Result<bool> {
        let graphs = [self, other].map(Self::coloured);
        let [these, those] = graphs.each_ref().map(|graph| {
            let mut colours = Vec::from_iter(graph.node_weights());
            colours.sort();
            colours
        });
        let (budget, mut spent) = (Budget::new(Limit::ResolverWork), Ok(()));
        let alike = |a: &Colour<'_>, b: &Colour<'_>| {
            spent = std::mem::replace(&mut spent, Ok(())).and_then(|()| budget.spend(20));
            spent.is_ok() && a == b
        };
        let found =
            these == those && is_isomorphic_matching(&graphs[0], &graphs[1], alike, usize::eq);
        spent.map(|()| found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn graph(count: usize, edges: &[[usize; 2]]) -> DualGraph {
        DualGraph::new(vec![Integer::from(-9); count], count, edges).unwrap()
    }

    #[test]
    fn a_prism_is_itself_in_any_order_and_is_not_the_complete_bipartite_graph() {
        let rungs = [[0, 3], [1, 4], [2, 5]];
        let triangles = [[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3]];
        let hexagon = [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 0]];
        let [prism, bipartite] = [triangles, hexagon].map(|e| graph(6, &[&e[..], &rungs].concat()));
        let shuffled = prism.reordered(&[4, 0, 3, 2, 5, 1]).unwrap();
        assert!(prism != shuffled && prism.is_isomorphic(&shuffled).unwrap());
        assert!(!prism.is_isomorphic(&bipartite).unwrap());
    }

    #[test]
    fn double_edges_and_genera_count() {
        let [double, triple] = [2, 3].map(|points| graph(2, &vec![[0, 1]; points]));
        assert!(!double.is_isomorphic(&triple).unwrap());
        let cone = |genus| DualGraph::with_genera(vec![(-3).into()], vec![genus], 1, &[]).unwrap();
        assert!(!cone(1).is_isomorphic(&cone(2)).unwrap());
    }
}
