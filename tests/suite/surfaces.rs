//! The resolution and the generators of ideals on surfaces, against the corpus and theorems.

mod corpus;
mod formulas;
mod invariance;

use mult_ideals::{Notation, Polynomial, Rational, Singularity, SurfaceIdeal, Text};

/// An ideal on a surface. With no text it is the maximal ideal.
fn ideal_on(surface: &str, ideal: &str) -> SurfaceIdeal {
    let notation = Notation::default();
    let texts = Vec::from_iter((!ideal.is_empty()).then_some(Text::Ideal(ideal)));
    let surface = notation.surface(surface).unwrap();
    notation.on(&surface, &texts).unwrap().remove(0)
}

fn on(surface: &str, ideal: &str) -> Singularity {
    Singularity::new(ideal_on(surface, ideal))
        .unwrap_or_else(|error| panic!("{ideal} on {surface}: {error}"))
}

fn listed(polynomials: &[Polynomial]) -> String {
    Vec::from_iter(polynomials.iter().map(Polynomial::to_string)).join(", ")
}

/// The generators of J(a^c).
fn generators(singularity: &Singularity, c: &Rational) -> String {
    let divisor = singularity.resolution().multiplier_ideal(c).unwrap();
    listed(&singularity.generators(&divisor).unwrap().polynomials)
}
