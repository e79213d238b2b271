//! The invariants and the singular points of a report, as data.

use mult_ideals::{
    AlexanderTerm, Branch, Coordinate, Integer, Invariants, Pole, Polynomial, SingularPoint,
    SpectralNumber, ZariskiFactor, ZetaFunction,
};
use pyo3::prelude::*;

use crate::data::{Data, Object, Out, data, record};

/// The polynomial with these coefficients, of which the constant term comes first.
fn univariate(letter: &str, coefficients: &[Integer]) -> Polynomial {
    let terms = coefficients
        .iter()
        .zip(0..)
        .map(|(c, power)| (c.clone(), [power]));
    Polynomial::from_terms(&[letter], Vec::from_iter(terms).into_iter().rev())
}

fn variables(terms: &[AlexanderTerm]) -> usize {
    terms.first().map_or(0, |term| term.exponents.len())
}

fn in_several_variables(terms: &[AlexanderTerm]) -> Polynomial {
    let letters = Vec::from_iter((1..=variables(terms)).map(|index| format!("t{index}")));
    let terms = terms
        .iter()
        .map(|term| (term.coefficient.clone(), &term.exponents));
    Polynomial::from_terms(&letters, terms)
}

data! {
    SpectralNumber: |number, out| (&number.value, &number.multiplicity).data(out);
    Pole: |pole, out| (&pole.value, pole.order).data(out);
    ZariskiFactor: |factor, out| record!(out;
        component: factor.component,
        exponent: factor.exponent,
        divisor: factor.divisor,
    );
    ZetaFunction: |zeta, out| record!(out;
        numerator: univariate("s", &zeta.numerator),
        denominator: univariate("s", &zeta.denominator),
        poles: zeta.poles,
    );
    Invariants: |all, out| {
        let of_branches = |part: fn(&Branch) -> &Vec<Integer>| {
            (all.branches.as_ref()).map(|branches| Vec::from_iter(branches.iter().map(part)))
        };
        let omitted = all.omitted.iter().map(|(key, why)| (key.key().to_owned(), why.to_string()));
        record!(out;
            keys: Vec::from_iter(all.keys.iter().map(|key| key.key().to_owned())),
            omitted: Vec::from_iter(omitted),
            lct: all.lct,
            log_terminal: all.log_terminal,
            log_canonical: all.log_canonical,
            fundamental_cycle: all.fundamental_cycle,
            poincare_series: all.poincare_series.as_ref().map(|series| &series.numerator),
            multiplicity: all.multiplicity,
            branches: all.branch_count,
            milnor: all.milnor,
            delta: all.delta,
            characteristic_exponents: of_branches(|branch| &branch.characteristic_exponents),
            semigroups: of_branches(|branch| &branch.semigroup),
            multiplicity_sequences: of_branches(|branch| &branch.multiplicity_sequence),
            intersection_numbers: all.intersection_numbers,
            alexander_polynomial: all.alexander_polynomial.as_ref().map(|c| univariate("t", c)),
            multivariable_alexander:
                all.multivariable_alexander.as_ref().map(|terms| in_several_variables(terms)),
            alexander_variables: all.multivariable_alexander.as_ref().map(|terms| variables(terms)),
            spectrum: all.spectrum,
            type: all.simple_type,
            hilbert_samuel: all.hilbert_samuel,
            colength: all.colength,
            zariski_factors: all.zariski_factors,
            topological_zeta: all.topological_zeta,
            degree: all.degree,
            components: all.components,
            genus: all.genus,
            superabundances: all.superabundances,
        )
    };
    Coordinate: |coordinate, out| (&coordinate.numerator, &coordinate.denominator).data(out);
    SingularPoint: |point, out| record!(out;
        point: point.point,
        field: point.field,
        count: point.count,
        at_infinity: point.at_infinity,
        type: point.simple_type,
        multiplicity: point.multiplicity,
        branches: point.branches,
        milnor: point.milnor,
        delta: point.delta,
        hilbert_samuel: point.hilbert_samuel,
        colength: point.colength,
        lct: point.lct,
        resolution: point.resolution,
    );
}
