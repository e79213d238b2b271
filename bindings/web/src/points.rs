//! The singular points of the whole curve or surface, each with the way to get there.

use std::collections::BTreeMap;

use mult_ideals::{Answer, Coordinate, Input, Place, Polynomial, SingularPoint, SurfacePoint};
use serde_json::{Value, json};

use crate::fault::{Fault, Outcome, unexpected};
use crate::formula::Formula;
use crate::name::Name;
use crate::study::Study;
use crate::understood::{formulas, is_projective};

fn joined(items: &[impl ToString], separator: &str) -> String {
    Vec::from_iter(items.iter().map(ToString::to_string)).join(separator)
}

/// The input whose points are listed.
struct Whole<'a> {
    study: &'a Study,
    input: &'a Input,
    field: Vec<Polynomial>,
    is_projective: bool,
}

impl Whole<'_> {
    /// The boxes that spell the input out in the letters of its field.
    fn spelled(&self) -> [(Name, String); 4] {
        let equations = match self.input.surface_ideals() {
            [surface, ..] => (Name::Surface, joined(&surface.equations(), ", ")),
            [] => (Name::Text, joined(&self.input.generators().concat(), ", ")),
        };
        [
            equations,
            (Name::Vars, joined(self.input.variables(), ", ")),
            (Name::Field, joined(&self.field, ", ")),
            (Name::Let, String::new()),
        ]
    }

    /// The place of a point with these homogeneous coordinates, and what to type to work there.
    fn place(
        &self,
        point: &[Coordinate],
        field: &[Polynomial],
        at_infinity: bool,
    ) -> Outcome<Value> {
        let is_homogeneous = self.is_projective || at_infinity;
        let coordinates = &point[..point.len() - usize::from(!is_homogeneous)];
        let (further, separator) = (
            &field[self.field.len()..],
            if is_homogeneous { ":" } else { "," },
        );
        let mut boxes = BTreeMap::from([
            (Name::Point, joined(coordinates, separator)),
            (Name::Where, joined(further, ", ")),
        ]);
        let is_rational =
            |c: &Coordinate| c.denominator.is_none() && c.numerator.rational().is_some();
        // The text itself made a part of the field, as with sqrt(2). The point needs that by its letter.
        if self.field.len() != self.study.query.list(Name::Field).len()
            && !coordinates.iter().all(is_rational)
        {
            boxes.extend(self.spelled());
        }
        let coordinates = coordinates.iter().cloned().map(Formula::of);
        Ok(json!({
            "coordinates": coordinates.collect::<Result<Vec<_>, _>>()?,
            "is_homogeneous": is_homogeneous,
            "where": formulas(further),
            "boxes": boxes,
        }))
    }

    fn of_curve(&self, point: &SingularPoint) -> Outcome<Value> {
        let text = |number: &Option<_>| number.as_ref().map(ToString::to_string);
        Ok(json!({
            "place": self.place(&point.point, &point.field, point.at_infinity)?,
            "count": point.count.to_string(),
            "type": point.simple_type.map(|name| name.to_string()),
            "multiplicity": text(&point.multiplicity),
            "branches": point.branches.map(|count| count.to_string()),
            "milnor": text(&point.milnor),
            "delta": text(&point.delta),
            "hilbert_samuel": text(&point.hilbert_samuel),
            "colength": text(&point.colength),
            "lct": point.lct.to_string(),
        }))
    }

    fn of_surface(&self, point: &SurfacePoint) -> Outcome<Value> {
        let coordinates = point.point.clone().map(Coordinate::from);
        Ok(json!({
            "place": self.place(&coordinates, &point.field, point.at_infinity)?,
            "count": point.count.to_string(),
            "type": point.surface_type.as_ref().map(ToString::to_string),
            "multiplicity": point.multiplicity.to_string(),
            "milnor": point.milnor.to_string(),
            "tjurina": point.tjurina.to_string(),
        }))
    }
}

pub fn list(study: &Study) -> Outcome<Value> {
    let report = study.points()?;
    let Answer::Points(curve) = &report.answer else {
        return Err(unexpected());
    };
    let whole = Whole {
        study,
        input: &report.input,
        field: report.input.field(),
        is_projective: is_projective(&report.input),
    };
    let points: Outcome<Vec<_>> = match &report.place {
        Place::Surface(all) => all.iter().map(|point| whole.of_surface(point)).collect(),
        _ => report
            .points()
            .iter()
            .map(|point| whole.of_curve(point))
            .collect(),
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
        "is_projective": whole.is_projective,
        "is_surface": !report.input.surface_ideals().is_empty(),
        "field": formulas(&whole.field),
        "points": points?,
    }))
}
