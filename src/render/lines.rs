//! An answer for people: what belongs to the input, with the most wanted first.

use std::collections::BTreeMap;

use super::fields;
use super::words::title;
use crate::plane::CurveFactor;
use crate::report::{Answer, Invariant, Report};
use crate::value::{Fields, Line, Value};

/// The invariants in the order that people see. One that is not here comes before the last.
const ORDER: &str = "degree components genus type arnold_type lct multiplicity branches milnor \
    tjurina delta hilbert_samuel ideal_colength colength zariski_factors characteristic_exponents \
    semigroups multiplicity_sequences intersection_numbers alexander_polynomial alexander_factors \
    multivariable_alexander superabundances spectrum topological_zeta poincare_series \
    log_terminal log_canonical fundamental_cycle surface";

fn rank(key: &str) -> (usize, bool) {
    let keys = || ORDER.split_whitespace();
    let place = keys().position(|known| known == key);
    (place.unwrap_or(keys().count() - 1), place.is_some())
}

/// Whether an invariant says anything about this input, beside the others.
fn belongs(key: &str, all: &Fields, report: &Report) -> bool {
    let get = |key: &str| {
        let value = all.iter().find(|field| field.0 == key);
        value.map_or(&Value::Absent, |field| field.1.for_people())
    };
    let is_smooth = (report.place.resolution()).is_none_or(|resolution| resolution.is_smooth());
    match (key, get(key)) {
        ("lct", _) => true,
        (_, Value::Absent) => false,
        ("fundamental_cycle", _) => !is_smooth,
        ("log_terminal" | "log_canonical", _) => {
            !is_smooth && matches!(get("surface"), Value::Absent)
        }
        ("intersection_numbers", Value::List(rows)) => rows.length > 1,
        ("arnold_type", name) => name.text().ok() != get("type").text().ok(),
        _ => true,
    }
}

/// Whether the ideal only stands for the surface, as its maximal ideal or its fundamental cycle.
fn is_about_its_surface(report: &Report) -> bool {
    match (report.input.surface_ideals(), report.place.resolution()) {
        ([ideal], _) => ideal.generators.is_empty(),
        (_, resolution) => resolution.is_some_and(|one| one.divisor() == one.fundamental_cycle()),
    }
}

/// The title of an invariant. The colength of two curves in the plane has one of its own.
fn name(invariant: Invariant, report: &Report) -> String {
    match (invariant, report.input.ideals()) {
        (Invariant::IdealColength, [ideal]) if ideal.polynomials().len() == 2 => {
            "intersection multiplicity".into()
        }
        _ => invariant.title(),
    }
}

fn push(key: String, name: String, value: &Value, lines: &mut Vec<Line>) {
    let value = value.for_people();
    let (value, parts) = match value {
        Value::Record(parts) => (None, &parts[..]),
        _ => (Some(value.clone()), &[][..]),
    };
    lines.push(Line {
        key: key.clone(),
        title: name,
        value,
    });
    // What is absent from a record is not determined, which "none" would deny.
    for (part, value) in parts.iter().filter(|part| !matches!(part.1, Value::Absent)) {
        // Its heading has said whose it is.
        let name = title(part).trim_end_matches(&format!(" {key}")).into();
        push(format!("{key}.{part}"), name, value, lines);
    }
}

impl Report {
    /// The keys and the titles of the invariants that its input has, and that all of them leave out.
    pub(super) fn on_request(&self) -> Vec<(&'static str, String)> {
        let (Answer::Invariants(all, _), Some(resolution)) =
            (&self.answer, self.place.resolution())
        else {
            return Vec::new();
        };
        let is_curve = !self.input.ideals().is_empty() && all.milnor.is_some();
        let has_equations = !self.input.variables().is_empty();
        let further = [
            (Invariant::Tjurina, is_curve),
            (Invariant::Bernstein, is_curve),
            (
                Invariant::IdealColength,
                has_equations
                    && all.hilbert_samuel.is_some()
                    && !self
                        .input
                        .surface_ideals()
                        .iter()
                        .any(|ideal| ideal.generators.is_empty()),
            ),
            (Invariant::ProximityMatrix, resolution.is_smooth()),
        ];
        let is_missed = !all.are_chosen && !resolution.self_intersections().is_empty();
        (further.into_iter().filter(|one| one.1 && is_missed))
            .map(|(invariant, _)| (invariant.key(), name(invariant, self)))
            .collect()
    }

    /// The answer for people, but for its jumps, regions and points.
    #[doc(hidden)]
    pub fn answer_lines(&self) -> Vec<Line> {
        let omitted = BTreeMap::from_iter(fields::omitted(self).into_iter().flatten());
        let mut all = fields::answer(self);
        for (key, value) in &mut all {
            if let Some(reason) = omitted.get(key) {
                *value = Value::list(["omitted".into(), reason.clone()]);
            }
        }
        let mut shown = Vec::from_iter(&all);
        if let Answer::Points(Some(curve)) = &self.answer {
            // The one component of an irreducible curve is the input, and a limit is named already.
            let is_whole = |factor: &CurveFactor| factor.degree == curve.degree;
            shown.retain(|field| field.0 != "factors" || !curve.factors.iter().all(is_whole));
        }
        if matches!(&self.answer, Answer::Invariants(invariants, _) if !invariants.are_chosen) {
            shown.retain(|field| belongs(field.0, &all, self));
            let is_first = |key| key == "surface" && is_about_its_surface(self);
            shown.sort_by_key(|field| (!is_first(field.0), rank(field.0)));
        }
        let mut lines = Vec::new();
        for &(key, ref value) in shown {
            let name = match (&self.answer, Invariant::named(key)) {
                (Answer::Invariants(..), Some(invariant)) => name(invariant, self),
                _ => title(key),
            };
            push(key.into(), name, value, &mut lines);
        }
        lines
    }
}
