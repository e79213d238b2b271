//! The dual graph as an SVG image.

use std::io::{self, Write};

use super::chord::Spacing;
use super::picture::{self, Node, Picture, Shape};

const MARGIN: usize = 28;
const ROW: usize = 44;
const LANE: usize = 8;
const SPACING: Spacing = Spacing {
    label: 18.0,
    lane: LANE as f64,
};
/// No character of a label is wider.
const CHARACTER: usize = 9;
const LEGEND_CHARACTER: usize = 6;
const LEGEND_LINE: usize = 16;

fn colour(node: &Node) -> &'static str {
    if node.is_marked { "#c62828" } else { "black" }
}

pub(super) fn write(picture: &Picture, out: &mut dyn Write) -> io::Result<()> {
    let (nodes, chords, legend) = (&picture.nodes, &picture.chords, picture.key());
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
    let legend_width = legend
        .iter()
        .map(|line| LEGEND_CHARACTER * line.len())
        .max();
    let width = (right + label_width).max(MARGIN + legend_width.unwrap_or(0)) + MARGIN;
    let height = bottom + MARGIN + LEGEND_LINE * legend.len();
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="serif" font-size="13">
<title>The dual graph of a log-resolution</title>
<rect width="{width}" height="{height}" fill="white"/>"#
    )?;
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
        let [x, y] = at(index);
        let ink = if node.is_vertex() {
            "black"
        } else {
            colour(node)
        };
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
            let angle = (y - y1).atan2(x - x1).to_degrees();
            writeln!(
                out,
                r#"<path d="M2 0 L-9 4 L-9 -4 Z" fill="{ink}" transform="translate({x} {y}) rotate({angle:.1})"/>"#
            )?;
        }
    }
    for node in nodes {
        let ([x, y], ink) = (place(node), colour(node));
        if node.is_vertex() {
            let (radius, fill) = if node.shape == Shape::Hollow {
                (5, "white")
            } else {
                (4, ink)
            };
            writeln!(
                out,
                r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="{ink}" stroke-width="1.5"/>"#
            )?;
        }
        if node.is_marked && node.is_vertex() {
            writeln!(
                out,
                r#"<circle cx="{x}" cy="{y}" r="8" fill="none" stroke="{ink}"/>"#
            )?;
        }
        if !node.label.is_empty() {
            let label = node.label.replace('-', "−");
            writeln!(
                out,
                r#"<text x="{}" y="{}" fill="{ink}">{label}</text>"#,
                x + 5,
                y - 9
            )?;
        }
    }
    for (index, line) in legend.iter().enumerate() {
        let y = bottom + MARGIN + LEGEND_LINE * index;
        writeln!(
            out,
            r#"<g font-size="11"><text x="{MARGIN}" y="{y}">{line}</text></g>"#
        )?;
    }
    writeln!(out, "</svg>")
}
