//! What a picture of the dual graph shows, and where.

use super::fields::values_at;
use super::format::Label;
use super::tree::Tree;
use super::words::join;
use crate::algebra::Integer;
use crate::context;
use crate::error::Result;
use crate::graph::{Component, Divisor, ReducedDivisor, Resolution};
use crate::value::Value;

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
    /// What is written at it, and the text of that.
    pub values: Vec<Value>,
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

pub(super) struct Picture {
    pub nodes: Vec<Node>,
    /// Short lines of plain words that say what the labels and the marks are.
    pub legend: Vec<String>,
}

impl Picture {
    /// With several `divisors`, their values stand for that of F.
    pub fn new(
        resolution: &Resolution,
        divisors: Option<&[Divisor]>,
        marked: &ReducedDivisor,
        labels: &[Label],
    ) -> Result<Self> {
        let nodes = nodes(resolution, divisors, marked, labels)?;
        let meaning = |label: &Label| match label {
            Label::Names => "name",
            Label::SelfIntersections => "self-intersection",
            Label::F if divisors.is_some() => "values in the divisors",
            Label::F => "value in F",
            Label::K => "value in K",
        };
        let has = |test: fn(&Node) -> bool| nodes.iter().any(test);
        let meanings = format!("Labels: {}", join(labels.iter().map(meaning), ", "));
        let lines = [
            (!labels.is_empty() && !nodes.is_empty(), meanings.as_str()),
            (
                has(|node| node.shape == Shape::BrokenArrow),
                "Broken arrows: excess",
            ),
            (has(|node| node.is_marked), "Red: minimal jumping divisor"),
        ];
        let legend = lines
            .iter()
            .filter(|line| line.0)
            .map(|line| line.1.into())
            .collect();
        Ok(Self { nodes, legend })
    }
}

/// The nodes on a grid. Each is one column to the right of its parent. The largest subtree keeps the
/// row, and any other starts a row below all so far, those furthest right first. So no edges cross,
/// and the space above and to the right of each node is free for its label.
fn nodes(
    resolution: &Resolution,
    divisors: Option<&[Divisor]>,
    marked: &ReducedDivisor,
    labels: &[Label],
) -> Result<Vec<Node>> {
    let tree = Tree::new(resolution);
    let value = |c: Component, label: &Label| match label {
        Label::Names => Some(Value::Reduced(ReducedDivisor(vec![c]))),
        Label::SelfIntersections => resolution
            .self_intersections()
            .get(c.index())
            .cloned()
            .map(Value::from),
        Label::F => Some(divisors.map_or_else(
            || resolution.divisor()[c].clone().into(),
            |all| values_at(all, c),
        )),
        Label::K => Some(resolution.discrepancy(c).into()),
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
        context::check()?;
        let (sign, values) = match excess.filter(|_| is_excess) {
            Some(excess) if *excess == Integer::ONE => ("", Vec::new()),
            Some(excess) => ("×", vec![excess.clone().into()]),
            None => (
                "",
                labels.iter().filter_map(|label| value(c, label)).collect(),
            ),
        };
        let label = sign.to_owned()
            + &join(
                values.iter().map(Value::text).collect::<Result<Vec<_>>>()?,
                ", ",
            );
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
            values,
            label,
            is_marked: !is_excess && marked.contains(c),
            parent,
            // An arrow with no vertex to leave from still needs room for its shaft.
            column: parent.map_or(usize::from(shape == Shape::Arrow), |parent| {
                nodes[parent].column + 1
            }),
            row: last_row,
        });
    }
    Ok(nodes)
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
