//! The parts of a report under their keys.

use std::sync::Arc;

use super::{branches, mixed};
use crate::algebra::{Field, Integer, Polynomial};
use crate::error::Error;
use crate::graph::{Component, Divisor, ReducedDivisor, Resolution, UnloadingStep};
use crate::plane::{CurveFactor, WholeCurve};
#[cfg(not(target_family = "wasm"))]
use crate::report::Agreement;
use crate::report::{Answer, Input, Place, Report, Unloading};
use crate::value::{Fields, Lazy, Value, bernstein_polynomial};

/// A principal root as it can be typed.
fn radical(radicand: &Polynomial, index: u32) -> String {
    match index {
        2 => format!("sqrt({radicand})"),
        _ => format!("({radicand})^(1/{index})"),
    }
}

/// What each letter of a field stands for, unless it is Q.
pub(super) fn meanings(field: &Field) -> Option<String> {
    let radicals = field.roots();
    let letters = (field.generators.iter()).map(|generator| field.number(&generator.value));
    let meaning = |(letter, minimal): (Polynomial, Polynomial)| match radicals
        .iter()
        .find(|radical| radical.0 == letter)
    {
        Some((_, radicand, index)) => format!("{letter} = {}", radical(radicand, *index)),
        None => format!("{minimal} = 0"),
    };
    let meanings = Vec::from_iter(letters.zip(field.minimal_polynomials()).map(meaning));
    (!meanings.is_empty()).then(|| meanings.join(", "))
}

/// The variables, and the letters of the field.
pub(super) fn letters(input: &Input) -> Vec<String> {
    let generators = input
        .number_field()
        .into_iter()
        .flat_map(|field| &field.generators);
    let numbers = generators.map(|generator| generator.letter.to_string());
    input.variables().iter().cloned().chain(numbers).collect()
}

/// The point, unless it is the origin of an affine space.
pub(super) fn point(input: &Input) -> Option<Value> {
    let point = (input.point()).filter(|point| point.iter().any(|c| !c.terms().is_empty()))?;
    Some(Value::list(point.into_iter().map(Value::Number)))
}

pub(super) fn input(input: &Input) -> Fields {
    let mut ideals = input.generators();
    if ideals.is_empty() {
        return vec![("graph", input.name().into())];
    }
    let mut fields = vec![("variables", Value::list(input.variables().to_vec()))];
    if let Some(surface) = input.surface_ideals().first() {
        fields.push(("surface", Value::list(surface.equations())));
        fields.extend(surface.name().map(|name| ("name", name.into())));
    }
    fields.push(match input.is_mixed() {
        true => ("ideals", Value::list(ideals.into_iter().map(Value::list))),
        false => ("generators", Value::list(ideals.swap_remove(0))),
    });
    if let Input::Equations(curve) = input
        && let branches @ [_, ..] = &curve.parametrisations()[..]
    {
        fields.push((
            "branches",
            Value::list(branches.iter().cloned().map(Value::list)),
        ));
    }
    if let Input::Quotient(parts) = input {
        fields.push(("over", parts[1].to_string().into()));
    }
    fields.extend(point(input).map(|point| ("point", point)));
    let (field, radicals) = (input.field(), input.radicals());
    fields.extend((!field.is_empty()).then(|| ("field", Value::list(field))));
    let meaning = |(letter, radicand, index): &(Polynomial, Polynomial, u32)| {
        format!("{letter} = {}", radical(radicand, *index))
    };
    fields.extend(
        (!radicals.is_empty()).then(|| ("radicals", Value::list(radicals.iter().map(meaning)))),
    );
    fields
}

pub(super) fn resolution(resolution: &Resolution) -> Fields {
    let (edges, shared) = (resolution.edges(), resolution.clone());
    let mut fields = vec![
        (
            "self_intersections",
            Value::Divisor(resolution.self_intersections().into()),
        ),
        (
            "edges",
            Value::lazy(edges.len(), move |k| ReducedDivisor(edges[k].into())),
        ),
        ("F", resolution.divisor().into()),
        (
            "K",
            Value::lazy(resolution.components().len(), move |k| {
                shared.discrepancy(Component(k))
            }),
        ),
        ("excess", Value::Divisor(resolution.excesses().into())),
        ("rupture", resolution.rupture().into()),
        ("dicritical", resolution.dicritical().into()),
    ];
    let (genera, index) = (resolution.genera(), resolution.index());
    if !genera.is_empty() {
        fields.insert(
            1,
            ("genus", Divisor::from_iter(genera.iter().copied()).into()),
        );
    }
    fields.extend((*index != Integer::ONE).then(|| ("index", index.clone().into())));
    fields
}

