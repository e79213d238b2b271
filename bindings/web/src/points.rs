//! The singular points of the whole curve or surface, each with the way to get there.

use mult_ideals::{
    Answer, Coordinate, CurveFactor, Place, Polynomial, SingularPoint, SurfacePoint,
};
use serde_json::{Value, json};

use crate::fault::{Fault, Outcome, unexpected};
use crate::formula::Formula;
use crate::study::Study;
use crate::understood::{formulas, is_projective, joined};

/// The input whose points are listed.
struct Whole {
    field: Vec<Polynomial>,
    is_projective: bool,
}

impl Whole {
    /// The place of a point with these homogeneous coordinates, and the text that chooses it.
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
        let at = joined(coordinates, separator);
        let coordinates = coordinates.iter().cloned().map(Formula::of);
        Ok(json!({
            "coordinates": coordinates.collect::<Result<Vec<_>, _>>()?,
            "is_homogeneous": is_homogeneous,
            "where": formulas(further),
            "at": at,
        "at_where": joined(further, ", "),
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
            "tjurina": text(&point.tjurina),
            "delta": text(&point.delta),
            "hilbert_samuel": text(&point.hilbert_samuel),
            "colength": text(&point.colength),
            "lct": point.lct.to_string(),
        }))
    }

    fn of_factor(&self, factor: &CurveFactor) -> Value {
        json!({
            "component": Formula::polynomial(&factor.component),
            "where": formulas(&factor.field[self.field.len()..]),
            "count": factor.count.to_string(),
            "degree": factor.degree.to_string(),
            "multiplicity": factor.multiplicity.to_string(),
        })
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

pub fn list(study: &Study, tjurina: bool) -> Outcome<Value> {
    let report = study.points(tjurina)?;
    let Answer::Points(curve) = &report.answer else {
        return Err(unexpected());
    };
    let whole = Whole {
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
            "factors": Vec::from_iter(curve.factors.iter().map(|factor| whole.of_factor(factor))),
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
