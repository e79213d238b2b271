//! The Puiseux series of each branch.

use mult_ideals::{Answer, PuiseuxBranch, Question};
use serde_json::{Value, json};

use crate::fault::{Outcome, unexpected};
use crate::formula::Formula;
use crate::name::Name;
use crate::query::Piece;
use crate::study::Study;
use crate::understood::formulas;

/// The most branches that are shown. An export has the rest.
const ROWS: usize = 50;

/// Asks for the order that was typed.
pub fn question(study: &Study) -> Outcome<Question> {
    let read = |typed: Piece<'_>| {
        let order = typed.text.trim().parse();
        order.map_err(|_| typed.refuse("give the order as a whole number, such as 20"))
    };
    let order = study.query.get(Name::Order).map(read).transpose()?;
    Ok(Question::Branches(order))
}

pub fn list(study: &Study) -> Outcome<Value> {
    let report = study.ask(question(study)?)?;
    let Answer::Branches(all) = &report.answer else {
        return Err(unexpected());
    };
    let known = report.input.field().len();
    let entry = |branch: &PuiseuxBranch| -> Outcome<Value> {
        let arrows = branch.components.components().iter();
        Ok(json!({
            "arrows": Vec::from_iter(arrows.map(ToString::to_string)),
            "factor": Formula::polynomial(&branch.factor),
            "exponent": branch.exponent.to_string(),
            "parametrisation": branch.parametrisation(),
            "series": branch.series(),
            "where": formulas(branch.field.get(known..).unwrap_or_default()),
        }))
    };
    Ok(json!({
        "branches": all.iter().take(ROWS).map(entry).collect::<Outcome<Vec<_>>>()?,
        "more": all.len().saturating_sub(ROWS),
    }))
}
