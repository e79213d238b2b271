//! The dual graph as an SVG image.

use std::io::{self, Write};

use super::chord::{Point, Spacing};
use super::picture::{self, Node, Picture, Shape};

pub(super) const MARGIN: usize = 28;
const ROW: usize = 44;
const LANE: usize = 8;
const SPACING: Spacing = Spacing {
    label: 18.0,
    lane: LANE as f64,
};
/// No character of a label is wider.
pub(super) const CHARACTER: usize = 9;
const LEGEND_CHARACTER: usize = 6;
const LEGEND_LINE: usize = 16;

pub(super) fn colour(is_marked: bool) -> &'static str {
    if is_marked { "#c62828" } else { "black" }
}

/// An image of a drawing that reaches to this corner, with its legend under it.
pub(super) fn framed(
    title: &str,
    [right, bottom]: [usize; 2],
    legend: &[impl AsRef<str>],
    out: &mut dyn Write,
    draw: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let legend_width = legend
        .iter()
        .map(|line| LEGEND_CHARACTER * line.as_ref().len());
    let width = right.max(MARGIN + legend_width.max().unwrap_or(0)) + MARGIN;
    let height = bottom + MARGIN + LEGEND_LINE * legend.len();
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="serif" font-size="13">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="white"/>"#
    )?;
    draw(out)?;
    for (index, line) in legend.iter().enumerate() {
        let (y, line) = (bottom + MARGIN + LEGEND_LINE * index, line.as_ref());
        writeln!(
            out,
            r#"<g font-size="11"><text x="{MARGIN}" y="{y}">{line}</text></g>"#
        )?;
    }
    writeln!(out, "</svg>")
}

pub(super) fn arrowhead(
    [x, y]: Point,
    angle: f64,
    ink: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(
        out,
        r#"<path d="M2 0 L-9 4 L-9 -4 Z" fill="{ink}" transform="translate({x} {y}) rotate({angle:.1})"/>"#
    )
}

pub(super) fn vertex(
    [x, y]: Point,
    shape: Shape,
    is_marked: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let ink = colour(is_marked);
    let (radius, fill) = if shape == Shape::Hollow {
        (5, "white")
    } else {
        (4, ink)
    };
    writeln!(
        out,
        r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="{ink}" stroke-width="1.5"/>"#
    )?;
    if is_marked {
        writeln!(
            out,
            r#"<circle cx="{x}" cy="{y}" r="8" fill="none" stroke="{ink}"/>"#
        )?;
    }
    Ok(())
}

pub(super) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let (nodes, chords) = (&picture.nodes, &picture.chords);
    let label_width = CHARACTER * picture::label_width(nodes);
    let step = (label_width + 24).max(56);
    let place = |node: &Node| {
        [node.column * step, node.row * ROW + node.lanes * LANE].map(|length| MARGIN + length)
    };
    let at = |i: usize| place(&nodes[i]).map(|length| length as f64);
    let courses = Vec::from_iter(chords.iter().map(|chord| chord.course(at, SPACING)));
    let bends = courses.iter().flat_map(|course| course.1.iter().flatten());
    let corners =
        (nodes.iter().map(place)).chain(bends.map(|point| point.map(|length| length as usize)));
    let [right, bottom] = corners.fold([MARGIN; 2], |a, b| [a[0].max(b[0]), a[1].max(b[1])]);
    let (title, corner) = (
        "The dual graph of a log-resolution",
        [right + label_width, bottom],
    );
    framed(title, corner, &picture.key(), out, |out| {
        for ([x, y], curves) in &courses {
            write!(out, r#"<path d="M{x} {y} C"#)?;
            for [x, y] in curves.iter().flatten() {
                write!(out, " {x:.1} {y:.1}")?;
            }
            writeln!(out, r#"" fill="none" stroke="black" stroke-width="1.3"/>"#)?;
        }
        for (index, node) in nodes.iter().enumerate() {
            let Some([x1, y1]) = picture::tail(node, at, [MARGIN as f64; 2]) else {
                continue;
            };
            let ([x, y], ink) = (at(index), colour(node.is_marked && !node.is_vertex()));
            let dashes = if node.shape == Shape::BrokenArrow {
                r#" stroke-dasharray="5 4""#
            } else {
                ""
            };
            writeln!(
                out,
                r#"<line x1="{x1}" y1="{y1}" x2="{x}" y2="{y}" stroke="{ink}" stroke-width="1.3"{dashes}/>"#
            )?;
            if !node.is_vertex() {
                arrowhead([x, y], (y - y1).atan2(x - x1).to_degrees(), ink, out)?;
            }
        }
        for (index, node) in nodes.iter().enumerate() {
            if node.is_vertex() {
                vertex(at(index), node.shape, node.is_marked, out)?;
            }
            if !node.label.is_empty() {
                let ([x, y], ink) = (place(node), colour(node.is_marked));
                let (x, y, label) = (x + 5, y - 9, node.label.replace('-', "−"));
                writeln!(out, r#"<text x="{x}" y="{y}" fill="{ink}">{label}</text>"#)?;
            }
        }
        Ok(())
    })
}
