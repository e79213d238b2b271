//! The answers in the whole plane.

use std::sync::Arc;

use super::chain::Chain;
use super::invariants::{Invariants, asked};
use super::model::{Answer, CompleteIdeal, Place};
use super::note::Note;
use super::questions::no_adjoint;
use super::request::Question;
use crate::error::{Error, Result};
use crate::hint::Hint;
use crate::ideals::PlaneIdeal;
use crate::plane::{Extent, GlobalIdeal, GlobalIdeals, Plane};

pub(super) fn answer(
    question: &Question,
    ideal: &PlaneIdeal,
    notes: &mut Vec<Note>,
) -> Result<(Place, Answer)> {
    if ideal.point.is_some() {
        return Err(
            Error::input("a point was chosen, but the question is about the whole plane")
                .suggest("leave out the point"),
        );
    }
    let extent = match question {
        Question::Chain(_) | Question::Closure | Question::Adjoint => Extent::Affine,
        Question::Invariants { only, .. } => {
            asked(only.as_deref(), true).map(|_| Extent::Closure)?
        }
        Question::Points => Extent::Closure,
        _ => {
            return Err(Error::input(
                "the question belongs to one point, and not to the whole plane",
            )
            .with_hint(Hint::ChoosePoint));
        }
    };
    let plane = Arc::new(Plane::new(ideal, extent)?);
    let complete_ideal = |ideal: GlobalIdeal| -> Result<Answer> {
        Ok(Answer::Ideal(CompleteIdeal {
            divisor: None,
            generators: GlobalIdeals::new(plane.clone()).standard_basis(&ideal)?,
            colength: plane.colength(&ideal),
        }))
    };
    let answer = match question {
        Question::Chain(options) => {
            Answer::Chain(plane.lct()?, Chain::global(options, &plane, notes)?.into())
        }
        Question::Invariants { only, chain } => {
            let chain = chain
                .as_ref()
                .map(|options| Chain::global(options, &Arc::new(plane.of_input()), notes));
            let chain = chain.transpose()?.map(Box::new);
            Answer::Invariants(
                Invariants::global(&plane, only.as_deref(), notes)?.into(),
                chain,
            )
        }
        Question::Closure => complete_ideal(plane.closure()?)?,
        Question::Adjoint if plane.is_reduced_curve() || plane.is_finite() => {
            complete_ideal(plane.adjoint()?)?
        }
        Question::Adjoint => return Err(no_adjoint()),
        _ => Answer::Points(plane.is_curve().then(|| plane.whole_curve()).transpose()?),
    };
    Ok((Place::Global(plane.singular_points()?), answer))
}
