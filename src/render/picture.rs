//! What a picture of the dual graph shows, and where.

use mult_ideals::{Component, Integer, ReducedDivisor, Resolution};

use super::join;
use super::tree::Tree;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Label {
    Names,
    SelfIntersections,
    #[value(name = "F", alias = "f")]
    F,
    #[value(name = "K", alias = "k")]
    K,
}

#[derive(Default)]
pub struct Drawing {
    pub labels: Vec<Label>,
    /// The components to highlight.
    pub marked: ReducedDivisor,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Solid,
    /// A dicritical component.
    Hollow,
    /// An affine component.
    Arrow,
    /// The excess of the vertex that it leaves from.
    BrokenArrow,
}

pub(super) struct Node {
    pub shape: Shape,
    pub label: String,
    pub is_marked: bool,
    /// The place of an earlier node.
    pub parent: Option<usize>,
    pub column: usize,
    pub row: usize,
}

impl Node {
    pub fn is_vertex(&self) -> bool {
        matches!(self.shape, Shape::Solid | Shape::Hollow)
    }
}

/// The nodes on a grid. Each is one column to the right of its parent. The largest subtree keeps the
/// row, and any other starts a row below all so far, those furthest right first. So no edges cross,
/// and the space above and to the right of each node is free for its label.
pub(super) fn nodes(resolution: &Resolution, drawing: &Drawing) -> Vec<Node> {
    let (tree, canonical) = (Tree::new(resolution), resolution.relative_canonical());
    let text = |c: Component, label: &Label| match label {
        Label::Names => Some(c.to_string()),
        Label::SelfIntersections => resolution
            .self_intersections()
            .get(c.index())
            .map(Integer::to_string),
        Label::F => Some(resolution.divisor()[c].to_string()),
        Label::K => Some(canonical[c.index()].to_string()),
    };
    let mut nodes: Vec<Node> = Vec::new();
    let mut last_row = 0;
    // A component, whether it is its excess that is to be drawn, and its parent's place.
    let mut pending = Vec::from_iter(tree.root.map(|root| (root, false, None::<usize>)));
    while let Some((c, is_excess, parent)) = pending.pop() {
        let excess = resolution
            .excesses()
            .get(c.index())
            .filter(|&excess| *excess > Integer::ZERO);
        let label = match excess.filter(|_| is_excess) {
            Some(excess) if *excess == Integer::ONE => String::new(),
            Some(excess) => format!("×{excess}"),
            None => join(
                drawing.labels.iter().filter_map(|label| text(c, label)),
                ", ",
            ),
        };
        let shape = match (is_excess, resolution.is_exceptional(c), excess) {
            (true, ..) => Shape::BrokenArrow,
            (_, false, _) => Shape::Arrow,
            (_, _, Some(_)) => Shape::Hollow,
            _ => Shape::Solid,
        };
        last_row += usize::from(parent.is_some_and(|parent| parent + 1 != nodes.len()));
        if !is_excess {
            let here = Some(nodes.len());
            pending.extend(excess.map(|_| (c, true, here)));
            pending.extend(tree.children(c).iter().map(|&child| (child, false, here)));
        }
        nodes.push(Node {
            shape,
            label,
            is_marked: !is_excess && drawing.marked.contains(c),
            parent,
            // An arrow with no vertex to leave from still needs room for its shaft.
            column: parent.map_or(usize::from(shape == Shape::Arrow), |parent| {
                nodes[parent].column + 1
            }),
            row: last_row,
        });
    }
    nodes
}

/// The characters of the longest label.
pub(super) fn label_width(nodes: &[Node]) -> usize {
    nodes
        .iter()
        .map(|node| node.label.chars().count())
        .max()
        .unwrap_or(0)
}

/// The column and row that the edge into a node starts from, if there is one.
pub(super) fn tail(nodes: &[Node], node: &Node) -> Option<(usize, usize)> {
    let parent = node
        .parent
        .map(|parent| (nodes[parent].column, nodes[parent].row));
    parent.or((!node.is_vertex()).then_some((0, 0)))
}
