//! The answers of a [`Singularity`], with the sentences that explain them.

use num_traits::{Signed, Zero};

use super::input::Input;
use super::model::{Answer, Threshold};
use super::note::Note;
use super::request::Question;
use super::singularity::Singularity;
use crate::algebra::{Rational, number};
use crate::error::{Error, Result};
use crate::graph::ReducedDivisor;

pub(super) fn answer(
    question: &Question,
    singularity: &Singularity,
    notes: &mut Vec<Note>,
) -> Result<Answer> {
    let resolution = singularity.resolution();
    Ok(match question {
        Question::Chain(options) => {
            Answer::Chain(singularity.lct()?, singularity.chain(options)?.noted(notes))
        }
        Question::Resolution(at) => marked(
            at.as_ref(),
            |lambda| resolution.minimal_jumping_divisor(lambda),
            notes,
        )?,
        Question::Invariants { only, chain } => {
            let chain = chain.as_ref().map(|options| singularity.chain(options));
            let chain = chain.transpose()?.map(|chain| chain.noted(notes));
            let invariants = singularity.noted_invariants(only.as_deref(), notes)?;
            Answer::Invariants(invariants.into(), chain)
        }
        Question::Unloading(divisor) => {
            notes.extend((!resolution.is_rational()).then(|| {
                Note::remark("The singularity is not rational, so the ideal's own divisor may be larger than the closure, and its jump is not determined.")
            }));
            Answer::Unloading(singularity.unloading(divisor)?)
        }
        Question::Contribution(lambda, reduced) => {
            let contribution = resolution.contribution(lambda, reduced)?;
            notes.push(Note::remark(format!(
                "The divisor is that of π_*O(⌈K - λF⌉ + G), for λ = {lambda} and G = {reduced}."
            )));
            notes.extend((!contribution.candidate).then(|| {
                Note::remark("λ is no candidate for G: λe - k is not an integer on all of it.")
            }));
            Answer::Contribution(contribution)
        }
        Question::Threshold { of, at } => threshold(singularity, of, at.as_ref(), notes)?,
        Question::SurfaceThreshold { of, at } => threshold(singularity, of, at.as_ref(), notes)?,
        Question::Closure => Answer::Ideal(singularity.closure()?),
        Question::Adjoint => Answer::Ideal(singularity.adjoint()?),
        Question::Branches(order) => branches(singularity, *order, notes)?,
        Question::Bernstein => Answer::Bernstein(singularity.bernstein_sato()?),
        _ => return Err(Error::internal("a question has no answer at a point")),
    })
}

/// The resolution, with the minimal jumping divisor of a number marked if one is given.
pub(super) fn marked(
    at: Option<&Rational>,
    minimal: impl FnOnce(&Rational) -> Result<ReducedDivisor>,
    notes: &mut Vec<Note>,
) -> Result<Answer> {
    let marked = at.map(minimal).transpose()?.unwrap_or_default();
    if let Some(lambda) = at.filter(|_| marked.components().is_empty()) {
        notes.push(Note::warning(format!(
            "{lambda} is not a jumping number, so nothing is marked"
        )));
    }
    Ok(Answer::Resolution(marked))
}

fn branches(
    singularity: &Singularity,
    order: Option<u32>,
    notes: &mut Vec<Note>,
) -> Result<Answer> {
    let branches = singularity.branches(order)?;
    notes.extend(
        (!singularity.resolution().is_principal()).then(|| {
            Note::remark("These are the branches of the common factor of the generators.")
        }),
    );
    let needed = branches.iter().map(|branch| branch.sufficient).max();
    if let Some(needed) = needed.filter(|&needed| order.is_some_and(|order| order < needed)) {
        notes.push(Note::remark(format!(
            "It takes the order {needed} to pass every characteristic exponent and contact."
        )));
    }
    Ok(Answer::Branches(branches))
}

fn threshold(
    singularity: &Singularity,
    of: &(impl Clone + Into<Input> + std::fmt::Display),
    at: Option<&Rational>,
    notes: &mut Vec<Note>,
) -> Result<Answer> {
    if let Some(c) = at.filter(|c| c.is_negative()) {
        return Err(Error::input(format!("the exponent {c} is negative")));
    }
    let input = of.clone().into();
    for note in Note::of_reading(&input) {
        notes.extend((!notes.contains(&note)).then_some(note));
    }
    let threshold = singularity.threshold(input)?;
    notes.push(Note::remark(match &threshold {
        Some(threshold) if threshold.is_zero() => {
            format!("({of}) lies in no J(a^c), not even for c = 0.")
        }
        Some(threshold) => format!("({of}) lies in J(a^c) just when c < {threshold}."),
        None => format!("({of}) lies in J(a^c) for every c."),
    }));
    let contains = at.map(|c| {
        let contains = (threshold.as_ref()).is_none_or(|bound| number::compare(c, bound).is_lt());
        let not = if contains { "" } else { "not " };
        notes.push(Note::remark(format!("So it is {not}in J(a^({c})).")));
        contains
    });
    Ok(Answer::Threshold(Threshold {
        threshold,
        contains,
    }))
}
