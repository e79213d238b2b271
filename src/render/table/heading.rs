//! The lines of a table that repeat its input.

use std::io::Write;

use crate::algebra::Polynomial;
use crate::ideals::{PlaneIdeal, SurfaceIdeal};
use crate::render::fields;
use crate::render::format::{Style, Written};
use crate::render::latex::typed;
use crate::render::screen::{Screen, padded};
use crate::render::words::{join, on_one_line, printable};
use crate::report::{Input, Place, Report};

/// A name, and what stands after it.
type Line = (String, String);

pub(super) fn write(
    Report { input, place, .. }: &Report,
    style: &Style<'_>,
    out: &mut dyn Write,
) -> Written {
    let mut lines = Vec::from_iter(input.name().map(|name| ("Graph".into(), printable(name))));
    let named = input.named_surface()?;
    lines.extend(
        input
            .surface_ideals()
            .first()
            .or(named.as_ref())
            .map(surface),
    );
    lines.extend(ideals(input, style.typed).filter(|_| !matches!(place, Place::Surface(_))));
    if let Some(field) = input.number_field() {
        lines.extend(fields::meanings(field).map(|text| ("Field".into(), text)));
        lines.push(point(input, place));
    }
    let width = (lines.iter()).fold(7, |width, line| width.max(line.0.len() + 2));
    for (name, text) in lines {
        Screen::from(style).hang_entries(&padded(&name, width), &text, out)?;
    }
    Ok(())
}

fn listed(polynomials: &[Polynomial], separator: &str) -> String {
    join(polynomials.iter().map(Polynomial::to_string), separator)
}

fn surface(surface: &SurfaceIdeal) -> Line {
    let equations = listed(&surface.equations(), " = ");
    let text = match surface.name() {
        Some(name) if equations.is_empty() => {
            let variables = surface.variables().join(", ");
            format!("{name}, a quotient of the ({variables})-plane")
        }
        Some(name) => format!("{name}: {equations} = 0"),
        None => format!("{equations} = 0"),
    };
    ("Surface".into(), text)
}

/// A line for each curve or ideal. The first is shown as it was typed, if that is plain and shorter.
fn ideals(input: &Input, text: Option<&str>) -> impl Iterator<Item = Line> {
    let line = move |(index, generators): (usize, Vec<Polynomial>)| {
        let reduced = input.ideals().get(index).map(|ideal| ideal.products.len());
        let name = match (input, reduced.unwrap_or(generators.len())) {
            _ if input.is_mixed() => format!("a{}", index + 1),
            (Input::Quotient(_), _) if index == 1 => "Over".into(),
            (_, 1) => "Curve".into(),
            _ => "Ideal".into(),
        };
        let understood = listed(&generators, ", ");
        let text = text.filter(|text| index == 0 && text.len() < understood.len());
        let text = text.filter(|text| typed::latex(text, &fields::letters(input)).is_some());
        let line = (name, text.map_or(understood, on_one_line));
        match input
            .ideals()
            .get(index)
            .filter(|ideal| ideal.parametrised.is_some())
        {
            Some(curve) => parametrised(curve, line),
            None => vec![line],
        }
    };
    input.generators().into_iter().enumerate().flat_map(line)
}

/// A line for each branch of a curve, and then one for its equation if that is short.
fn parametrised(curve: &PlaneIdeal, (name, _): Line) -> Vec<Line> {
    const SHORT: usize = 140;
    let (variables, equation) = (curve.variables(), curve.to_string());
    let branch =
        |[x, y]: &[Polynomial; 2]| format!("{} = {x}, {} = {y}", variables[0], variables[1]);
    let branches = curve.parametrisations();
    let texts = (branches.iter().map(branch))
        .chain((equation.len() <= SHORT).then(|| format!("on {equation} = 0")));
    let names = [name].into_iter().chain(std::iter::repeat(String::new()));
    names.zip(texts).collect()
}

fn point(input: &Input, place: &Place) -> Line {
    let variables = input.variables().join(input.separator());
    let projective = (input.ideals().first()).filter(|ideal| ideal.is_projective());
    let kind = if input.is_projective() {
        "projective"
    } else {
        "affine"
    };
    match place {
        Place::Global(_) => return ("Plane".into(), format!("{kind}, ({variables})")),
        Place::Surface(_) => {
            let variables = input
                .variables()
                .join(if input.is_projective() { ":" } else { ", " });
            return ("Space".into(), format!("{kind}, ({variables})"));
        }
        _ => {}
    }
    let point = listed(&input.point_or_origin(), input.separator());
    let chart = projective.map_or(String::new(), |ideal| {
        format!(", in the chart {} = 1", ideal.variables()[ideal.chart()])
    });
    ("Point".into(), format!("({variables}) = ({point}){chart}"))
}
