//! The report of `invariants`.

use mult_ideals::{
    Branch, CurveInvariants, Integer, PoincareSeries, PrimaryInvariants, Rational, Resolution,
    SpectralNumber, ZariskiFactor,
};

use super::failure::Outcome;
use crate::render::{self, Fields, Input, Report, Value};

/// Every key that [`report`] can give, with its width in the table of a batch.
pub const COLUMNS: [render::survey::Column; 17] = [
    ("log_terminal", 0),
    ("log_canonical", 0),
    ("fundamental_cycle", 0),
    ("poincare_series", 0),
    ("multiplicity", 12),
    ("branches", 8),
    ("milnor", 6),
    ("delta", 5),
    ("characteristic_exponents", 0),
    ("semigroups", 0),
    ("multiplicity_sequences", 0),
    ("intersection_numbers", 0),
    ("alexander_polynomial", 0),
    ("spectrum", 0),
    ("hilbert_samuel", 0),
    ("colength", 8),
    ("zariski_factors", 0),
];

pub fn report<'a>(input: &'a Input, resolution: &'a Resolution) -> Outcome<Report<'a>> {
    let series = resolution.poincare_series()?;
    let mut remarks = Vec::new();
    if series.is_none() {
        remarks.push(
            "There is no Poincaré series, as an affine component jumps with infinite multiplicity."
                .into(),
        );
    }
    let mut fields = vec![
        ("lct", resolution.lct()?.into()),
        ("log_terminal", resolution.is_log_terminal().into()),
        ("log_canonical", resolution.is_log_canonical().into()),
        ("fundamental_cycle", resolution.fundamental_cycle().into()),
        ("poincare_series", series.map(poincare_series).into()),
    ];
    match resolution.curve_invariants()? {
        Some(invariants) => fields.extend(curve(invariants)),
        None => remarks.push(format!(
            "The invariants of a reduced curve are left out: {}.",
            not_a_curve(resolution)
        )),
    }
    match resolution.primary_invariants()? {
        Some(invariants) => {
            if invariants.zariski_factors.is_none() {
                remarks
                    .push("Zariski's factorisation is left out: the surface is singular.".into());
            }
            fields.extend(primary(invariants));
        }
        None => {
            let reason = if resolution.is_unit_ideal() {
                "is the unit ideal"
            } else {
                "vanishes on a curve"
            };
            remarks.push(format!(
                "The invariants of an m-primary ideal are left out: the ideal {reason}."
            ));
        }
    }
    Ok(Report {
        remarks,
        ..Report::new(input, resolution, fields)
    })
}

fn not_a_curve(resolution: &Resolution) -> &'static str {
    if resolution.is_unit_ideal() {
        "the ideal is the unit ideal"
    } else if !resolution.is_smooth() {
        "the surface is singular"
    } else if resolution.dicritical().components().is_empty() {
        "the curve is not reduced"
    } else {
        "the ideal is not principal"
    }
}

fn poincare_series(series: PoincareSeries) -> Value {
    const DENOMINATOR: &str = "(1-t)^2";
    let text = format!(
        "({})/{DENOMINATOR}",
        render::series(series.numerator.iter().cloned())
    );
    let term = |(exponent, coefficient): (Rational, Integer)| -> Fields {
        vec![
            ("exponent", exponent.into()),
            ("coefficient", coefficient.into()),
        ]
    };
    let data = vec![
        (
            "numerator",
            Value::list(series.numerator.into_iter().map(term)),
        ),
        ("denominator", Value::Formula(DENOMINATOR.into())),
    ];
    Value::either(Value::Formula(text), data)
}

fn curve(curve: CurveInvariants) -> Fields {
    let for_each_branch = |of: fn(&Branch) -> &Vec<Integer>| {
        Value::list(
            curve
                .branches
                .iter()
                .map(|branch| Value::list(of(branch).clone())),
        )
    };
    let row = |row: Vec<Option<Integer>>| Value::list(row.into_iter().map(Value::length));
    let terms = curve.alexander_polynomial.into_iter().enumerate().rev();
    let alexander =
        render::series(terms.map(|(degree, c)| (Rational::from(Integer::from(degree)), c)));
    let repeated = |number: &SpectralNumber| match &number.multiplicity {
        once if *once == Integer::ONE => number.value.to_string(),
        times => format!("{} ({times} times)", number.value),
    };
    let spectrum = Vec::from_iter(curve.spectrum.iter().map(repeated)).join(", ");
    let spectral = |number: SpectralNumber| -> Fields {
        vec![
            ("value", number.value.into()),
            ("multiplicity", number.multiplicity.into()),
        ]
    };
    vec![
        ("multiplicity", curve.multiplicity.into()),
        ("branches", curve.branches.len().into()),
        ("milnor", curve.milnor.into()),
        ("delta", curve.delta.into()),
        (
            "characteristic_exponents",
            for_each_branch(|branch| &branch.characteristic_exponents),
        ),
        ("semigroups", for_each_branch(|branch| &branch.semigroup)),
        (
            "multiplicity_sequences",
            for_each_branch(|branch| &branch.multiplicity_sequence),
        ),
        (
            "intersection_numbers",
            Value::list(curve.intersection_numbers.into_iter().map(row)),
        ),
        ("alexander_polynomial", Value::Formula(alexander)),
        (
            "spectrum",
            Value::either(
                spectrum,
                Value::list(curve.spectrum.into_iter().map(spectral)),
            ),
        ),
    ]
}

fn primary(ideal: PrimaryInvariants) -> Fields {
    let factor = |factor: ZariskiFactor| -> Fields {
        let name = Value::Reduced([factor.component].into_iter().collect());
        vec![
            ("component", Value::either(name, factor.component.number())),
            ("exponent", factor.exponent.into()),
            ("divisor", (&factor.divisor).into()),
        ]
    };
    let mut fields = vec![
        ("hilbert_samuel", ideal.hilbert_samuel.into()),
        ("colength", ideal.colength.into()),
    ];
    fields.extend(
        ideal
            .zariski_factors
            .map(|all| ("zariski_factors", Value::list(all.into_iter().map(factor)))),
    );
    fields
}