/// The resolution at one point, with all its divisors.
pub(super) fn place(place: &Place) -> Option<Fields> {
    let mut fields = resolution(place.resolution()?);
    fields.extend(
        place
            .mixed()
            .map(|mixed| ("divisors", Value::list(mixed.divisors()))),
    );
    let indices = place.mixed().map_or(&[][..], |mixed| mixed.indices());
    if indices.iter().any(|index| *index != Integer::ONE) {
        fields.push(("indices", Value::Divisor(indices.into())));
    }
    if let Place::Quotient(quotient) = place {
        // With these, a saved result would be read again as the graph of the product.
        fields.retain(|field| !matches!(field.0, "F" | "excess" | "dicritical"));
        fields.push(("zeros", quotient.zeros().into()));
    }
    Some(fields)
}

/// A record for each component, for the formats that print the resolution as a table.
pub(super) fn components(place: &Place) -> Option<Lazy<Fields>> {
    let (plain, mixed) = (
        plain_components(place.resolution()?),
        place.mixed().cloned(),
    );
    let zeros = match place {
        Place::Quotient(quotient) => Some(quotient.zeros().clone()),
        _ => None,
    };
    Some(plain.map(move |k, mut fields| {
        fields.extend(
            mixed
                .as_ref()
                .map(|mixed| ("divisors", values_at(mixed.divisors(), Component(k)))),
        );
        if let Some(zeros) = &zeros {
            fields.retain(|field| !matches!(field.0, "F" | "excess"));
            fields.push(("zeros", zeros[Component(k)].clone().into()));
        }
        fields
    }))
}

/// The value of each divisor on one component.
pub(super) fn values_at(divisors: &[Divisor], component: Component) -> Value {
    Value::Divisor(
        divisors
            .iter()
            .map(|divisor| divisor[component].clone())
            .collect(),
    )
}

fn plain_components(resolution: &Resolution) -> Lazy<Fields> {
    let resolution = resolution.clone();
    Lazy::new(resolution.components().len(), move |k| {
        let c = Component(k);
        let mut neighbours = Vec::from_iter(resolution.graph().neighbours(k).map(Component));
        neighbours.sort_unstable();
        let mut fields = vec![
            ("component", c.into()),
            (
                "self_intersection",
                resolution.self_intersections().get(k).cloned().into(),
            ),
            ("F", resolution.divisor()[c].clone().into()),
            ("K", resolution.discrepancy(c).into()),
            ("excess", resolution.excesses().get(k).cloned().into()),
            // A neighbour comes once for each point.
            ("meets", ReducedDivisor(neighbours).into()),
        ];
        let (genera, index) = (resolution.genera(), resolution.index());
        fields.extend((!genera.is_empty()).then(|| ("genus", genera.get(k).copied().into())));
        fields.extend((*index != Integer::ONE).then(|| ("index", index.clone().into())));
        fields
    })
}

/// The command's own results, other than its chain.
pub(super) fn answer(report: &Report) -> Fields {
    match &report.answer {
        Answer::Chain(lct, _) => vec![("lct", lct.clone().into())],
        Answer::Resolution(_) => Vec::new(),
        Answer::Mixed(answer) => mixed::answer(answer),
        Answer::Invariants(all, _) => all
            .keys
            .iter()
            .map(|&key| (key.key(), all.value(key)))
            .collect(),
        Answer::Unloading(unloading) => self::unloading(unloading),
        Answer::Contribution(contribution) => vec![
            ("candidate", contribution.candidate.into()),
            ("contributes", contribution.contributes.into()),
            ("critical", contribution.critical.into()),
            ("jumping", contribution.jumping.into()),
            ("divisor", (&contribution.divisor).into()),
            ("minimal", contribution.minimal.clone().into()),
        ],
        Answer::Threshold(threshold) => {
            let contains = threshold
                .contains
                .map(|contains| ("contains", contains.into()));
            [("threshold", threshold.threshold.clone().into())]
                .into_iter()
                .chain(contains)
                .collect()
        }
        Answer::Ideal(ideal) => {
            let divisor = ideal
                .divisor
                .as_ref()
                .map(|divisor| ("divisor", divisor.into()));
            let rest = [
                ("generators", ideal.generators.clone().into()),
                ("colength", Value::length(ideal.colength.clone())),
            ];
            divisor.into_iter().chain(rest).collect()
        }
        Answer::Branches(all) => vec![("branches", Value::list(all.iter().map(branches::record)))],
        Answer::Bernstein(roots) => vec![
            ("polynomial", bernstein_polynomial(roots)),
            ("roots", roots.clone().into()),
        ],
        Answer::Points(curve) => {
            let of = |value: fn(&WholeCurve) -> Value| curve.as_ref().map_or(Value::Absent, value);
            vec![
                ("degree", of(|curve| curve.degree.into())),
                (
                    "components",
                    of(|curve| curve.components.clone().ok().into()),
                ),
                ("genus", of(|curve| curve.genus.clone().into())),
                (
                    "factors",
                    curve
                        .as_ref()
                        .map_or(Value::Absent, |curve| factors(curve, report)),
                ),
            ]
        }
        #[cfg(not(target_family = "wasm"))]
        Answer::Comparison(comparison) => {
            let time = |time: std::time::Duration| {
                Value::either(
                    format!("{:.3} ms", time.as_secs_f64() * 1000.0),
                    Integer::from(time.as_micros()),
                )
            };
            let mut fields = vec![
                ("agree", (comparison.agreement == Agreement::Agree).into()),
                ("outcome", comparison.agreement.to_string().into()),
                ("native_time", time(comparison.native_time)),
                ("singular_time", time(comparison.singular_time)),
                ("differences", Value::list(comparison.differences.clone())),
            ];
            fields.extend(
                comparison
                    .failure
                    .as_ref()
                    .map(|error| ("reason", error.to_string().into())),
            );
            fields
        }
    }
}

