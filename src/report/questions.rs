//! The answers at one point.

use num_traits::Signed;

use super::chain::Chain;
use super::coordinates::{Coordinates, Equations};
use super::invariants::Invariants;
use super::model::{Answer, CompleteIdeal, Threshold, Unloading};
use super::note::Note;
use super::request::{Question, no_coordinates};
use crate::algebra::{Rational, number};
use crate::error::{Error, Result};
use crate::graph::{Divisor, ReducedDivisor, Resolution};
use crate::hint::Hint;
use crate::ideals::PlaneIdeal;

/// A resolved input, and the notes on it so far.
pub(super) struct Local<'a> {
    /// `None` for a graph.
    pub equations: Option<&'a Equations>,
    pub resolution: &'a Resolution,
    pub notes: &'a mut Vec<Note>,
}

pub(super) fn no_adjoint() -> Error {
    Error::input("the adjoint ideal is defined for a reduced curve or an m-primary ideal")
        .with_hint(Hint::AskIdealAt("1".into()))
}

/// The components to mark in a resolution: the minimal jumping divisor of a number, if one is given.
pub(super) fn marked(
    at: Option<&Rational>,
    minimal: impl FnOnce(&Rational) -> Result<ReducedDivisor>,
    notes: &mut Vec<Note>,
) -> Result<ReducedDivisor> {
    let Some(lambda) = at else {
        return Ok(ReducedDivisor::default());
    };
    let marked = minimal(lambda)?;
    notes.extend(marked.components().is_empty().then(|| {
        Note::warning(format!(
            "{lambda} is not a jumping number, so nothing is marked"
        ))
    }));
    Ok(marked)
}

impl Local<'_> {
    pub fn answer(mut self, question: &Question) -> Result<Answer> {
        let resolution = self.resolution;
        Ok(match question {
            Question::Chain(options) => Answer::Chain(
                resolution.lct()?,
                Chain::local(options, self.equations, resolution, self.notes)?.into(),
            ),
            Question::Resolution(at) => Answer::Resolution(marked(
                at.as_ref(),
                |lambda| resolution.minimal_jumping_divisor(lambda),
                self.notes,
            )?),
            Question::Invariants { only, chain } => {
                let chain = chain
                    .as_ref()
                    .map(|options| Chain::local(options, self.equations, resolution, self.notes));
                let chain = chain.transpose()?.map(Box::new);
                Answer::Invariants(
                    Invariants::local(resolution, only.as_deref(), self.notes)?.into(),
                    chain,
                )
            }
            Question::Unloading(divisor) => {
                let steps = resolution.unloading_steps(divisor)?;
                let last = steps
                    .last()
                    .ok_or_else(|| Error::internal("unloading has no step"))?;
                let (closure, next) = (last.divisor.clone(), resolution.next_jump(&last.divisor)?);
                Answer::Unloading(Unloading {
                    steps,
                    closure,
                    next,
                })
            }
            Question::Contribution(lambda, reduced) => self.contribution(lambda, reduced)?,
            Question::Threshold { of, at } => Answer::Threshold(self.threshold(of, at.as_ref())?),
            Question::Closure => self.complete_ideal(resolution.divisor().clone())?,
            Question::Adjoint => {
                let is_defined = resolution.is_reduced_curve()
                    || resolution.is_m_primary()
                    || resolution.is_unit_ideal();
                if self.equations.is_some() && !is_defined {
                    return Err(no_adjoint());
                }
                self.complete_ideal(resolution.adjoint()?)?
            }
            _ => return Err(Error::internal("a question has no answer at a point")),
        })
    }

    fn remark(&mut self, sentence: impl Into<String>) {
        self.notes.push(Note::remark(sentence));
    }

    fn contribution(&mut self, lambda: &Rational, reduced: &ReducedDivisor) -> Result<Answer> {
        let contribution = self.resolution.contribution(lambda, reduced)?;
        self.remark(format!(
            "The divisor is that of π_*O(⌈K - λF⌉ + G), for λ = {lambda} and G = {reduced}."
        ));
        if !contribution.candidate {
            self.remark("λ is no candidate for G: λe - k is not an integer on all of it.");
        }
        Ok(Answer::Contribution(contribution))
    }

    fn threshold(&mut self, of: &PlaneIdeal, at: Option<&Rational>) -> Result<Threshold> {
        let equations = self
            .equations
            .ok_or_else(|| no_coordinates("the values of another ideal"))?;
        if let Some(c) = at.filter(|c| c.is_negative()) {
            return Err(Error::input(format!("the exponent {c} is negative")));
        }
        let threshold = equations.shown.threshold(&of.localised()?)?;
        self.remark(match &threshold {
            Some(threshold) => format!("({of}) lies in J(a^c) just when c < {threshold}."),
            None => format!("({of}) lies in J(a^c) for every c."),
        });
        let contains = at.map(|c| {
            let contains = threshold
                .as_ref()
                .is_none_or(|threshold| number::compare(c, threshold).is_lt());
            self.remark(format!(
                "So it is {}in J(a^({c})).",
                if contains { "" } else { "not " }
            ));
            contains
        });
        Ok(Threshold {
            threshold,
            contains,
        })
    }

    fn complete_ideal(&self, divisor: Divisor) -> Result<Answer> {
        Ok(Answer::Ideal(CompleteIdeal {
            generators: Coordinates::new(
                self.equations,
                self.resolution,
                self.resolution.divisor(),
            )?
            .generators(&divisor)?,
            colength: self.resolution.colength(&divisor)?,
            divisor: Some(divisor),
        }))
    }
}
