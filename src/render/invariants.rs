//! The value of each invariant.

use std::sync::Arc;

use super::value::{Fields, Lazy, Series, Value, each, indexed};
use crate::algebra::{Base, Integer, Polynomial, Rational, Term};
use crate::invariants::{
    AlexanderTerm, Branch, PoincareSeries, Pole, SpectralNumber, ZariskiFactor, ZetaFunction,
};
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
        Invariant::TopologicalZeta => all.topological_zeta.as_deref().map(zeta).into(),
        Invariant::MultivariableAlexander => all
            .multivariable_alexander
            .as_ref()
            .map(|terms| in_several_variables(terms))
            .into(),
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

fn in_several_variables(terms: &[AlexanderTerm]) -> Polynomial {
    let count = terms.first().map_or(0, |term| term.exponents.len());
    let letters = Vec::from_iter(indexed('t').take(count));
    Polynomial::new(terms.iter().map(|term| {
        let powers = letters.iter().cloned().zip(term.exponents.iter().copied());
        Term::new(term.coefficient.clone().into(), powers)
    }))
}

fn polynomial_in_s(coefficients: &[Integer]) -> Polynomial {
    let s = Base::Letter("s".into());
    let term = |(c, power): (&Integer, u32)| Term::new(c.clone().into(), [(s.clone(), power)]);
    let terms = Vec::from_iter(coefficients.iter().zip(0..).map(term));
    Polynomial::new(terms.into_iter().rev())
}

/// People get the denominator in factors, which show the poles.
fn zeta(zeta: &ZetaFunction) -> Value {
    let linear = |pole: &Pole| [-pole.value.numer(), pole.value.denom().clone()];
    let at_zero: Integer = zeta
        .poles
        .iter()
        .map(|pole| linear(pole)[0].pow(pole.order))
        .product();
    let factors = zeta
        .poles
        .iter()
        .map(|pole| (Base::Sum(polynomial_in_s(&linear(pole))), pole.order));
    let factored = match &zeta.denominator[0] / at_zero {
        one if one == Integer::ONE => Polynomial::product(factors),
        constant => Polynomial::new([Term::new(constant.into(), factors)]),
    };
    let numerator = polynomial_in_s(&zeta.numerator);
    let fraction = match zeta.poles.is_empty() {
        true => numerator.clone().into(),
        false => Value::Fraction([numerator.clone(), factored]),
    };
    let pole = |pole: &Pole| -> Fields {
        vec![
            ("value", pole.value.clone().into()),
            ("order", u64::from(pole.order).into()),
        ]
    };
    let data = vec![
        ("numerator", numerator.into()),
        ("denominator", polynomial_in_s(&zeta.denominator).into()),
        ("poles", Value::list(zeta.poles.iter().map(pole))),
    ];
    Value::either(fraction, data)
}
