//! What a picture of the dual graph shows, and where.

use super::chord::{Chord, Point};
use super::factors::Factors;
use super::fields::values_at;
use super::format::{Label, Style};
use super::tree::Tree;
use super::words::join;
use crate::algebra::Integer;
use crate::context;
use crate::error::Result;
use crate::graph::{Component, Divisor, ReducedDivisor, Resolution};
use crate::mixed::MixedResolution;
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
    /// An excess has the component that it leaves from.
    pub component: Component,
    /// What is written at it, each value between two marks that tell it from the others.
    pub values: Vec<([&'static str; 2], Value)>,
    /// The text of those, and of the genus.
    pub label: String,
    pub genus: u64,
    pub is_marked: bool,
    /// The place of an earlier node.
    pub parent: Option<usize>,
    pub column: usize,
    pub row: usize,
    /// The lanes of chords that lie above its row.
    pub lanes: usize,
}

impl Node {
    pub fn is_vertex(&self) -> bool {
        matches!(self.shape, Shape::Solid | Shape::Hollow)
    }
}

pub(super) struct Picture {
    pub nodes: Vec<Node>,
    pub chords: Vec<Chord>,
    /// What the labels are, unless that is plain to see or there is no key.
    pub labels: Option<String>,
    /// Short lines of plain words that say what the marks are.
    pub legend: Vec<String>,
}

/// A sentence for each divisor that is that of a multiple of its curve.
pub(super) fn multiples(resolution: &Resolution, mixed: Option<&MixedResolution>) -> Vec<String> {
    let named: Vec<(String, &Integer)> = match mixed {
        Some(mixed) => ((1..).map(|k| format!("F{k}")).zip(mixed.indices())).collect(),
        None => vec![("F".into(), resolution.index())],
    };
    (named.into_iter().filter(|one| *one.1 != Integer::ONE))
        .map(|(name, r)| format!("Index {r}: {name} is that of {r} times the curve"))
        .collect()
}

impl Picture {
    /// With several divisors, their values stand for that of F.
    pub fn new(
        resolution: &Resolution,
        mixed: Option<&MixedResolution>,
        marked: &ReducedDivisor,
        factors: &Factors,
        &Style {
            labels, has_key, ..
        }: &Style<'_>,
    ) -> Result<Self> {
        let (tree, divisors) = (Tree::new(resolution), mixed.map(MixedResolution::divisors));
        let (mut nodes, places) = nodes(resolution, &tree, divisors, marked, factors, labels)?;
        let ends = tree
            .chords
            .iter()
            .map(|ends| ends.map(|c| places[c.index()]));
        let (chords, lanes) = Chord::route(ends.collect(), |i| (nodes[i].row, nodes[i].parent));
        (nodes.iter_mut()).for_each(|node| {
            node.lanes = lanes.get(node.row).or(lanes.last()).copied().unwrap_or(0)
        });
        let meaning = |label: &Label| match label {
            Label::Names => "name",
            Label::SelfIntersections => "self-intersection",
            Label::F if divisors.is_some() => "values in the divisors",
            Label::F => "value in F",
            Label::K => "value in K",
            Label::Factors => "factor",
        };
        let has = |test: fn(&Node) -> bool| nodes.iter().any(test);
        let is_plain = labels.iter().all(|&label| label == Label::Names) || nodes.is_empty();
        let meanings = (has_key && !is_plain).then(|| join(labels.iter().map(meaning), ", "));
        let lines = [
            (has(|node| node.genus > 0), "In square brackets: genus"),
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
            .chain(multiples(resolution, mixed))
            .filter(|_| has_key)
            .collect();
        Ok(Self {
            nodes,
            chords,
            labels: meanings,
            legend,
        })
    }

    /// The whole legend.
    pub fn key(&self) -> Vec<String> {
        let labels = self.labels.iter().map(|labels| format!("Labels: {labels}"));
        labels.chain(self.legend.clone()).collect()
    }
}

/// What a label says of a component. An affine one has no self-intersection.
pub(super) fn label(
    resolution: &Resolution,
    divisors: Option<&[Divisor]>,
    factors: &Factors,
    c: Component,
    label: Label,
) -> Option<Value> {
    match label {
        Label::Names => Some(Value::Reduced(ReducedDivisor(vec![c]))),
        Label::SelfIntersections => {
            (resolution.self_intersections().get(c.index()).cloned()).map(Value::from)
        }
        Label::F => Some(divisors.map_or_else(
            || resolution.divisor()[c].clone().into(),
            |all| values_at(all, c),
        )),
        Label::K => Some(resolution.discrepancy(c).into()),
        Label::Factors => factors.name(c),
    }
}

/// The nodes on a grid, and the place of each component among them.
///
/// Each is one column to the right of its parent. The heaviest subtree keeps the
/// row, and any other starts a row below all so far, those furthest right first. So no edges cross,
/// and the space above and to the right of each node is free for its label.
fn nodes(
    resolution: &Resolution,
    tree: &Tree,
    divisors: Option<&[Divisor]>,
    marked: &ReducedDivisor,
    factors: &Factors,
    labels: &[Label],
) -> Result<(Vec<Node>, Vec<usize>)> {
    let mut places = vec![0; resolution.components().len()];
    let value = |c: Component, one: &Label| self::label(resolution, divisors, factors, c, *one);
    let marks = |label: &Label| match label {
        Label::F if labels.len() > 1 && divisors.is_none() => ["(", ")"],
        Label::K if labels.len() > 1 => ["K=", ""],
        _ => ["", ""],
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
        let marked_value = |label| Some((marks(label), value(c, label)?));
        let values = match excess.filter(|_| is_excess) {
            Some(excess) if *excess == Integer::ONE => Vec::new(),
            Some(excess) => vec![(["×", ""], excess.clone().into())],
            None => labels.iter().filter_map(marked_value).collect(),
        };
        let genus = if is_excess {
            0
        } else {
            resolution.graph().genus(c.index())
        };
        let text = |([open, close], value): &([&str; 2], Value)| {
            Ok(format!("{open}{}{close}", value.text()?))
        };
        // A wide space, which no format folds.
        let mut label = join(
            values.iter().map(text).collect::<Result<Vec<_>>>()?,
            "\u{2002}",
        );
        if genus > 0 {
            label = format!("{label} [{genus}]").trim_start().into();
        }
        let shape = match (is_excess, resolution.is_exceptional(c), excess) {
            (true, ..) => Shape::BrokenArrow,
            (_, false, _) => Shape::Arrow,
            (_, _, Some(_)) => Shape::Hollow,
            _ => Shape::Solid,
        };
        last_row += usize::from(parent.is_some_and(|parent| parent + 1 != nodes.len()));
        if !is_excess {
            places[c.index()] = nodes.len();
            let here = Some(nodes.len());
            pending.extend(excess.map(|_| (c, true, here)));
            pending.extend(tree.children(c).iter().map(|&child| (child, false, here)));
        }
        nodes.push(Node {
            shape,
            component: c,
            values,
            label,
            genus,
            is_marked: !is_excess && marked.contains(c),
            parent,
            // An arrow with no vertex to leave from still needs room for its shaft.
            column: parent.map_or(usize::from(shape == Shape::Arrow), |parent| {
                nodes[parent].column + 1
            }),
            row: last_row,
            lanes: 0,
        });
    }
    Ok((nodes, places))
}

/// The characters of the longest label.
pub(super) fn label_width(nodes: &[Node]) -> usize {
    nodes
        .iter()
        .map(|node| node.label.chars().count())
        .max()
        .unwrap_or(0)
}

/// Where the edge into a node starts, if there is one, given the place of each node.
pub(super) fn tail(node: &Node, at: impl Fn(usize) -> Point, origin: Point) -> Option<Point> {
    (node.parent.map(at)).or((!node.is_vertex()).then_some(origin))
}
