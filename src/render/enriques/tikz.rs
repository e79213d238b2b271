//! An Enriques diagram as a TikZ picture. One that is too large for the page is scaled down whole.

use std::io::Write;

use super::diagram::{Diagram, Mark};
use super::layout::Edge;
use crate::error::Result;
use crate::render::chord::Point;
use crate::render::format::Written;
use crate::render::latex::{mathematics, measure};
use crate::render::picture::Shape;
use crate::render::tikz::{HEIGHT, SMALL, STYLES, WIDTH};
use crate::render::words::{decimal, join};
use crate::value::Value;

/// The points that a straight edge takes, where the labels are short.
const EASY: f64 = 28.0;

pub fn write(
    Diagram {
        marks,
        size,
        legend,
    }: &Diagram,
    out: &mut dyn Write,
) -> Written {
    let text = |mark: &Mark| Value::list(mark.labels.clone()).joined(", ", mathematics::label);
    let labels = marks.iter().map(text).collect::<Result<Vec<_>>>()?;
    let texts = labels
        .iter()
        .chain(marks.iter().map(|mark| &mark.multiplicity));
    let widest = texts.map(|text| SMALL * measure::width(&format!("${text}$")));
    let unit = (widest.fold(0.0, f64::max) + 10.0).max(EASY);
    // A label may stand out by a unit on each side.
    let scale = (WIDTH / (size[0] + 2.0))
        .min(HEIGHT / (size[1] + 2.0))
        .min(unit)
        / unit;
    let place = |at: Point| format!("({})", join(at.map(|length| decimal(length, 2)), ","));

    writeln!(out, "% Needs \\usepackage{{tikz}}.")?;
    legend
        .iter()
        .try_for_each(|line| writeln!(out, "% {line}"))?;
    let [unit, scale] = [unit * scale, scale].map(|length| decimal(length, 4));
    writeln!(
        out,
        "\\begin{{tikzpicture}}[x={unit}pt, y=-{unit}pt, >=stealth, font=\\scriptsize, every node/.style={{scale={scale}}},"
    )?;
    for (name, style) in STYLES.iter().filter(|style| style.0 != "excess") {
        writeln!(out, "    {name}/.style={{{style}}},")?;
    }
    writeln!(out, "  ]")?;
    for mark in marks {
        writeln!(
            out,
            "  \\coordinate ({}) at {};",
            mark.component,
            place(mark.at)
        )?;
        let Some((parent, edge)) = mark.from else {
            continue;
        };
        let style = match (mark.shape, mark.is_marked) {
            (Shape::Arrow, true) => "[branch, red]",
            (Shape::Arrow, false) => "[branch]",
            _ => "",
        };
        let course = match edge {
            Edge::Line => "--".into(),
            Edge::Curve(controls) => {
                format!(".. controls {} ..", join(controls.map(place), " and "))
            }
        };
        let (from, to) = (marks[parent].component, mark.component);
        writeln!(out, "  \\draw{style} ({from}) {course} ({to});")?;
    }
    for (mark, label) in marks.iter().zip(&labels) {
        let hollow = if mark.shape == Shape::Hollow {
            ", dicritical"
        } else {
            ""
        };
        let marked = if mark.is_marked { ", marked" } else { "" };
        if mark.shape != Shape::Arrow {
            writeln!(
                out,
                "  \\node[vertex{hollow}{marked}] at ({}) {{}};",
                mark.component
            )?;
        }
        for (side, text) in [
            ("above left", &mark.multiplicity),
            ("below right, gray", label),
        ] {
            if !text.is_empty() {
                writeln!(
                    out,
                    "  \\node[values, {side}] at ({}) {{${text}$}};",
                    mark.component
                )?;
            }
        }
    }
    Ok(writeln!(out, "\\end{{tikzpicture}}")?)
}
