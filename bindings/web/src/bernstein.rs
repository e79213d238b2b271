//! The roots of the Bernstein-Sato polynomial.

use mult_ideals::{Answer, BernsteinRoot, Question};
use serde_json::{Value, json};

use crate::fault::{Outcome, unexpected};
use crate::study::Study;

pub fn roots(study: &Study) -> Outcome<Value> {
    let Answer::Bernstein(roots) = study.ask(Question::Bernstein)?.answer else {
        return Err(unexpected());
    };
    let entry = |root: &BernsteinRoot| {
        json!({
            "value": root.value.to_string(),
            "multiplicity": root.multiplicity.to_string(),
            "is_jumping": root.jumping,
        })
    };
    Ok(roots.iter().map(entry).collect())
}