/// The sets of conjugate components. People see one equation for each, and no column that says nothing.
fn factors(curve: &WholeCurve, report: &Report) -> Value {
    let (factors, known) = (&curve.factors, report.input.field().len());
    let record = |factor: &CurveFactor| -> Fields {
        vec![
            ("factor", factor.factor.clone().into()),
            ("multiplicity", factor.multiplicity.into()),
            ("count", factor.count.into()),
            ("degree", factor.degree.into()),
            ("component", factor.component.clone().into()),
            ("field", Value::list(factor.field.clone())),
        ]
    };
    let is_multiple = factors.iter().any(|factor| factor.multiplicity > 1);
    let has_conjugates = factors.iter().any(|factor| factor.count > 1);
    let row = |factor: &CurveFactor| -> Fields {
        let minimal = factor.field.get(known).cloned();
        let cells = [
            has_conjugates.then(|| ("conjugates", factor.count.into())),
            Some(("degree", factor.degree.into())),
            is_multiple.then(|| ("multiplicity", factor.multiplicity.into())),
            has_conjugates.then(|| ("root_of", minimal.into())),
            Some(("component", factor.component.clone().into())),
        ];
        cells.into_iter().flatten().collect()
    };
    match curve.components {
        Ok(_) => Value::either(
            Value::list(factors.iter().map(row)),
            Value::list(factors.iter().map(record)),
        ),
        Err(_) => Value::Absent,
    }
}

/// The invariants that were too large, each with its reason. A report on invariants always has this.
pub(super) fn omitted(report: &Report) -> Option<Fields> {
    let reason = |key: &'static str, error: &Error| (key, error.to_string().into());
    match &report.answer {
        Answer::Invariants(all, _) => Some(
            all.omitted
                .iter()
                .map(|(key, error)| reason(key.key(), error))
                .collect(),
        ),
        Answer::Points(Some(WholeCurve {
            components: Err(limit),
            ..
        })) => Some(Vec::from(
            ["components", "genus", "factors"].map(|key| reason(key, limit)),
        )),
        _ => None,
    }
}

/// [`answer`], and [`omitted`] if it has any.
pub(super) fn answer_and_omitted(report: &Report) -> Fields {
    let mut fields = answer(report);
    fields.extend(
        omitted(report)
            .filter(|omitted| !omitted.is_empty())
            .map(|omitted| ("omitted", omitted.into())),
    );
    fields
}

fn unloading(unloading: &Unloading) -> Fields {
    let (steps, next) = (&unloading.steps, unloading.next_jump());
    let record = |number: usize, step: &UnloadingStep| -> Fields {
        let excesses = step.excesses.iter().enumerate();
        let negative: ReducedDivisor = excesses
            .filter(|pair| *pair.1 < Integer::ZERO)
            .map(|pair| Component(pair.0))
            .collect();
        vec![
            ("step", number.into()),
            ("divisor", (&step.divisor).into()),
            ("excesses", Value::Divisor(step.excesses.clone())),
            (
                "negative_at",
                Some(negative)
                    .filter(|at| !at.components().is_empty())
                    .into(),
            ),
        ]
    };
    let steps = Arc::new(steps.clone());
    let shared = Arc::clone(&steps);
    let for_people = Value::lazy(steps.len(), move |k| record(k, &shared[k]));
    let for_programs = Value::lazy(steps.len() - 1, move |k| Value::from(&steps[k + 1].divisor));
    let unknown = || Value::either("not determined", Value::Absent);
    vec![
        ("steps", Value::either(for_people, for_programs)),
        ("closure", (&unloading.closure).into()),
        (
            "lambda",
            next.map_or_else(unknown, |next| next.lambda.clone().into()),
        ),
        (
            "support",
            next.map_or_else(unknown, |next| next.support.clone().into()),
        ),
        (
            "is_multiplier_ideal",
            next.map_or_else(unknown, |next| next.is_multiplier_ideal.into()),
        ),
    ]
}
