//! The input as it was read.

use mult_ideals::{Input, PlaneIdeal, Polynomial};
use serde_json::{Value, json};

use crate::fault::Outcome;
use crate::formula::Formula;
use crate::study::Study;

pub fn formulas(polynomials: &[Polynomial]) -> Vec<Formula> {
    polynomials.iter().map(Formula::polynomial).collect()
}

/// The ideals, and the ring and the point that they share.
pub fn equations(ideals: &[PlaneIdeal]) -> Option<Value> {
    let first = ideals.first()?;
    let widest = ideals.iter().max_by_key(|ideal| ideal.field().len())?;
    let radical = |(letter, radicand, index): &(Polynomial, Polynomial, u32)| {
        let [letter, radicand] = [letter, radicand].map(Formula::polynomial);
        json!({ "letter": letter, "radicand": radicand, "index": index.to_string() })
    };
    let ideal = |ideal: &PlaneIdeal| Formula::ideal(&ideal.polynomials());
    Some(json!({
        "ideals": Vec::from_iter(ideals.iter().map(ideal)),
        "variables": first.variables(),
        "field": formulas(&widest.field()),
        "radicals": Vec::from_iter(widest.radicals().iter().map(radical)),
        "point": first.point().as_deref().map(formulas),
    }))
}

pub fn describe(study: &Study) -> Outcome<Value> {
    study.range()?;
    let divisors = match study.input() {
        Input::MixedGraph { resolution, .. } => resolution.divisors().len(),
        _ => 1,
    };
    Ok(json!({
        "kind": study.kind,
        "equations": equations(study.input().ideals()),
        "divisors": divisors,
    }))
}
