//! The singular points of the whole curve, each with the way to get there.

use std::collections::BTreeMap;

use mult_ideals::{Answer, Coordinate, PlaneIdeal, Question, SingularPoint};
use serde_json::{Value, json};

use crate::fault::{Fault, Outcome, unexpected};
use crate::formula::Formula;
use crate::name::Name;
use crate::study::Study;
use crate::understood::formulas;

fn joined(items: &[impl ToString], separator: &str) -> String {
    Vec::from_iter(items.iter().map(ToString::to_string)).join(separator)
}

/// What to type in the boxes to work at a point.
fn boxes(
    study: &Study,
    ideal: &PlaneIdeal,
    coordinates: &[Coordinate],
    point: &SingularPoint,
) -> BTreeMap<Name, String> {
    let field = ideal.field();
    let separator = if coordinates.len() == 3 { ":" } else { "," };
    let mut boxes = BTreeMap::from([
        (Name::Point, joined(coordinates, separator)),
        (Name::Where, joined(&point.field[field.len()..], ", ")),
    ]);
    let is_rational = |c: &Coordinate| c.denominator.is_none() && c.numerator.rational().is_some();
    // The text itself made a part of the field, as with sqrt(2). The point needs that by its letter.
    if field.len() != study.query.list(Name::Field).len() && !coordinates.iter().all(is_rational) {
        boxes.extend([
            (Name::Text, joined(&ideal.polynomials(), ", ")),
            (Name::Vars, joined(ideal.variables(), ", ")),
            (Name::Field, joined(&field, ", ")),
            (Name::Let, String::new()),
        ]);
    }
    boxes
}

pub fn list(study: &Study) -> Outcome<Value> {
    let report = study.ask(Question::Points)?;
    let ideal = report.input.equations("singular points")?;
    let Answer::Points(curve) = &report.answer else {
        return Err(unexpected());
    };
    let entry = |point: &SingularPoint| {
        let is_affine = !ideal.is_projective() && !point.at_infinity;
        let coordinates = &point.point[..if is_affine { 2 } else { 3 }];
        let text = |number: &Option<_>| number.as_ref().map(ToString::to_string);
        let formulas_of_point = coordinates.iter().cloned().map(Formula::of);
        Ok(json!({
            "coordinates": formulas_of_point.collect::<Result<Vec<_>, _>>()?,
            "where": formulas(&point.field[ideal.field().len()..]),
            "count": point.count.to_string(),
            "type": point.simple_type.map(|name| name.to_string()),
            "multiplicity": text(&point.multiplicity),
            "branches": point.branches.map(|count| count.to_string()),
            "milnor": text(&point.milnor),
            "delta": text(&point.delta),
            "hilbert_samuel": text(&point.hilbert_samuel),
            "colength": text(&point.colength),
            "lct": point.lct.to_string(),
            "boxes": boxes(study, ideal, coordinates, point),
        }))
    };
    let curve = curve.as_ref().map(|curve| {
        json!({
            "degree": curve.degree.to_string(),
            "components": curve.components.as_ref().ok().map(ToString::to_string),
            "genus": curve.genus.as_ref().map(ToString::to_string),
        })
    });
    Ok(json!({
        "curve": curve,
        "notes": Fault::of_notes(&report.notes),
        "is_projective": ideal.is_projective(),
        "field": formulas(&ideal.field()),
        "points": report.points().iter().map(entry).collect::<Outcome<Vec<_>>>()?,
    }))
}
