//! An Enriques diagram as an SVG image.

use std::io::Write;

use super::diagram::Diagram;
use super::layout::Edge;
use crate::error::Result;
use crate::render::chord::Point;
use crate::render::format::Written;
use crate::render::picture::Shape;
use crate::render::svg::{self, CHARACTER, MARGIN};
use crate::value::Value;

pub fn write(
    Diagram {
        marks,
        size,
        legend,
    }: &Diagram,
    out: &mut dyn Write,
) -> Written {
    let text = |labels: &[Value]| Value::list(labels.to_vec()).joined(", ", Value::text);
    let labels = marks.iter().map(|mark| text(&mark.labels));
    let labels = labels.collect::<Result<Vec<_>>>()?;
    let widest = |texts: &mut dyn Iterator<Item = &String>| {
        CHARACTER * texts.map(|text| text.chars().count()).max().unwrap_or(0)
    };
    let left = widest(&mut marks.iter().map(|mark| &mark.multiplicity));
    let right = widest(&mut labels.iter());
    let unit = (left.max(right) + 24).max(56) as f64;
    let place = |[x, y]: Point| [(MARGIN + left) as f64 + unit * x, MARGIN as f64 + unit * y];
    let [x, y] = place(*size).map(|length| length as usize);
    let corner = [x + right, y + MARGIN / 2];
    svg::framed("An Enriques diagram", corner, legend, out, |out| {
        for mark in marks {
            let Some((parent, edge)) = mark.from else {
                continue;
            };
            let ([x0, y0], [x, y]) = (place(marks[parent].at), place(mark.at));
            let ink = svg::colour(mark.is_marked && mark.shape == Shape::Arrow);
            let course = match edge {
                Edge::Line => "L".into(),
                Edge::Curve(controls) => {
                    let [[x1, y1], [x2, y2]] = controls.map(place);
                    format!("C{x1:.1} {y1:.1} {x2:.1} {y2:.1} ")
                }
            };
            writeln!(
                out,
                r#"<path d="M{x0:.1} {y0:.1} {course}{x:.1} {y:.1}" fill="none" stroke="{ink}" stroke-width="1.3"/>"#
            )?;
        }
        for (mark, label) in marks.iter().zip(&labels) {
            let at @ [x, y] = place(mark.at).map(|length| (10.0 * length).round() / 10.0);
            match mark.shape {
                Shape::Arrow => svg::arrowhead(at, 0.0, svg::colour(mark.is_marked), out)?,
                shape => svg::vertex(at, shape, mark.is_marked, out)?,
            }
            for (look, [dx, dy], text) in [
                (r#"text-anchor="end""#, [-4.0, -7.0], &mark.multiplicity),
                (r##"font-size="10" fill="#666""##, [6.0, 14.0], label),
            ] {
                let (x, y, text) = (x + dx, y + dy, text.replace('-', "−"));
                if !text.is_empty() {
                    writeln!(out, r#"<text x="{x:.1}" y="{y:.1}" {look}>{text}</text>"#)?;
                }
            }
        }
        Ok(())
    })?;
    Ok(())
}
