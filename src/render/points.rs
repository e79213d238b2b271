//! Singular points as records, for programs and for people.

use std::collections::BTreeMap;

use super::cells::select;
use super::fields;
use super::words::join;
use crate::algebra::Polynomial;
use crate::error::Result;
use crate::plane::SingularPoint;
use crate::report::Report;
use crate::value::{Fields, Lazy, Value};

/// A coordinate or a minimal polynomial with more characters than this is not shown to people.
const SHORT: usize = 28;

fn invariants(point: &SingularPoint) -> Fields {
    let mut fields = vec![
        (
            "type",
            point.simple_type.map(|name| name.to_string()).into(),
        ),
        ("multiplicity", point.multiplicity.clone().into()),
        ("branches", point.branches.into()),
        ("milnor", point.milnor.clone().into()),
        ("delta", point.delta.clone().into()),
        ("lct", point.lct.clone().into()),
    ];
    fields.extend(
        point
            .hilbert_samuel
            .clone()
            .map(|e| ("hilbert_samuel", e.into())),
    );
    fields.extend(
        point
            .colength
            .clone()
            .map(|colength| ("colength", colength.into())),
    );
    fields
}

/// Every key of [`record`].
pub(super) const KEYS: [&str; 12] = [
    "point",
    "field",
    "count",
    "at_infinity",
    "type",
    "multiplicity",
    "branches",
    "milnor",
    "delta",
    "lct",
    "hilbert_samuel",
    "colength",
];

/// A point without its resolution.
pub(super) fn record(point: &SingularPoint) -> Fields {
    let mut fields = vec![
        ("point", Value::list(point.point.clone().map(Value::from))),
        ("field", Value::list(point.field.clone())),
        ("count", point.count.into()),
        ("at_infinity", point.at_infinity.into()),
    ];
    fields.extend(invariants(point));
    fields
}

pub(super) fn list(points: &[SingularPoint]) -> Value {
    let points = points.to_vec();
    Value::List(Lazy::new(points.len(), move |k| {
        let mut fields = record(&points[k]);
        fields.push((
            "resolution",
            fields::resolution(&points[k].resolution).into(),
        ));
        fields.into()
    }))
}

/// How many points there are of each kind, as in `6 A2, 1 of multiplicity 4`.
pub(super) fn summary(points: &[SingularPoint]) -> String {
    let mut counts = BTreeMap::new();
    for point in points {
        let kind = point.simple_type.ok_or(point.multiplicity.as_ref());
        *counts.entry(kind).or_insert(0) += point.count;
    }
    let words = counts.into_iter().map(|(kind, count)| match kind {
        Ok(name) => format!("{count} {name}"),
        Err(Some(multiplicity)) => format!("{count} of multiplicity {multiplicity}"),
        Err(None) => format!("{count} base point{}", if count == 1 { "" } else { "s" }),
    });
    if points.is_empty() {
        "none".into()
    } else {
        join(words, ", ")
    }
}

/// Five significant digits of the larger part.
fn decimal([re, im]: [f64; 2]) -> String {
    let magnitude = re.abs().max(im.abs()).log10().floor() as i32;
    if !(-3..5).contains(&magnitude) {
        return format!(
            "({})e{magnitude}",
            decimal(
                [re, im]
                    .map(|part| part / 10f64.powi(magnitude))
                    .map(|part| part.clamp(-9.9999, 9.9999))
            )
        );
    }
    let places = (4 - magnitude) as usize;
    let [re, im] = [re, im].map(|part| {
        Some(format!("{part:+.places$}")).filter(|text| text.contains(|c| ('1'..='9').contains(&c)))
    });
    let text = join(re.into_iter().chain(im.map(|im| im + "i")), "");
    text.trim_start_matches('+').into()
}

/// A coordinate for people.
pub(super) enum Shown {
    Exact(Value),
    /// Decimals, unless they could not be found.
    Approximate(Option<String>),
}

/// The points as a table for people.
pub(super) struct Sheet {
    /// The keys of the values. None is empty throughout.
    pub keys: Vec<&'static str>,
    pub rows: Vec<Row>,
}

pub(super) struct Row {
    /// Two coordinates for an affine point of an affine input, and otherwise three.
    pub point: Vec<Shown>,
    /// The minimal polynomials of the new letters, unless they are long.
    pub letters: Vec<Polynomial>,
    pub values: Vec<Value>,
}

impl Sheet {
    pub const APPROXIMATE: &str = "marks decimals of one of the conjugate points. JSON has the exact coordinates and their field.";

    pub fn new(report: &Report) -> Result<Self> {
        let ideal = report.input.ideals().first();
        let (is_projective, known) = ideal.map_or((false, 0), |ideal| {
            (ideal.is_projective(), ideal.field().len())
        });
        let (mut coordinates, mut records) = (Vec::new(), Vec::new());
        for point in report.points() {
            let letters = &point.field[known..];
            let is_long = |text: String| text.len() > SHORT;
            let has_long_field = letters.iter().any(|minimal| is_long(minimal.to_string()));
            let is_constant = |k: usize| {
                point.point[k].numerator.rational().is_some()
                    && point.point[k].denominator.is_none()
            };
            let are_long = [0, 1, 2].map(|k| {
                is_long(point.point[k].to_string()) || (has_long_field && !is_constant(k))
            });
            let decimals = if are_long.contains(&true) {
                point.approximation()?
            } else {
                None
            };
            let shown = |k: usize| match are_long[k] {
                true => Shown::Approximate(
                    decimals
                        .map(|values| values[k])
                        .filter(|z| z[0].hypot(z[1]).is_normal())
                        .map(decimal),
                ),
                false => Shown::Exact(point.point[k].clone().into()),
            };
            let length = if is_projective || point.at_infinity {
                3
            } else {
                2
            };
            let letters = if has_long_field {
                Vec::new()
            } else {
                letters.to_vec()
            };
            coordinates.push(((0..length).map(shown).collect(), letters));
            let mut fields = vec![("count", point.count.into())];
            fields.extend(invariants(point));
            records.push(fields);
        }
        let is_used = |key: &&str| {
            records
                .iter()
                .flatten()
                .any(|field| field.0 == *key && !matches!(field.1, Value::Absent))
        };
        let keys = Vec::from_iter(KEYS[2..].iter().copied().filter(is_used));
        let cells = records.into_iter().map(|fields| select(fields, &keys));
        Ok(Self {
            rows: coordinates
                .into_iter()
                .zip(cells)
                .map(|((point, letters), values)| Row {
                    point,
                    letters,
                    values,
                })
                .collect(),
            keys,
        })
    }

    pub fn has_approximation(&self) -> bool {
        self.rows
            .iter()
            .flat_map(|row| &row.point)
            .any(|shown| matches!(shown, Shown::Approximate(_)))
    }
}
