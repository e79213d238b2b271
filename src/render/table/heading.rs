//! The lines of a table that repeat its input.

use std::io::Write;

use crate::algebra::Polynomial;
use crate::ideals::PlaneIdeal;
use crate::render::fields;
use crate::render::format::Written;
use crate::render::screen::{Screen, padded};
use crate::render::words::{join, printable};
use crate::report::{Input, Place, Report};

pub(super) fn write(
    Report { input, place, .. }: &Report,
    screen: Screen,
    out: &mut dyn Write,
) -> Written {
    if let Some(name) = input.name() {
        screen.hang("Graph  ", &printable(name), out)?;
    }
    equations(input, screen, out)?;
    (input.ideals().first()).map_or(Ok(()), |ideal| field_and_point(ideal, place, screen, out))
}

/// A line for each curve or ideal.
fn equations(input: &Input, screen: Screen, out: &mut dyn Write) -> Written {
    for (number, ideal) in (1..).zip(input.ideals()) {
        let name = match (input, ideal.products.len()) {
            (Input::Mixed(_), _) => format!("a{number}"),
            (Input::Quotient(_), _) if number == 2 => "Over".into(),
            (_, 1) => "Curve".into(),
            _ => "Ideal".into(),
        };
        screen.hang(&padded(&name, 7), &ideal.to_string(), out)?;
    }
    Ok(())
}

fn field_and_point(
    ideal: &PlaneIdeal,
    place: &Place,
    screen: Screen,
    out: &mut dyn Write,
) -> Written {
    let text = |polynomials: Vec<Polynomial>, separator: &str| {
        join(polynomials.iter().map(Polynomial::to_string), separator)
    };
    let radicals = ideal.radicals();
    let letters = ideal
        .field
        .generators
        .iter()
        .map(|generator| ideal.field.number(&generator.value));
    let meaning = |(letter, minimal): (Polynomial, Polynomial)| match radicals
        .iter()
        .find(|radical| radical.0 == letter)
    {
        Some((_, radicand, index)) => format!("{letter} = {}", fields::radical(radicand, *index)),
        None => format!("{minimal} = 0"),
    };
    if !ideal.field.generators.is_empty() {
        screen.hang(
            "Field  ",
            &join(letters.zip(ideal.field()).map(meaning), ", "),
            out,
        )?;
    }
    let separator = if ideal.is_projective() { ":" } else { ", " };
    let variables = join(ideal.variables(), separator);
    if let Place::Global(_) = place {
        let kind = if ideal.is_projective() {
            "projective"
        } else {
            "affine"
        };
        return Ok(screen.hang("Plane  ", &format!("{kind}, ({variables})"), out)?);
    }
    let point = text(
        ideal
            .point()
            .unwrap_or_else(|| vec![Polynomial::default(); 2]),
        separator,
    );
    let chart = ideal
        .variables()
        .get(ideal.chart())
        .filter(|_| ideal.is_projective());
    let chart = chart.map_or(String::new(), |variable| {
        format!(", in the chart {variable} = 1")
    });
    Ok(screen.hang("Point  ", &format!("({variables}) = ({point}){chart}"), out)?)
}
