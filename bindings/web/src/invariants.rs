//! The invariants at the point, as formulas.

use mult_ideals::value::Line;
use mult_ideals::{Answer, Question, Report, TypedFactor};
use serde_json::{Value, json};

use crate::fault::{Fault, Outcome, unexpected};
use crate::formula::Formula;
use crate::study::Study;

/// Asks for the invariants with these keys, or else for all that need no request.
pub fn question(only: Option<&[String]>) -> Outcome<Question> {
    let named = |keys: &[String]| keys.iter().map(|key| key.parse()).collect();
    Ok(Question::Invariants {
        only: only.map(named).transpose()?,
        chain: None,
    })
}

/// The lines that the program's table has.
pub fn list(study: &Study, only: Option<&[String]>) -> Outcome<Value> {
    let report = study.ask(question(only)?)?;
    let Answer::Invariants(all, _) = &report.answer else {
        return Err(unexpected());
    };
    let entry = |Line { key, title, value }| -> Outcome<Value> {
        let omitted = all.omitted.iter().find(|omitted| omitted.0.key() == key);
        let omitted = omitted.map(|(_, error)| Fault::from(error.clone()));
        let value = Formula::of_any(value.filter(|_| omitted.is_none()))?;
        Ok(json!({ "key": key, "title": title, "value": value, "omitted": omitted }))
    };
    let mut entries = Vec::new();
    for line in report.answer_lines() {
        let has_variables = line.key == "multivariable_alexander";
        entries.push(entry(line)?);
        if has_variables {
            entries.extend(variables(&report)?);
        }
    }
    Ok(entries.into())
}

/// The typed factor of each variable of the Alexander polynomial, if there are several to tell apart.
fn variables(report: &Report) -> Outcome<Vec<Value>> {
    let exceptional = (report.place.resolution()).map_or(0, |it| it.self_intersections().len());
    let entry = |factor: &TypedFactor| {
        let arrows = factor.components.components().iter();
        let names =
            Vec::from_iter(arrows.map(|arrow| format!("t{}", arrow.number() - exceptional)));
        json!({
            "key": format!("multivariable_alexander.{}", names.concat()),
            "title": format!("factor of {}", names.join(", ")),
            "value": Formula::polynomial(&factor.polynomial),
            "omitted": null,
        })
    };
    let factors = report.factors()?;
    Ok(Vec::from_iter(
        factors.iter().filter(|_| factors.len() > 1).map(entry),
    ))
}
