//! The dual graph as TikZ pictures that fit the page of a default `article`. They are meant to be
//! edited: each component is a node with its name, and each kind of mark has a style.

use std::io::Write;

use super::chord::{Chord, Point, Spacing};
use super::format::Written;
use super::latex::mathematics;
use super::latex::measure::{self, PAGE_WIDTH};
use super::latex::paragraph::Paragraph;
use super::picture::{Node, Picture, Shape};
use super::words::{decimal, join};
use crate::context;
use crate::error::Result;
use crate::value::Value;

/// The points that a graph may take, beside the marks at its edges.
pub(super) const WIDTH: f64 = PAGE_WIDTH - 10.0;
pub(super) const HEIGHT: f64 = 480.0;
/// The width of `\scriptsize` type, as a part of that of the text.
pub(super) const SMALL: f64 = 0.82;
/// The least distance between two rows or columns, and the one that looks best.
const TIGHT: f64 = 12.0;
const EASY: f64 = 24.0;
/// The height of a line of a label, and the distance between two chords.
const LINE: f64 = 8.0;
const LANE: f64 = 4.0;

pub(super) const STYLES: [(&str, &str); 6] = [
    (
        "vertex",
        "circle, draw, fill, inner sep=0pt, minimum size=0.4em",
    ),
    ("dicritical", "fill=white, minimum size=0.52em"),
    (
        "marked",
        "red, double, double distance=0.12em, minimum size=0.66em",
    ),
    ("branch", "->"),
    ("excess", "->, dashed"),
    ("values", "inner sep=0.25em, align=left"),
];

/// Points to the right and down.
#[derive(Clone, Copy)]
struct At {
    x: f64,
    y: f64,
}

impl From<Point> for At {
    fn from([x, y]: Point) -> Self {
        Self { x, y }
    }
}

/// The commands of one picture, in the order in which they are drawn.
#[derive(Clone)]
struct Page {
    /// The points that the coordinates count in.
    unit: At,
    /// Pieces of edges, which the vertices then cover.
    pieces: String,
    nodes: String,
    edges: String,
    labels: String,
}

/// An excess is named after its component.
fn name(node: &Node) -> String {
    let stem = if node.shape == Shape::BrokenArrow {
        'X'
    } else {
        'E'
    };
    format!("({stem}{})", node.component.number())
}

/// That of the edge that leads to a node.
fn edge_style(node: &Node) -> &'static str {
    match node.shape {
        Shape::Solid | Shape::Hollow => "",
        Shape::Arrow if node.is_marked => "[branch, red]",
        Shape::Arrow => "[branch]",
        Shape::BrokenArrow => "[excess]",
    }
}

impl Page {
    fn new(unit: At) -> Self {
        let [pieces, nodes, edges, labels] = Default::default();
        Self {
            unit,
            pieces,
            nodes,
            edges,
            labels,
        }
    }

    fn place(&self, at: impl Into<At>) -> String {
        let At { x, y } = at.into();
        format!(
            "({},{})",
            decimal(x / self.unit.x, 2),
            decimal(y / self.unit.y, 2)
        )
    }

    fn piece(&mut self, style: &str, from: At, to: At) {
        self.pieces += &format!(
            "  \\draw{style} {} -- {};\n",
            self.place(from),
            self.place(to)
        );
    }

    fn chord(&mut self, [from, to]: [&Node; 2], curves: &[[Point; 3]]) {
        self.edges += &format!("  \\draw {}", name(from));
        for (index, curve) in curves.iter().enumerate() {
            let [first, second, end] = curve.map(|point| self.place(point));
            let end = if index + 1 == curves.len() {
                name(to)
            } else {
                end
            };
            self.edges += &format!(" .. controls {first} and {second} .. {end}");
        }
        self.edges += ";\n";
    }

    fn node(&mut self, node: &Node, at: At) {
        let (name, at) = (name(node), self.place(at));
        let marked = if node.is_marked { ", marked" } else { "" };
        self.nodes += &match node.shape {
            Shape::Solid => format!("  \\node[vertex{marked}] {name} at {at} {{}};\n"),
            Shape::Hollow => format!("  \\node[vertex, dicritical{marked}] {name} at {at} {{}};\n"),
            Shape::Arrow | Shape::BrokenArrow => format!("  \\coordinate {name} at {at};\n"),
        };
    }

    fn label(&mut self, side: &str, node: &Node, at: &str, latex: &str) {
        let ink = if node.is_marked { ", red" } else { "" };
        if !latex.is_empty() {
            self.labels += &format!("  \\node[values, {side}{ink}] at {at} {{{latex}}};\n");
        }
    }

