//! The value of each invariant.

use std::sync::Arc;

use super::value::{Fields, Lazy, Series, Value, each};
use crate::algebra::{Integer, Rational};
use crate::invariants::{Branch, PoincareSeries, SpectralNumber, ZariskiFactor};
use crate::report::{Invariant, Invariants};

pub(super) fn invariant(all: &Invariants, key: Invariant) -> Value {
    let of_branches = |of: fn(&Branch) -> &Vec<Integer>| {
        (all.branches.as_ref())
            .map(|branches| each(branches, move |_, branch| Value::list(of(branch).clone())))
    };
    match key {
        Invariant::Lct => all.lct.clone().into(),
        Invariant::LogTerminal => all.log_terminal.into(),
        Invariant::LogCanonical => all.log_canonical.into(),
        Invariant::FundamentalCycle => all.fundamental_cycle.as_ref().into(),
        Invariant::PoincareSeries => all.poincare_series.clone().map(poincare_series).into(),
        Invariant::Multiplicity => all.multiplicity.clone().into(),
        Invariant::Branches => all.branch_count.into(),
        Invariant::Milnor => all.milnor.clone().into(),
        Invariant::Delta => all.delta.clone().into(),
        Invariant::CharacteristicExponents => {
            of_branches(|branch| &branch.characteristic_exponents).into()
        }
        Invariant::Semigroups => of_branches(|branch| &branch.semigroup).into(),
        Invariant::MultiplicitySequences => {
            of_branches(|branch| &branch.multiplicity_sequence).into()
        }
        Invariant::IntersectionNumbers => {
            let row =
                |_, row: &Vec<Option<Integer>>| Value::list(row.iter().cloned().map(Value::length));
            all.intersection_numbers
                .as_ref()
                .map(|rows| each(rows, row))
                .into()
        }
        Invariant::AlexanderPolynomial => {
            all.alexander_polynomial.clone().map(polynomial_in_t).into()
        }
        Invariant::Spectrum => all.spectrum.as_ref().map(spectrum).into(),
        Invariant::Type => all.simple_type.map(|name| name.to_string()).into(),
        Invariant::HilbertSamuel => all.hilbert_samuel.clone().into(),
        Invariant::Colength => all.colength.clone().into(),
        Invariant::ZariskiFactors => {
            let factor = |_, factor: &ZariskiFactor| -> Fields {
                vec![
                    ("component", factor.component.into()),
                    ("exponent", factor.exponent.clone().into()),
                    ("divisor", (&factor.divisor).into()),
                ]
            };
            all.zariski_factors
                .as_ref()
                .map(|factors| each(factors, factor))
                .into()
        }
        Invariant::Degree => all.degree.into(),
        Invariant::Components => all.components.into(),
        Invariant::Genus => all.genus.clone().into(),
        Invariant::Superabundances => all.superabundances.clone().map(Value::list).into(),
    }
}

fn polynomial_in_t(coefficients: Arc<Vec<Integer>>) -> Value {
    let length = coefficients.len();
    let term = move |k: usize| {
        (
            Rational::from(Integer::from(length - 1 - k)),
            coefficients[length - 1 - k].clone(),
        )
    };
    Value::Series(Series {
        terms: Lazy::new(length, term),
        has_denominator: false,
    })
}

fn poincare_series(series: Arc<PoincareSeries>) -> Value {
    let (length, shared) = (series.numerator.len(), Arc::clone(&series));
    let terms = Lazy::new(length, move |k| shared.numerator[k].clone());
    let term = move |k: usize| -> Fields {
        let (exponent, coefficient) = series.numerator[k].clone();
        vec![
            ("exponent", exponent.into()),
            ("coefficient", coefficient.into()),
        ]
    };
    let data = vec![
        ("numerator", Value::lazy(length, term)),
        ("denominator", Series::DENOMINATOR.into()),
    ];
    Value::either(
        Value::Series(Series {
            terms,
            has_denominator: true,
        }),
        data,
    )
}

fn spectrum(numbers: &Arc<Vec<SpectralNumber>>) -> Value {
    let repeated = |_, number: &SpectralNumber| match &number.multiplicity {
        once if *once == Integer::ONE => number.value.to_string(),
        times => format!("{} ({times} times)", number.value),
    };
    let record = |_, number: &SpectralNumber| -> Fields {
        vec![
            ("value", number.value.clone().into()),
            ("multiplicity", number.multiplicity.clone().into()),
        ]
    };
    Value::either(each(numbers, repeated), each(numbers, record))
}
