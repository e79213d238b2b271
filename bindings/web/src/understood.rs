//! The input as it was read.

use mult_ideals::{Input, PlaneIdeal, Polynomial, SurfaceIdeal};
use serde_json::{Value, json};

use crate::fault::Outcome;
use crate::formula::Formula;
use crate::query::Kind;
use crate::reading;
use crate::study::Study;

pub fn joined(items: &[impl ToString], separator: &str) -> String {
    Vec::from_iter(items.iter().map(ToString::to_string)).join(separator)
}

pub fn formulas(polynomials: &[Polynomial]) -> Vec<Formula> {
    polynomials.iter().map(Formula::polynomial).collect()
}

pub fn is_projective(input: &Input) -> bool {
    input.ideals().iter().any(PlaneIdeal::is_projective)
        || (input.surface_ideals().iter()).any(SurfaceIdeal::is_projective)
}

/// The ideals, and the ring and the point that they share.
pub fn equations(input: &Input) -> Option<Value> {
    input.variables().first()?;
    let surface = |ideal: &SurfaceIdeal| {
        let is_maximal = ideal.polynomials().is_empty();
        let equations = formulas(&ideal.equations());
        json!({ "name": ideal.name(), "equations": equations, "is_maximal": is_maximal })
    };
    let radical = |(letter, radicand, index): &(Polynomial, Polynomial, u32)| {
        let [letter, radicand] = [letter, radicand].map(Formula::polynomial);
        json!({ "letter": letter, "radicand": radicand, "index": index.to_string() })
    };
    let ideals = input.generators();
    Some(json!({
        "ideals": Vec::from_iter(ideals.iter().map(|generators| Formula::ideal(generators))),
        "branches": Vec::from_iter(reading::parametrisations(input).iter().map(|pair| formulas(pair))),
        "surface": input.surface_ideals().first().map(surface),
        "variables": input.variables(),
        "is_projective": is_projective(input),
        "field": formulas(&input.field()),
        "radicals": Vec::from_iter(input.radicals().iter().map(radical)),
        "point": input.point().as_deref().map(formulas),
        "at": input.point().map(|point| joined(&point, ",")),
    }))
}

pub fn describe(study: &Study) -> Outcome<Value> {
    study.range()?;
    let divisors = match study.input() {
        Input::MixedGraph { resolution, .. } => resolution.divisors().len(),
        _ => 1,
    };
    let name = match study.input() {
        Input::Graph { name, .. } if study.kind != Kind::Graph => Some(name),
        _ => None,
    };
    Ok(json!({
        "name": name,
        "kind": study.kind,
        "is_forced": reading::is_forced(&study.query)?,
        "equations": study.equations().and_then(equations),
        "divisors": divisors,
    }))
}
