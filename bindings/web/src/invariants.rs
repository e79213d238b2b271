//! The invariants at the point, as formulas.

use mult_ideals::value::Line;
use mult_ideals::{Answer, Question};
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
    let entry = |Line { key, title, value }| {
        let omitted = all.omitted.iter().find(|omitted| omitted.0.key() == key);
        let omitted = omitted.map(|(_, error)| Fault::from(error.clone()));
        let value = Formula::of_any(value.filter(|_| omitted.is_none()))?;
        Ok(json!({ "key": key, "title": title, "value": value, "omitted": omitted }))
    };
    report.answer_lines().into_iter().map(entry).collect()
}
