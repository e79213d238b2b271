//! The values of the types that invariants have.

use std::sync::Arc;

use super::alexander::{in_letter, indexed};
use super::formula::{Formula, Series};
use super::lazy::Lazy;
use super::tree::{Fields, Value, conversions, records};
use crate::algebra::{Base, Integer, Polynomial, Rational, Term};
use crate::bernstein::BernsteinRoot;
use crate::invariants::{
    AlexanderTerm, ArnoldType, PoincareSeries, Pole, SimpleType, SpectralNumber, ZariskiFactor,
    ZetaFunction,
};
use crate::mixed::Inequality;

records! {
    pole: Pole => {
        value: pole.value,
        order: pole.order,
    }
    root: BernsteinRoot => {
        value: root.value,
        multiplicity: root.multiplicity,
        jumping: root.jumping,
    }
    factor: ZariskiFactor => {
        component: factor.component,
        exponent: factor.exponent,
        divisor: factor.divisor,
    }
}

conversions! {
    name: ArnoldType => name.to_string().into();
    name: SimpleType => name.to_string().into();
    number: SpectralNumber => spectral_number(number);
    series: Arc<PoincareSeries> => poincare_series(series);
    function: Arc<ZetaFunction> => zeta(&function);
    facet: Inequality => inequality(facet);
}

fn inequality(inequality: Inequality) -> Value {
    let coefficients = Value::Divisor(inequality.coefficients.clone());
    let data: Fields = vec![
        ("coefficients", coefficients),
        ("bound", inequality.bound.clone().into()),
        ("components", inequality.components.clone().into()),
    ];
    Value::either(Formula::Inequality(inequality), data)
}

fn series(terms: Lazy<(Rational, Integer)>, has_denominator: bool) -> Value {
    Formula::Series(Series {
        terms,
        has_denominator,
    })
    .into()
}

/// The polynomial with these coefficients, of which the constant term comes first.
pub(crate) fn polynomial_in_t(coefficients: Arc<Vec<Integer>>) -> Value {
    let length = coefficients.len();
    let term = move |k: usize| {
        let power = length - 1 - k;
        (Integer::from(power).into(), coefficients[power].clone())
    };
    series(Lazy::new(length, term), false)
}

fn poincare_series(poincare: Arc<PoincareSeries>) -> Value {
    let (length, shared) = (poincare.numerator.len(), Arc::clone(&poincare));
    let terms = Lazy::new(length, move |k| shared.numerator[k].clone());
    let term = move |k: usize| -> Fields {
        let (exponent, coefficient) = poincare.numerator[k].clone();
        vec![
            ("exponent", exponent.into()),
            ("coefficient", coefficient.into()),
        ]
    };
    let data = vec![
        ("numerator", Value::lazy(length, term)),
        ("denominator", "(1-t)^2".into()),
    ];
    Value::either(series(terms, true), data)
}

fn spectral_number(number: SpectralNumber) -> Value {
    let repeated = Formula::Repeated(number.value.clone(), number.multiplicity.clone());
    let data: Fields = vec![
        ("value", number.value.into()),
        ("multiplicity", number.multiplicity.into()),
    ];
    Value::either(repeated, data)
}

/// Among other invariants, people get just the number and its multiplicity.
pub(crate) fn bernstein_root(root: &BernsteinRoot) -> Value {
    let repeated = Formula::Repeated(root.value.clone(), root.multiplicity.into());
    Value::either(repeated, root.clone())
}

/// The monic polynomial in s with these roots, as a product.
pub fn bernstein_polynomial(roots: &[BernsteinRoot]) -> Value {
    let factor = |root: &BernsteinRoot| {
        let s = Term::new(Integer::ONE.into(), [(Base::Letter("s".into()), 1)]);
        let sum = Polynomial::new([s, Term::new(-&root.value, [])]);
        (Base::Sum(sum), root.multiplicity)
    };
    let product = Polynomial::product(roots.iter().map(factor));
    Formula::Polynomial(vec!["s".into()], product).into()
}

/// The polynomial in t1, t2, and so on.
pub(crate) fn in_several_variables(terms: Arc<Vec<AlexanderTerm>>) -> Value {
    let count = terms.first().map_or(0, |term| term.exponents.len());
    let letters = indexed("t", count);
    let terms = terms
        .iter()
        .map(|term| (term.coefficient.clone(), &term.exponents));
    let polynomial = Polynomial::from_terms(&letters, terms);
    Formula::Polynomial(letters, polynomial).into()
}

/// People get it in angle brackets.
pub(crate) fn semigroup(generators: &[Integer]) -> Value {
    Value::either(Formula::Semigroup(generators.into()), generators.to_vec())
}

/// People get the denominator in factors, which show the poles.
fn zeta(zeta: &ZetaFunction) -> Value {
    let polynomial_in_s = |coefficients: &[Integer]| in_letter("s", coefficients);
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
    let in_s = |coefficients| Formula::Polynomial(vec!["s".into()], polynomial_in_s(coefficients));
    let fraction = match zeta.poles.is_empty() {
        true => in_s(&zeta.numerator),
        false => Formula::Fraction([polynomial_in_s(&zeta.numerator), factored]),
    };
    let data: Fields = vec![
        ("numerator", in_s(&zeta.numerator).into()),
        ("denominator", in_s(&zeta.denominator).into()),
        ("poles", zeta.poles.clone().into()),
    ];
    Value::either(fraction, data)
}
