//! The dual graph as TikZ pictures that fit the page of a default `article`.

use std::io::Write;

use super::chord::{Chord, Point, Spacing};
use super::format::Written;
use super::latex::mathematics;
use super::latex::measure::{self, PAGE_WIDTH};
use super::latex::paragraph::Paragraph;
use super::picture::{self, Node, Picture, Shape};
use crate::context;
use crate::error::Result;
use crate::value::Value;

/// The points that a graph may take, beside its legend and the marks at its edges.
const WIDTH: f64 = PAGE_WIDTH - 10.0;
const HEIGHT: f64 = 480.0;
/// The width of `\scriptsize` type, as a part of that of the text.
const SMALL: f64 = 0.82;
/// The least distance between two rows or columns, and the one that looks best.
const TIGHT: f64 = 12.0;
const EASY: f64 = 24.0;
const SPACING: Spacing = Spacing {
    label: 9.0,
    lane: 4.0,
};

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

impl std::fmt::Display for At {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "({:.1},{:.1})", self.x, self.y)
    }
}

/// The commands of one picture. Edges are drawn first, so that vertices cover them.
#[derive(Clone, Default)]
struct Page {
    edges: String,
    marks: String,
    bottom: f64,
}

fn ink(node: &Node) -> &'static str {
    if node.is_marked { "red" } else { "black" }
}

impl Page {
    fn line(&mut self, style: &str, from: At, to: At) {
        self.edges += &format!("  \\draw{style} {from} -- {to};\n");
    }

    fn chord(&mut self, (from, curves): (Point, Vec<[Point; 3]>)) {
        self.edges += &format!("  \\draw {}", At::from(from));
        for [first, second, end] in curves.into_iter().map(|curve| curve.map(At::from)) {
            self.bottom = self.bottom.max(first.y);
            self.edges += &format!(" .. controls {first} and {second} .. {end}");
        }
        self.edges += ";\n";
    }

    /// Draws a node, and the edge that leads to it.
    fn node(&mut self, node: &Node, from: Option<At>, at: At) {
        let style = match node.shape {
            Shape::Solid | Shape::Hollow => "",
            Shape::Arrow if node.is_marked => "[->, red]",
            Shape::Arrow => "[->]",
            Shape::BrokenArrow => "[->, dashed]",
        };
        if let Some(from) = from {
            self.line(style, from, at);
        }
        self.bottom = self.bottom.max(at.y);
        let (ink, is_hollow) = (ink(node), node.shape == Shape::Hollow);
        if node.is_vertex() {
            let (radius, fill) = if is_hollow {
                ("2.6", "white")
            } else {
                ("2", ink)
            };
            self.marks +=
                &format!("  \\filldraw[draw={ink}, fill={fill}] {at} circle ({radius}pt);\n");
        }
        if node.is_vertex() && node.is_marked {
            self.marks += &format!("  \\draw[red] {at} circle (4pt);\n");
        }
    }

    fn text(&mut self, side: &str, ink: &str, at: At, latex: &str) {
        self.bottom = self.bottom.max(at.y);
        if !latex.is_empty() {
            self.marks +=
                &format!("  \\node[{side}, inner sep=2.5pt, {ink}] at {at} {{{latex}}};\n");
        }
    }
}

fn label(node: &Node) -> Result<String> {
    let genus = (node.genus > 0).then(|| format!(" $[{}]$", node.genus));
    let genus = genus.unwrap_or_default();
    if node.values.is_empty() {
        return Ok(genus);
    }
    let times = if node.shape == Shape::BrokenArrow {
        "\\times "
    } else {
        ""
    };
    let values = Value::list(node.values.clone()).joined(", ", mathematics::label)?;
    Ok(format!("${times}{values}${genus}"))
}

/// The graph from left to right, if that fits. Each column is as wide as its labels.
fn lying(nodes: &[Node], chords: &[Chord], labels: &[String]) -> Option<Page> {
    let last = |of: fn(&Node) -> usize| nodes.iter().map(of).max().unwrap_or(0);
    let mut widths = vec![TIGHT; last(|node| node.column) + 1];
    for (node, label) in nodes.iter().zip(labels) {
        widths[node.column] = widths[node.column].max(SMALL * measure::width(label) + 4.0);
    }
    let spare = (WIDTH - widths.iter().sum::<f64>()) / widths.len() as f64;
    let height = HEIGHT - SPACING.lane * chords.len() as f64;
    let step = (height / (last(|node| node.row) + 1) as f64).min(EASY);
    // Chords need room on the left, and between a row and the labels of the next.
    let is_cramped =
        spare * (widths.len() as f64) < 3.0 * SPACING.lane || step < TIGHT + SPACING.lane;
    if spare < 0.0 || step < TIGHT || (is_cramped && !chords.is_empty()) {
        return None;
    }
    let mut places = vec![0.0];
    for (column, width) in widths.iter().enumerate() {
        places.push(places[column] + (width + spare).min(EASY.max(width + 4.0)));
    }
    let at = |i: usize| {
        let Node {
            column, row, lanes, ..
        } = nodes[i];
        [
            places[column],
            step * row as f64 + SPACING.lane * lanes as f64,
        ]
    };
    let mut page = Page::default();
    (chords.iter()).for_each(|chord| page.chord(chord.course(at, SPACING)));
    for (index, (node, label)) in nodes.iter().zip(labels).enumerate() {
        let here = at(index).into();
        page.node(node, picture::tail(node, at, [0.0; 2]).map(At::from), here);
        page.text("above right", ink(node), here, label);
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
        self.0.resize(self.0.len().max(page + 1), Page::default());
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
            page.line(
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
        page.node(
            node,
            tail.map(|x| At {
                x,
                y: at.y - TIGHT / 2.0,
            }),
            at,
        );
        let (main, sides) = children[index].split_at(children[index].len().min(1));
        for (group, shift) in [(main, 0.0), (sides, TIGHT / 2.0)] {
            if !group.is_empty() {
                page.line(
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
            page.text("right", ink(node), at, &line.latex);
            row += 1;
        }
    }
    Ok(scroll.0)
}

pub(super) fn write(
    Picture {
        nodes,
        chords,
        legend,
    }: &Picture,
    out: &mut dyn Write,
) -> Written {
    let mut labels = nodes.iter().map(label).collect::<Result<Vec<_>>>()?;
    let mut legend = legend.clone();
    let pages = match lying(nodes, chords, &labels) {
        Some(page) => vec![page],
        None => {
            // The ends of a chord may be pages apart.
            for (number, chord) in (1..).zip(chords) {
                (chord.ends.iter()).for_each(|&end| labels[end] += &format!(" $*{number}$"));
            }
            let tags = "An edge also joins two vertices with the same starred number";
            legend.extend((!chords.is_empty()).then(|| tags.into()));
            standing(nodes, &labels)?
        }
    };
    writeln!(out, "% Needs \\usepackage{{tikz}}.")?;
    let count = pages.len();
    for (index, mut page) in pages.into_iter().enumerate() {
        let place = (count > 1).then(|| format!("Part {} of {count}", index + 1));
        let mut y = page.bottom + 6.0;
        for line in legend.iter().chain(&place) {
            for part in Paragraph::new(line, WIDTH / SMALL).parts(1) {
                y += 10.0;
                page.text("right", "black", At { x: -2.5, y }, &part.latex);
            }
        }
        writeln!(
            out,
            "\\par\\noindent\\begin{{tikzpicture}}[x=1pt, y=-1pt, >=stealth, font=\\scriptsize]\n{}{}\\end{{tikzpicture}}",
            page.edges, page.marks
        )?;
    }
    Ok(())
}
