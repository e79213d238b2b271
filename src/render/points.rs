//! Singular points as records, for programs and for people.

use std::collections::BTreeMap;

use super::cells::select;
use super::fields;
use super::words::join;
use crate::algebra::{Field, Integer, Polynomial};
use crate::error::Result;
use crate::graph::Resolution;
use crate::invariants::{SimpleType, SurfaceType};
use crate::plane::{Coordinate, SingularPoint, approximate};
use crate::report::{Place, Report};
use crate::surface::SurfacePoint;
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
    fields.extend(point.tjurina.clone().map(|tau| ("tjurina", tau.into())));
    fields
}

/// A set of conjugate points of a curve, an ideal or a surface.
pub(super) struct Entry {
    /// Homogeneous coordinates.
    point: Vec<Coordinate>,
    field: Field,
    count: usize,
    at_infinity: bool,
    invariants: Fields,
    kind: Kind,
    resolution: Resolution,
}

/// What a summary counts together, in its order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Simple(SimpleType),
    Named(String),
    Base,
    Multiple(Integer),
}

impl From<&SingularPoint> for Entry {
    fn from(point: &SingularPoint) -> Self {
        let multiple = point.multiplicity.clone().map(Kind::Multiple);
        Self {
            point: point.point.to_vec(),
            field: point.number_field().clone(),
            count: point.count,
            at_infinity: point.at_infinity,
            invariants: invariants(point),
            kind: (point.simple_type.map(Kind::Simple).or(multiple)).unwrap_or(Kind::Base),
            resolution: point.resolution.clone(),
        }
    }
}

impl From<&SurfacePoint> for Entry {
    fn from(point: &SurfacePoint) -> Self {
        let name = point.surface_type.as_ref().map(SurfaceType::to_string);
        Self {
            point: Vec::from(point.point.clone().map(Coordinate::from)),
            field: point.number_field.clone(),
            count: point.count,
            at_infinity: point.at_infinity,
            invariants: vec![
                ("type", name.into()),
                ("multiplicity", Integer::from(point.multiplicity).into()),
                ("milnor", Integer::from(point.milnor).into()),
                ("tjurina", Integer::from(point.tjurina).into()),
            ],
            kind: match &point.surface_type {
                Some(SurfaceType::DuVal(name)) => Kind::Simple(*name),
                Some(other) => Kind::Named(other.to_string()),
                None => Kind::Multiple(point.multiplicity.into()),
            },
            resolution: point.resolution.clone(),
        }
    }
}

impl Entry {
    /// The point without its resolution.
    pub fn record(&self) -> Fields {
        let mut fields = vec![
            ("point", Value::list(self.point.clone())),
            ("field", Value::list(self.field.minimal_polynomials())),
            ("count", self.count.into()),
            ("at_infinity", self.at_infinity.into()),
        ];
        fields.extend(self.invariants.clone());
        fields
    }

    /// The coordinates of one of the points as decimals, if they are quick to find.
    fn approximation(&self) -> Result<Option<Vec<[f64; 2]>>> {
        let fractions = self
            .point
            .iter()
            .map(|c| (&c.numerator, c.denominator.as_ref()));
        approximate::values(&self.field, &Vec::from_iter(fractions))
    }
}

/// The points of a place that is not one point.
pub(super) fn entries(place: &Place) -> Option<Lazy<Entry>> {
    match place {
        Place::Global(points) => {
            let points = points.clone();
            Some(Lazy::new(points.len(), move |k| (&points[k]).into()))
        }
        Place::Surface(points) => {
            let points = points.clone();
            Some(Lazy::new(points.len(), move |k| (&points[k]).into()))
        }
        Place::Local(_) | Place::Mixed(_) | Place::Quotient(_) => None,
    }
}

/// Every key of a record.
pub(super) fn keys(place: &Place) -> Vec<&'static str> {
    let has_tjurina =
        matches!(place, Place::Global(all) if all.iter().any(|point| point.tjurina.is_some()));
    let further: &[&str] = if has_tjurina { &["tjurina"] } else { &[] };
    let invariants: &[&str] = match place {
        Place::Surface(_) => &["milnor", "tjurina"],
        _ => &[
            "branches",
            "milnor",
            "delta",
            "lct",
            "hilbert_samuel",
            "colength",
        ],
    };
    [
        &[
            "point",
            "field",
            "count",
            "at_infinity",
            "type",
            "multiplicity",
        ][..],
        invariants,
        further,
    ]
    .concat()
}

