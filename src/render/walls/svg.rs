//! The walls as an SVG image. The shape of each region has its index as `data-region`.

use std::io::Write;

use super::axes::{TYPE, upright_width};
use super::diagram::Diagram;
use super::key::{Key, Phrase};
use super::segments::{At, SIDE};
use super::typeset;
use crate::error::Result;
use crate::render::format::Written;
use crate::render::words::join;

/// The room around the box for the arrows, the labels outside it, and the first axis.
const MARGIN: f64 = 34.0;
const PADDING: f64 = 8.0;
const KEY_TYPE: f64 = 7.5;
const KEY_LINE: f64 = 10.5;
/// The pixels to a point.
const ZOOM: f64 = 2.0;

/// The origin of the image's coordinates is that of the box, and its second axis points down.
fn place(At { x, y }: At) -> String {
    format!("{x:.2} {:.2}", 0.0 - y)
}

fn path(corners: &[At]) -> String {
    format!("M{}", join(corners.iter().copied().map(place), "L"))
}

fn regions(diagram: &Diagram, out: &mut dyn Write) -> Written {
    writeln!(out, r#"<g fill="white">"#)?;
    for (number, shape) in diagram
        .shapes
        .iter()
        .enumerate()
        .filter(|(_, shape)| !shape.polygons.is_empty())
    {
        let data = join(shape.polygons.iter().map(|corners| path(corners) + "Z"), "");
        let fill = if number == 0 && diagram.has_polytope {
            r##" fill="#d9d9ff""##
        } else {
            ""
        };
        writeln!(out, r#"<path data-region="{number}"{fill} d="{data}"/>"#)?;
    }
    // What has no area gets an invisible stroke, so that it can be chosen too.
    writeln!(
        out,
        r#"</g><g fill="none" stroke="white" stroke-opacity="0" stroke-width="5" stroke-linecap="round">"#
    )?;
    for (number, shape) in diagram
        .shapes
        .iter()
        .enumerate()
        .filter(|(_, shape)| shape.polygons.is_empty())
    {
        let data = join(shape.paths.iter().map(|corners| path(corners) + "h0"), "");
        writeln!(out, r#"<path data-region="{number}" d="{data}"/>"#)?;
    }
    Ok(writeln!(out, "</g>")?)
}

fn axes(diagram: &Diagram, out: &mut dyn Write) -> Written {
    let end = SIDE + 20.0;
    let mut strokes = format!("M0 -{end}V0H{end}m-4 -2l4 2l-4 2M0 -{end}m-2 4l2 -4l2 4");
    writeln!(out, r#"<g font-size="{TYPE}" text-anchor="middle">"#)?;
    for tick in &diagram.ticks[0] {
        let (x, value) = (tick.place, &tick.value);
        strokes += &format!("M{x:.2} 0v2.5");
        if value.is_integer() {
            writeln!(out, r#"<text x="{x:.2}" y="13.9">{value}</text>"#)?;
        } else {
            let width = upright_width(value);
            strokes += &format!("m{:.2} 9h{width:.2}", -width / 2.0);
            let (above, below) = (value.numer(), value.denom());
            writeln!(
                out,
                r#"<text x="{x:.2}" y="10">{above}</text><text x="{x:.2}" y="17.8">{below}</text>"#
            )?;
        }
    }
    for tick in &diagram.ticks[1] {
        let (y, value) = (0.0 - tick.place, &tick.value);
        strokes += &format!("M0 {y:.2}h-2.5");
        writeln!(
            out,
            r#"<text x="-4.5" y="{:.2}" text-anchor="end">{value}</text>"#,
            y + 2.4
        )?;
    }
    writeln!(out, "</g>")?;
    for (index, x, y) in [(1, end + 3.0, 2.5), (2, -4.0, -end - 5.0)] {
        writeln!(
            out,
            r#"<text x="{x}" y="{y}" font-size="10"><tspan font-style="italic">c</tspan><tspan font-size="7" dy="2">{index}</tspan></text>"#
        )?;
    }
    Ok(writeln!(
        out,
        r#"<path d="{strokes}" fill="none" stroke="black" stroke-width="0.45"/>"#
    )?)
}

/// The lines of the key so far.
struct Text {
    left: f64,
    width: f64,
    /// The baseline of the last one.
    bottom: f64,
    markup: String,
}

impl Text {
    fn cell(&mut self, indent: f64, glyphs: &[typeset::Glyph]) {
        let (x, y, content) = (
            self.left + indent,
            self.bottom,
            typeset::markup(glyphs, KEY_TYPE),
        );
        self.markup += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{content}</text>\n");
    }

    fn paragraph(&mut self, phrase: &Phrase) -> Result<()> {
        const HANGING: f64 = 10.0;
        let glyphs = typeset::glyphs(phrase)?;
        for (index, line) in typeset::lines(&glyphs, (self.width - HANGING) / KEY_TYPE)
            .into_iter()
            .enumerate()
        {
            self.bottom += KEY_LINE;
            self.cell(if index == 0 { 0.0 } else { HANGING }, line);
        }
        Ok(())
    }

    fn key(&mut self, key: &Key) -> Result<()> {
        key.caption
            .iter()
            .try_for_each(|phrase| self.paragraph(phrase))?;
        self.bottom += KEY_LINE / 3.0;
        self.paragraph(&key.heading)?;
        let entries = key
            .entries
            .iter()
            .map(|entry| typeset::glyphs(entry))
            .collect::<Result<Vec<_>>>()?;
        let widths = Vec::from_iter(entries.iter().map(|entry| KEY_TYPE * typeset::width(entry)));
        for row in Key::rows(&widths, self.width) {
            if let [only] = &key.entries[row.entries.clone()] {
                self.paragraph(only)?;
                continue;
            }
            self.bottom += KEY_LINE;
            for (column, entry) in entries[row.entries].iter().enumerate() {
                self.cell(column as f64 * self.width / row.columns as f64, entry);
            }
        }
        key.definitions
            .iter()
            .try_for_each(|phrase| self.paragraph(phrase))
    }
}

pub fn write(diagram: &Diagram, out: &mut dyn Write) -> Written {
    let left = -diagram.left_margin().max(12.0) - 5.0;
    let mut text = Text {
        left,
        width: SIDE + MARGIN - left,
        bottom: MARGIN - 10.0,
        markup: String::new(),
    };
    diagram.key.iter().try_for_each(|key| text.key(key))?;
    let (x, y) = (left - PADDING, -SIDE - MARGIN);
    let (width, height) = (
        (text.width + 2.0 * PADDING).ceil(),
        (text.bottom + PADDING - y).ceil(),
    );
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}" viewBox="{x} {y} {width} {height}" font-family="'Times New Roman', Times, 'Liberation Serif', serif">
<title>The walls of mixed multiplier ideals</title>
<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="white"/>"#,
        ZOOM * width,
        ZOOM * height
    )?;
    regions(diagram, out)?;
    writeln!(out, r#"<g pointer-events="none">"#)?;
    writeln!(
        out,
        r##"<path d="M{SIDE} 0V-{SIDE}H0" fill="none" stroke="#999" stroke-width="0.3" stroke-dasharray="3"/>"##
    )?;
    let walls = join(diagram.walls.iter().map(|ends| path(ends)), "\n");
    writeln!(
        out,
        r#"<path fill="none" stroke="black" stroke-width="{:.2}" stroke-linecap="round" d="{walls}"/>"#,
        diagram.pen
    )?;
    axes(diagram, out)?;
    for At { x, y } in diagram.dots() {
        writeln!(out, r#"<circle cx="{x:.2}" cy="{:.2}" r="1.2"/>"#, -y)?;
    }
    writeln!(out, r#"<g fill="navy" text-anchor="middle">"#)?;
    for (number, shape) in diagram.shapes.iter().enumerate() {
        if let Some(label) = shape.label {
            let (x, y, size) = (label.at.x, 0.34 * label.size - label.at.y, label.size);
            writeln!(
                out,
                r#"<text x="{x:.2}" y="{y:.2}" font-size="{size}">{number}</text>"#
            )?;
        }
    }
    writeln!(out, "</g>")?;
    if let Some(At { x, y }) = diagram.mark {
        writeln!(
            out,
            r##"<circle cx="{x:.2}" cy="{:.2}" r="2" fill="#c62828"/>"##,
            -y
        )?;
    }
    Ok(writeln!(
        out,
        "</g>\n<g font-size=\"{KEY_TYPE}\" xml:space=\"preserve\">\n{}</g>\n</svg>",
        text.markup
    )?)
}
