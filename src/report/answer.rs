//! Resolving an input, and handing it to its question.

#[cfg(not(target_family = "wasm"))]
use super::compare;
use super::global;
use super::model::{Answer, Place, Report};
use super::note::Note;
use super::questions::Local;
use super::request::{Input, Question, Request};
use super::several;
use crate::algebra::Polynomial;
use crate::context;
#[cfg(not(target_family = "wasm"))]
use crate::error::Error;
use crate::error::Result;
use crate::graph::Resolution;
use crate::ideals::{LocalIdeal, PlaneIdeal};
use crate::plane::{Extent, Plane, resolve_at_point};

/// The operations that the search for singular points may take, when nobody asked for it.
const LOCATING_WORK: u64 = 200_000_000;

impl Request {
    /// Answers the question about an input. A chain is not computed until it is read.
    pub fn answer(&self, input: impl Into<Input>) -> Result<Report> {
        let (mut input, mut notes) = (input.into(), Vec::new());
        match &mut input {
            Input::Equations(ideal) => {
                if let Question::Threshold { of, .. } = &self.question {
                    ideal.field = ideal.field.larger(&of.field)?.clone();
                }
            }
            Input::Mixed(ideals) => several::unify(ideals)?,
            Input::Quotient(parts) => several::unify(&mut parts[..])?,
            Input::Graph { .. } | Input::MixedGraph { .. } => {}
        }
        if let Some(ideal) = input
            .ideals()
            .first()
            .filter(|ideal| !ideal.are_variables_declared)
        {
            let letter = (ideal.variables.iter()).find(|name| matches!(name.as_str(), "i" | "I"));
            notes.extend(letter.map(|letter| Note::not_imaginary(letter)));
        }
        let mut remarks = Vec::from_iter(input.ideals().iter().flat_map(|ideal| &ideal.remarks));
        remarks.dedup();
        notes.extend(remarks.into_iter().map(Note::of_reading));
        let (place, answer) = if self.global || matches!(self.question, Question::Points) {
            self.check_native("one point, and not the whole plane")?;
            global::answer(
                &self.question,
                input.equations("the points of the whole plane")?,
                &mut notes,
            )?
        } else {
            self.at_point(&input, &mut notes)?
        };
        Ok(Report {
            input,
            place,
            answer,
            notes,
        })
    }

    fn at_point(&self, input: &Input, notes: &mut Vec<Note>) -> Result<(Place, Answer)> {
        #[cfg(not(target_family = "wasm"))]
        if let Question::Comparison(timeout) = self.question {
            let ideal = input.equations("the two resolvers")?.localised()?;
            let singular = self
                .singular
                .as_ref()
                .ok_or_else(|| Error::input("a comparison needs Singular"))?;
            let (resolution, comparison) = compare::compare(&ideal, singular, timeout)?;
            return Ok((Place::Local(resolution), Answer::Comparison(comparison)));
        }
        let (equations, resolution) = match (input, &self.question) {
            (Input::Quotient(parts), _) => {
                self.check_native("one ideal, and not a quotient")?;
                return several::quotient(&self.question, parts, notes);
            }
            (Input::Mixed(_) | Input::MixedGraph { .. }, _) | (_, Question::Mixed(_)) => {
                self.check_native("one ideal, and not several together")?;
                return several::mixed(&self.question, input, notes);
            }
            (Input::Graph { resolution, .. }, _) => (None, resolution.clone()),
            (Input::Equations(equations), _) => {
                let ideal = equations.localised()?;
                let resolution = self.resolve(&ideal)?;
                notes.extend(self.not_singular(equations, &resolution)?);
                (Some(ideal.into()), resolution)
            }
        };
        let answer = Local {
            equations: equations.as_ref(),
            resolution: &resolution,
            notes,
        }
        .answer(&self.question)?;
        Ok((Place::Local(resolution), answer))
    }

    fn resolve(&self, ideal: &LocalIdeal) -> Result<Resolution> {
        #[cfg(not(target_family = "wasm"))]
        if let Some(singular) = &self.singular {
            return singular.resolve_local(ideal);
        }
        resolve_at_point(ideal)
    }

    #[cfg_attr(target_family = "wasm", allow(unused_variables))]
    fn check_native(&self, only: &str) -> Result<()> {
        #[cfg(not(target_family = "wasm"))]
        if self.singular.is_some() {
            return Err(Error::input(format!("Singular resolves {only}"))
                .with_hint(crate::hint::Hint::UseNative));
        }
        Ok(())
    }

    /// A note, if the input misses its point, or is smooth at a point that nobody chose.
    fn not_singular(&self, ideal: &PlaneIdeal, resolution: &Resolution) -> Result<Option<Note>> {
        let (vanishes, locates) = (
            !resolution.is_unit_ideal(),
            self.locate && ideal.point.is_none(),
        );
        if !resolution.self_intersections().is_empty() || (vanishes && !locates) {
            return Ok(None);
        }
        let search = || {
            context::unasked(LOCATING_WORK, || {
                Plane::new(ideal, Extent::Closure)?.singular_points()
            })
        };
        let point = ideal
            .point()
            .unwrap_or_else(|| vec![Polynomial::default(); 2]);
        let elsewhere = locates.then(search).transpose()?.flatten();
        Ok(Some(Note::not_singular(
            &point,
            resolution,
            elsewhere.as_deref(),
        )))
    }
}
