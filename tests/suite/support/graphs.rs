//! Random valid graphs, smooth and singular.

use mult_ideals::Resolution;
use proptest::prelude::*;

use super::plain;

/// Components are indices here. Affine ones are listed apart, so that blow-ups can add components.
#[derive(Clone, Debug)]
pub struct Graph {
    pub squares: Vec<i64>,
    pub edges: Vec<[usize; 2]>,
    /// The component that each affine one meets.
    pub arrows: Vec<usize>,
    pub values: Vec<i64>,
}

impl Graph {
    pub fn all_edges(&self) -> impl Iterator<Item = [usize; 2]> {
        let affine = self
            .arrows
            .iter()
            .enumerate()
            .map(|(k, &i)| [i, self.squares.len() + k]);
        self.edges.iter().copied().chain(affine)
    }

    fn checked(&self) -> mult_ideals::Result<Resolution> {
        let edges = self.all_edges().map(|edge| edge.map(|i| i + 1));
        Resolution::new(self.squares.clone(), edges, self.values.clone())
    }

    pub fn resolution(&self) -> Resolution {
        self.checked().unwrap()
    }

    /// Blows up a general point of a component, or the point of an edge, and gives what it lay on.
    pub fn blow_up(&mut self, choice: usize) -> Vec<usize> {
        let new = self.squares.len();
        let centre = match (choice % (new + self.edges.len())).checked_sub(new) {
            Some(edge) => self.edges.remove(edge).to_vec(),
            None => vec![choice % (new + self.edges.len())],
        };
        self.values
            .insert(new, centre.iter().map(|&i| self.values[i]).sum());
        self.squares.push(-1);
        for &i in &centre {
            self.squares[i] -= 1;
            self.edges.push([i, new]);
        }
        centre
    }
}

fn tree(weights: &[(i64, usize)]) -> Graph {
    Graph {
        squares: weights.iter().map(|w| -w.0).collect(),
        edges: (1..weights.len()).map(|i| [weights[i].1 % i, i]).collect(),
        arrows: Vec::new(),
        values: vec![0; weights.len()],
    }
}

pub fn graph() -> impl Strategy<Value = Graph> {
    let singular =
        prop::collection::vec((2..6i64, 0..2usize), 1..7).prop_map(|weights| tree(&weights));
    let surface = prop_oneof![
        Just(tree(&[(1, 0)])),
        singular.prop_filter("rational", |g| g.checked().is_ok())
    ];
    let blow_ups = prop::collection::vec(0..99usize, 0..5);
    let arrows = prop::collection::vec((0..99usize, 1..3i64), 0..3);
    let loads = prop::collection::vec((0..99usize, 1..9i64), 1..3);
    (surface, blow_ups, arrows, loads).prop_map(|(mut graph, blow_ups, arrows, loads)| {
        for choice in blow_ups {
            graph.blow_up(choice);
        }
        let exceptional = graph.squares.len();
        for (i, multiplicity) in arrows {
            graph.arrows.push(i % exceptional);
            graph.values.push(multiplicity);
        }
        for (i, load) in loads {
            graph.values[i % exceptional] += load;
        }
        graph.values = plain::closure(&graph, graph.values.clone());
        graph
    })
}