pub(super) fn list(place: &Place) -> Option<Value> {
    Some(Value::List(entries(place)?.map(|_, entry| {
        let mut fields = entry.record();
        fields.push(("resolution", fields::resolution(&entry.resolution).into()));
        fields.into()
    })))
}

/// How many points there are of each kind, as in `6 A2, 1 of multiplicity 4`.
pub(super) fn summary(place: &Place) -> Result<String> {
    let mut counts = BTreeMap::new();
    for entry in entries(place).iter().flat_map(Lazy::iter) {
        let Entry { kind, count, .. } = entry?;
        *counts.entry(kind).or_insert(0) += count;
    }
    if counts.is_empty() {
        return Ok("none".into());
    }
    let words = counts.into_iter().map(|(kind, count)| match kind {
        Kind::Simple(name) => format!("{count} {name}"),
        Kind::Named(name) => format!("{count} {name}"),
        Kind::Multiple(multiplicity) => format!("{count} of multiplicity {multiplicity}"),
        Kind::Base => format!("{count} base point{}", if count == 1 { "" } else { "s" }),
    });
    Ok(join(words, ", "))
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
    pub point: Vec<Shown>,
    /// Only an affine point of an affine input is written without the last coordinate.
    pub is_homogeneous: bool,
    /// The minimal polynomials of the new letters, unless they are long.
    pub letters: Vec<Polynomial>,
    pub values: Vec<Value>,
}

impl Sheet {
    pub const APPROXIMATE: &str = "marks decimals of one of the conjugate points. JSON has the exact coordinates and their field.";

    pub fn new(report: &Report) -> Result<Self> {
        let (is_projective, known) = (report.input.is_projective(), report.input.field().len());
        let (mut coordinates, mut records) = (Vec::new(), Vec::new());
        for point in entries(&report.place).iter().flat_map(Lazy::iter) {
            let point = point?;
            let letters = &point.field.minimal_polynomials()[known..];
            let is_long = |text: String| text.len() > SHORT;
            let has_long_field = letters.iter().any(|minimal| is_long(minimal.to_string()));
            let is_constant = |k: usize| {
                point.point[k].numerator.rational().is_some()
                    && point.point[k].denominator.is_none()
            };
            let are_long = Vec::from_iter((0..point.point.len()).map(|k| {
                is_long(point.point[k].to_string()) || (has_long_field && !is_constant(k))
            }));
            let decimals = if are_long.contains(&true) {
                point.approximation()?
            } else {
                None
            };
            let shown = |k: usize| match are_long[k] {
                true => Shown::Approximate(
                    decimals
                        .as_ref()
                        .map(|values| values[k])
                        .filter(|z| z[0].hypot(z[1]).is_normal())
                        .map(decimal),
                ),
                false => Shown::Exact(point.point[k].clone().into()),
            };
            let is_homogeneous = is_projective || point.at_infinity;
            let length = point.point.len() - usize::from(!is_homogeneous);
            let letters = if has_long_field {
                Vec::new()
            } else {
                letters.to_vec()
            };
            coordinates.push(((0..length).map(shown).collect(), is_homogeneous, letters));
            let mut fields = vec![("count", point.count.into())];
            fields.extend(point.invariants);
            records.push(fields);
        }
        let is_used = |key: &&str| {
            records
                .iter()
                .flatten()
                .any(|field| field.0 == *key && !matches!(field.1, Value::Absent))
        };
        let keys = Vec::from_iter(keys(&report.place).into_iter().filter(is_used));
        let cells = records.into_iter().map(|fields| select(fields, &keys));
        Ok(Self {
            rows: coordinates
                .into_iter()
                .zip(cells)
                .map(|((point, is_homogeneous, letters), values)| Row {
                    point,
                    is_homogeneous,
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