    fn write(&self, out: &mut dyn Write) -> Written {
        let [x, y] = [self.unit.x, self.unit.y].map(|points| decimal(points / 10.0, 2));
        let commands = [&self.pieces, &self.nodes, &self.edges, &self.labels];
        write!(
            out,
            "\\par\\noindent\\begin{{tikzpicture}}[x={x}em, y=-{y}em, >=stealth, font=\\scriptsize"
        )?;
        for (name, style) in STYLES {
            if commands.iter().any(|text| text.contains(name)) {
                write!(out, ",\n    {name}/.style={{{style}}}")?;
            }
        }
        Ok(writeln!(
            out,
            "]\n{}\\end{{tikzpicture}}",
            join(commands, "")
        )?)
    }
}

/// A formula for each value of a node.
fn formulas(node: &Node) -> Result<Vec<String>> {
    let formula = |([open, close], value): &([&str; 2], Value)| {
        let (open, value) = (open.replace('×', "\\times "), mathematics::label(value)?);
        Ok(format!("${open}{value}{close}$"))
    };
    let genus = (node.genus > 0).then(|| Ok(format!("${{[{}]}}$", node.genus)));
    node.values.iter().map(formula).chain(genus).collect()
}

/// The graph from left to right, if that fits. The values of a node stand above each other. The
/// columns are equally wide, or else each is as wide as its labels.
fn lying(nodes: &[Node], chords: &[Chord], labels: &[Vec<String>]) -> Option<Page> {
    let last = |of: fn(&Node) -> usize| nodes.iter().map(of).max().unwrap_or(0);
    let mut widths = vec![TIGHT; last(|node| node.column) + 1];
    for (node, label) in nodes.iter().zip(labels) {
        for line in label {
            widths[node.column] = widths[node.column].max(SMALL * measure::width(line) + 4.0);
        }
    }
    let count = widths.len() as f64;
    // Chords need room on the left, and between a row and the labels of the next.
    let lane = if chords.is_empty() { 0.0 } else { LANE };
    let spare = (WIDTH - 3.0 * lane - widths.iter().sum::<f64>()) / count;
    let tallest = LINE * labels.iter().map(Vec::len).fold(1, usize::max) as f64;
    let height = (HEIGHT - LANE * chords.len() as f64) / (last(|node| node.row) + 1) as f64;
    let step = height.min(tallest + EASY - LINE).floor();
    if spare < 0.0 || step < tallest + TIGHT - LINE + lane {
        return None;
    }
    let widest = widths
        .iter()
        .fold(EASY, |most, width| most.max(width + 8.0))
        .ceil();
    let is_even = widest * count <= WIDTH - 3.0 * lane;
    let mut places = vec![0.0];
    for (column, width) in widths.iter().enumerate() {
        let own = (width + spare).min(EASY.max(width + 4.0));
        places.push(places[column] + if is_even { widest } else { own });
    }
    let at = |i: usize| {
        let Node {
            column, row, lanes, ..
        } = nodes[i];
        [places[column], step * row as f64 + LANE * lanes as f64]
    };
    let mut page = Page::new([if is_even { widest } else { EASY }, step].into());
    for (index, (node, label)) in nodes.iter().zip(labels).enumerate() {
        page.node(node, at(index).into());
        let tail = node.parent.map(|parent| name(&nodes[parent]));
        if let Some(tail) = tail.or((!node.is_vertex()).then(|| "(0,0)".into())) {
            page.edges += &format!("  \\draw{} {tail} -- {};\n", edge_style(node), name(node));
        }
        page.label("above right", node, &name(node), &label.join(" \\\\ "));
    }
    let spacing = Spacing {
        label: tallest + 1.0,
        lane: LANE,
    };
    for chord in chords {
        page.chord(
            chord.ends.map(|end| &nodes[end]),
            &chord.course(at, spacing).1,
        );
    }
    Some(page)
}

/// Rows that run on over as many pages as they need.
#[derive(Default)]
struct Scroll(Vec<Page>);

impl Scroll {
    const ROWS: usize = (HEIGHT / TIGHT) as usize;

    /// The page of a row, and the place on it.
    fn at(&mut self, x: f64, row: usize) -> (&mut Page, At) {
        let page = row / Self::ROWS;
        self.0
            .resize(self.0.len().max(page + 1), Page::new([TIGHT; 2].into()));
        (
            &mut self.0[page],
            At {
                x,
                y: TIGHT * (row % Self::ROWS) as f64,
            },
        )
    }

