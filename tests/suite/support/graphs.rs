//! Random valid graphs, smooth and singular.

use mult_ideals::{Component, GivenDivisor, Integer, Rational, Resolution};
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

    /// The exceptional graph with every blow-up undone. They are the last components.
    pub fn minimal(mut self) -> Self {
        while let [_, .., -1] = self.squares[..] {
            self.squares.pop();
            let last = self.squares.len();
            let centre = self.neighbours(last);
            self.edges.retain(|edge| !edge.contains(&last));
            centre.iter().for_each(|&i| self.squares[i] += 1);
            self.edges.extend(<[usize; 2]>::try_from(centre).ok());
        }
        self.arrows.clear();
        self.values = vec![0; self.squares.len()];
        self
    }

    /// The exceptional components that meet this one.
    pub fn neighbours(&self, i: usize) -> Vec<usize> {
        let edges = self.edges.iter().filter(|edge| edge.contains(&i));
        edges.map(|[a, b]| a + b - i).collect()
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

/// Each vertex is given by minus its self-intersection, and an earlier vertex that it meets.
fn tree(vertices: &[(i64, usize)]) -> Graph {
    Graph {
        squares: vertices.iter().map(|(weight, _)| -weight).collect(),
        edges: (1..vertices.len())
            .map(|i| [vertices[i].1 % i, i])
            .collect(),
        arrows: Vec::new(),
        values: vec![0; vertices.len()],
    }
}

/// The graph of a cyclic quotient singularity.
fn chain(weights: Vec<i64>) -> Graph {
    let previous = (0..).map(|i: usize| i.saturating_sub(1));
    tree(&Vec::from_iter(weights.into_iter().zip(previous)))
}

/// Chains of (-2)-curves of the given lengths, which meet one more.
fn star(arms: &[usize]) -> Graph {
    let mut vertices = vec![(2, 0)];
    for &length in arms {
        let first = vertices.len();
        vertices.push((2, 0));
        vertices.extend((first..first + length - 1).map(|previous| (2, previous)));
    }
    tree(&vertices)
}

/// A smooth point blown up once, or the minimal resolution of a rational singularity. The rational
/// double points are drawn by name, as a random tree is almost never one of the larger ones.
fn surface() -> impl Strategy<Value = Graph> {
    let weight = || prop_oneof![Just(2), 2..6i64];
    let any_tree = prop::collection::vec((weight(), 0..99usize), 1..10).prop_map(|v| tree(&v));
    prop_oneof![
        6 => Just(tree(&[(1, 0)])),
        5 => any_tree.prop_filter("rational", |graph| graph.checked().is_ok_and(|graph| graph.is_rational())),
        2 => prop::collection::vec(weight(), 1..11).prop_map(chain),
        3 => (1..9usize).prop_map(|n| chain(vec![2; n])),
        1 => (4..9usize).prop_map(|n| star(&[1, 1, n - 3])),
        2 => (6..9usize).prop_map(|n| star(&[1, 2, n - 4])),
    ]
}

/// No graph has more: ten of the surface, four blow-ups and two affine components.
pub const MOST_COMPONENTS: usize = 16;

pub fn graph() -> impl Strategy<Value = Graph> {
    let blow_ups = prop::collection::vec(0..99usize, 0..5);
    let arrows = prop::collection::vec((0..99usize, 1..3i64), 0..3);
    let loads = prop::collection::vec((0..99usize, 1..9i64), 1..3);
    (surface(), blow_ups, arrows, loads).prop_map(|(mut graph, blow_ups, arrows, loads)| {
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

/// Any negative definite graph, with an ideal or a curve that need not be principal.
pub fn any_resolution() -> impl Strategy<Value = Resolution> {
    let place = || 0..99usize;
    let vertex = (
        place(),
        -1..3i64,
        prop_oneof![4 => Just(0u64), 1 => 1..3u64],
    );
    let lists = (
        prop::collection::vec(vertex, 1..7),
        prop::collection::vec([place(), place()], 0..3),
        prop::collection::vec(place(), 0..3),
        prop::collection::vec((place(), 1..5i64), 0..3),
    );
    lists.prop_filter_map("definite", |(vertices, more, arrows, loads)| {
        let count = vertices.len();
        let mut edges = Vec::from_iter((1..count).map(|i| [vertices[i].0 % i + 1, i + 1]));
        edges.extend((more.iter().map(|edge| edge.map(|i| i % count + 1))).filter(|[a, b]| a != b));
        let valence = |i: usize| edges.iter().filter(|edge| edge.contains(&(i + 1))).count() as i64;
        let squares = (0..count).map(|i| -valence(i) - vertices[i].1);
        let genera = vertices.iter().map(|vertex| vertex.2);
        let surface =
            Resolution::with_genera(squares, genera, edges.clone(), vec![0; count]).ok()?;
        let arrows = Vec::from_iter(arrows.iter().filter_map(|i| Component::new(i % count + 1)));
        let curve = surface
            .with(&GivenDivisor::Arrows(arrows))
            .unwrap_or(surface);
        if loads.is_empty() {
            return (!curve.is_unit_ideal()).then_some(curve);
        }
        let one = |c: Component| Integer::from(u8::from(!curve.is_exceptional(c)));
        let mut values = Vec::from_iter(curve.components().map(one));
        loads
            .iter()
            .for_each(|(i, load)| values[i % count] += *load);
        let closure = curve.antinef_closure(&values.into_iter().collect()).ok()?;
        let values = Vec::from_iter(closure.values().iter().cloned().map(Rational::from));
        curve.with_values(&values).ok()
    })
}
