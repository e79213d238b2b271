//! The answers about several ideals, and about a quotient.

use super::chain::Chain;
use super::coordinates::Equations;
use super::mixed::Mixed;
use super::model::{Answer, Place};
use super::note::Note;
use super::questions::marked;
use super::request::{Algorithm, Input, Question};
use crate::error::{Error, Result};
use crate::ideals::{LocalIdeal, PlaneIdeal};
use crate::mixed::{Fraction, MixedResolution};

/// Puts the ideals over the largest of their fields, and at the point of any that has one.
pub(super) fn unify(ideals: &mut [PlaneIdeal]) -> Result<()> {
    let Some(first) = ideals.first() else {
        return Err(Error::input("no ideal is given"));
    };
    let (mut field, mut point) = (&first.field, &first.point);
    for ideal in &*ideals {
        if ideal.variables != first.variables {
            let [ours, theirs] = [first, ideal].map(|ideal| ideal.variables.join(", "));
            return Err(Error::input(format!(
                "the ideals have different variables: {ours} and {theirs}"
            )));
        }
        field = field.larger(&ideal.field)?;
        if point.is_none() {
            point = &ideal.point;
        }
    }
    let (field, point) = (field.clone(), point.clone());
    for ideal in ideals {
        ideal.field = field.clone();
        ideal.point = ideal.point.take().or_else(|| point.clone());
    }
    Ok(())
}

pub(super) fn mixed(
    question: &Question,
    input: &Input,
    notes: &mut Vec<Note>,
) -> Result<(Place, Answer)> {
    let options = match question {
        Question::Mixed(options) => Some(options),
        Question::Resolution(None) => None,
        _ => {
            return Err(Error::input(
                "the question is about one ideal, and there are several",
            ));
        }
    };
    let (equations, resolution) = match input {
        Input::Graph { resolution, .. } => (
            None,
            MixedResolution::new(std::slice::from_ref(resolution))?,
        ),
        Input::MixedGraph { resolution, .. } => (None, resolution.clone()),
        _ => {
            let resolved: Vec<LocalIdeal> = input
                .ideals()
                .iter()
                .map(PlaneIdeal::localised)
                .collect::<Result<_>>()?;
            let resolution =
                MixedResolution::new(&LocalIdeal::resolve_together(&Vec::from_iter(&resolved))?)?;
            (
                Some(Equations {
                    shown: resolved[0].clone(),
                    resolved,
                }),
                resolution,
            )
        }
    };
    let units = (1..)
        .zip(resolution.divisors())
        .filter(|(_, divisor)| divisor.is_zero());
    notes.extend(units.map(|(number, _)| {
        Note::warning(format!(
            "ideal {number} does not vanish at the point, so its exponent changes nothing"
        ))
    }));
    let answer = match options {
        Some(options) => Answer::Mixed(Mixed::new(options, equations, &resolution, notes)?.into()),
        None => Answer::Resolution(Default::default()),
    };
    Ok((Place::Mixed(resolution), answer))
}

pub(super) fn quotient(
    question: &Question,
    parts: &[PlaneIdeal; 2],
    notes: &mut Vec<Note>,
) -> Result<(Place, Answer)> {
    match question {
        Question::Chain(options) if options.critical || options.algorithm != Algorithm::Chain => {
            return Err(Error::input(
                "critical divisors and Tucker's algorithm need an antinef divisor, and the zeros of a quotient are none",
            ));
        }
        Question::Chain(_) | Question::Resolution(_) => {}
        _ => {
            return Err(Error::input(
                "a quotient has a resolution and a chain of multiplier ideals, and the question is about neither",
            ));
        }
    }
    let shown = parts[0].localised()?;
    let fraction = Fraction::new(&shown, &parts[1].localised()?)?;
    let quotient = fraction.resolve()?;
    notes.extend(
        fraction
            .is_cancelled
            .then(|| Note::remark("A common factor is cancelled.")),
    );
    notes.extend(quotient.zeros().is_zero().then(|| {
        Note::warning(
            "in lowest terms the numerator does not vanish at the point, so there are no jumps",
        )
    }));
    let answer = match question {
        Question::Chain(options) => {
            let equations = Equations {
                shown,
                resolved: fraction.ideals.into(),
            };
            Answer::Chain(
                quotient.lct()?,
                Chain::quotient(options, &equations, &quotient, notes)?.into(),
            )
        }
        Question::Resolution(at) => Answer::Resolution(marked(
            at.as_ref(),
            |lambda| quotient.minimal_jumping_divisor(lambda),
            notes,
        )?),
        _ => return Err(Error::internal("a question has no answer for a quotient")),
    };
    Ok((Place::Quotient(quotient), answer))
}