    /// A line down from the foot of one row to the head of a later one.
    fn descend(&mut self, x: f64, from: usize, to: usize) {
        let mut row = from + 1;
        while row < to {
            let end = to.min((row / Self::ROWS + 1) * Self::ROWS);
            let (page, At { y, .. }) = self.at(x, row);
            let top = y - TIGHT / 2.0;
            page.piece(
                "",
                At { x, y: top },
                At {
                    x,
                    y: top + TIGHT * (end - row) as f64,
                },
            );
            row = end;
        }
    }
}

/// The graph from top to bottom, with a row for each node. As in the table, the heaviest subtree stays
/// in its column, so the drawing is only logarithmically wide.
fn standing(nodes: &[Node], labels: &[String]) -> Result<Vec<Page>> {
    struct Pending {
        node: usize,
        x: f64,
        /// The line that leads down to it from its parent, if it has one.
        trunk: Option<usize>,
    }
    /// A line that comes down from a vertex, and the last row that it has passed.
    struct Trunk {
        x: f64,
        row: usize,
        goes_on: bool,
    }
    let mut children = vec![Vec::new(); nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        node.parent
            .into_iter()
            .for_each(|parent| children[parent].push(index));
    }
    let (mut scroll, mut trunks, mut row) = (Scroll::default(), Vec::<Trunk>::new(), 0);
    let mut pending = vec![Pending {
        node: 0,
        x: 0.0,
        trunk: None,
    }];
    while let Some(Pending {
        node: index,
        x,
        trunk,
    }) = pending.pop()
    {
        context::check()?;
        let node = &nodes[index];
        let tail = trunk.map(|trunk| {
            let trunk = &mut trunks[trunk];
            scroll.descend(trunk.x, trunk.row - usize::from(trunk.goes_on), row);
            (trunk.row, trunk.goes_on) = (row, true);
            trunk.x
        });
        let (page, at) = scroll.at(x, row);
        let tail = tail.or((!node.is_vertex()).then_some(x));
        if let Some(x) = tail {
            page.piece(edge_style(node), [x, at.y - TIGHT / 2.0].into(), at);
        }
        page.node(node, at);
        let (main, sides) = children[index].split_at(children[index].len().min(1));
        for (group, shift) in [(main, 0.0), (sides, TIGHT / 2.0)] {
            if !group.is_empty() {
                page.piece(
                    "",
                    at,
                    At {
                        x: x + shift,
                        y: at.y + TIGHT / 2.0,
                    },
                );
                let (x, trunk) = (x + 2.0 * shift, Some(trunks.len()));
                pending.extend(group.iter().map(|&node| Pending { node, x, trunk }));
                trunks.push(Trunk {
                    x: x - shift,
                    row,
                    goes_on: false,
                });
            }
        }
        let left = x + TIGHT / 2.0;
        for line in Paragraph::new(&labels[index], (WIDTH - left - 5.0) / SMALL).parts(1) {
            let (page, at) = scroll.at(left, row);
            page.label("right", node, &page.place(at), &line.latex);
            row += 1;
        }
    }
    Ok(scroll.0)
}

/// The legend stands in comments, for the author to make a caption of.
pub(super) fn write(picture: &Picture, out: &mut dyn Write) -> Written {
    let Picture { nodes, chords, .. } = picture;
    let mut labels = nodes.iter().map(formulas).collect::<Result<Vec<_>>>()?;
    let meanings = picture
        .labels
        .iter()
        .map(|labels| format!("At each component: {labels}"));
    let mut legend = Vec::from_iter(meanings.chain(picture.legend.clone()));
    let pages = match lying(nodes, chords, &labels) {
        Some(page) => vec![page],
        None => {
            // The ends of a chord may be pages apart.
            for (number, chord) in (1..).zip(chords) {
                (chord.ends.iter()).for_each(|&end| labels[end].push(format!("$*{number}$")));
            }
            let tags = "An edge also joins two vertices with the same starred number";
            legend.extend((!chords.is_empty()).then(|| tags.into()));
            let lines = labels.iter().map(|formulas| formulas.join(" ~ "));
            standing(nodes, &Vec::from_iter(lines))?
        }
    };
    writeln!(out, "% Needs \\usepackage{{tikz}}.")?;
    for line in legend {
        // TeX cannot read a very long line, even of a comment.
        for part in Paragraph::new(&line, 10.0 * PAGE_WIDTH).parts(1) {
            writeln!(out, "% {}", part.latex)?;
        }
    }
    for (number, page) in (1..).zip(&pages) {
        if pages.len() > 1 {
            writeln!(out, "% Part {number} of {}", pages.len())?;
        }
        page.write(out)?;
    }
    Ok(())
}
