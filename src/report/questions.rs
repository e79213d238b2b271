//! The reports of the smaller commands.

use mult_ideals::{
    Component, Divisor, Integer, Notation, Rational, ReducedDivisor, Resolution, UnloadingStep,
};

use super::failure::{Failure, Outcome};
use super::input::{complete_ideals, no_coordinates};
use super::terminal;
use crate::render::{Drawing, Fields, Input, Label, Report, Value};

pub fn resolve<'a>(
    input: &'a Input,
    resolution: &'a Resolution,
    at: Option<&Rational>,
    labels: &[Label],
) -> Outcome<Report<'a>> {
    let mut marked = ReducedDivisor::default();
    if let Some(lambda) = at {
        marked = resolution.minimal_jumping_divisor(lambda)?;
        if marked.components().is_empty() {
            terminal::say(&format!(
                "note: {lambda} is not a jumping number, so nothing is marked"
            ));
        }
    }
    let drawing = Drawing {
        labels: labels.into(),
        marked,
    };
    Ok(Report {
        drawing,
        ..Report::new(input, resolution, Vec::new())
    })
}

pub fn unload<'a>(
    input: &'a Input,
    resolution: &'a Resolution,
    divisor: &[Rational],
) -> Outcome<Report<'a>> {
    let steps = resolution.unloading_steps(divisor)?;
    let closure = steps
        .last()
        .map(|step| step.divisor.clone())
        .unwrap_or_default();
    let next = resolution.next_jump(&closure)?;
    let record = |(number, step): (usize, &UnloadingStep)| -> Fields {
        let excesses = resolution.components().zip(&step.excesses);
        let negative: ReducedDivisor = excesses
            .filter(|pair| *pair.1 < Integer::ZERO)
            .map(|pair| pair.0)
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
    let for_people = Value::list(steps.iter().enumerate().map(record));
    let for_programs = Value::list(steps.iter().skip(1).map(|step| &step.divisor));
    let fields = vec![
        ("steps", Value::either(for_people, for_programs)),
        ("closure", (&closure).into()),
        ("lambda", next.lambda.into()),
        ("support", next.support.into()),
        ("is_multiplier_ideal", next.is_multiplier_ideal.into()),
    ];
    Ok(Report::new(input, resolution, fields))
}

pub fn contribution<'a>(
    input: &'a Input,
    resolution: &'a Resolution,
    lambda: &Rational,
    components: &[Component],
) -> Outcome<Report<'a>> {
    let reduced: ReducedDivisor = components.iter().copied().collect();
    let contribution = resolution.contribution(lambda, &reduced)?;
    let fields = vec![
        ("candidate", contribution.candidate.into()),
        ("contributes", contribution.contributes.into()),
        ("critical", contribution.critical.into()),
        ("jumping", contribution.jumping.into()),
        ("divisor", (&contribution.divisor).into()),
        ("minimal", contribution.minimal.into()),
    ];
    let mut report = Report::new(input, resolution, fields);
    report.remarks.push(format!(
        "The divisor is that of π_*O(⌈K - λF⌉ + G), for λ = {lambda} and G = {reduced}."
    ));
    if !contribution.candidate {
        report
            .remarks
            .push("λ is no candidate for G: λe - k is not an integer on all of it.".into());
    }
    Ok(report)
}

pub fn threshold<'a>(
    input: &'a Input,
    resolution: &'a Resolution,
    text: &str,
    at: Option<&Rational>,
) -> Outcome<Report<'a>> {
    let ideal = input
        .ideal()
        .ok_or_else(|| no_coordinates("the values of --of"))?;
    if let Some(c) = at.filter(|&c| *c < Rational::default()) {
        return Err(Failure::usage(format!("the exponent {c} is negative")));
    }
    let [u, v] = ideal.variables();
    let of = Notation::with_variables(u, v)?
        .ideal(text)
        .map_err(|error| Failure::in_text(error, text))?;
    let threshold = ideal.threshold(&of)?;
    let mut remarks = vec![match &threshold {
        Some(threshold) => format!("({of}) lies in J(a^c) just when c < {threshold}."),
        None => format!("({of}) lies in J(a^c) for every c."),
    }];
    let mut fields = vec![("threshold", threshold.clone().into())];
    if let Some(c) = at {
        let contains = threshold.is_none_or(|threshold| *c < threshold);
        fields.push(("contains", contains.into()));
        remarks.push(format!(
            "So it is {}in J(a^({c})).",
            if contains { "" } else { "not " }
        ));
    }
    Ok(Report {
        remarks,
        ..Report::new(input, resolution, fields)
    })
}

fn complete_ideal<'a>(
    input: &'a Input,
    resolution: &'a Resolution,
    divisor: &Divisor,
) -> Outcome<Report<'a>> {
    let fields = vec![
        ("divisor", divisor.into()),
        (
            "generators",
            complete_ideals(input, resolution)?
                .generators(divisor)?
                .into(),
        ),
        ("colength", Value::length(resolution.colength(divisor)?)),
    ];
    Ok(Report::new(input, resolution, fields))
}

pub fn closure<'a>(input: &'a Input, resolution: &'a Resolution) -> Outcome<Report<'a>> {
    complete_ideal(input, resolution, resolution.divisor())
}

pub fn adjoint<'a>(input: &'a Input, resolution: &'a Resolution) -> Outcome<Report<'a>> {
    let is_defined =
        resolution.is_reduced_curve() || resolution.is_m_primary() || resolution.is_unit_ideal();
    if input.ideal().is_some() && !is_defined {
        return Err(Failure::usage(
            "the adjoint ideal is defined for a reduced curve or an m-primary ideal",
        )
        .suggest("--at 1 gives the multiplier ideal J(a) of any ideal"));
    }
    complete_ideal(input, resolution, &resolution.adjoint()?)
}
