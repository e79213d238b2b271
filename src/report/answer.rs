//! Handing a question to the object that answers it.

use super::chain::Chain;
use super::input::Input;
use super::invariants::asked;
use super::local;
use super::model::{Answer, Place, Report};
use super::note::Note;
use super::request::{Algorithm, Question, Request};
use super::resolver::Resolver;
use super::singularity::{Singularity, not_one_ideal};
use super::study::Study;
use super::whole_plane::whole;
use crate::error::{Error, Result};
use crate::graph::Resolution;
use crate::hint::Hint;
use crate::ideals::{PlaneIdeal, Presentation, SurfaceIdeal};
use crate::stage::Stage;

/// A report, but for its input.
type Found = (Place, Answer, Vec<Note>);

impl Request {
    /// Answers the question about an input. A chain is not computed until it is read.
    pub fn answer(&self, input: impl Into<Input>) -> Result<Report> {
        let study = Study::new(self.shown(input.into())?);
        let found = self.find(&study)?;
        let resolver = study.resolver();
        Ok(report(study.input, found, resolver))
    }

    /// The same, for an input that keeps what is found for later requests.
    pub fn ask(&self, study: &Study) -> Result<Report> {
        let (input, found) = (self.shown(study.input.clone())?, self.find(study)?);
        Ok(report(input, found, study.resolver()))
    }

    /// The input over the one field, and at the one point, that a report shows.
    fn shown(&self, mut input: Input) -> Result<Input> {
        input.unify()?;
        if let Input::Equations(ideal) = &mut input
            && (self.global || matches!(self.question, Question::Points))
            && !ideal.has_chosen_point()
        {
            ideal.point = None;
        }
        match &self.question {
            Question::Threshold { of, .. } => input.widen(&of.field)?,
            Question::SurfaceThreshold { of, .. } => {
                input.widen(&of.field)?;
                // The maximal ideal of a cyclic quotient has no letters of its own.
                if let Input::Surface(ideal) = &mut input
                    && ideal.generators.is_empty()
                    && matches!(ideal.surface, Presentation::Cyclic { .. })
                {
                    ideal.variables.clone_from(&of.variables);
                }
            }
            _ => {}
        }
        Ok(input)
    }

    fn find(&self, study: &Study) -> Result<Found> {
        let (question, input) = (&self.question, study.input());
        if self.global || matches!(question, Question::Points) {
            self.check_native("one point, and not the whole plane")?;
            return match (question, input) {
                (Question::Points, Input::Surface(surface)) => on_whole_surface(surface, input),
                _ => in_whole_plane(question, study, self.tjurina),
            };
        }
        #[cfg(not(target_family = "wasm"))]
        if let Question::Comparison(timeout) = question {
            let singular = self.singular.as_ref();
            let singular = singular.ok_or_else(|| Error::input("a comparison needs Singular"))?;
            let mut notes = Note::of_reading(input);
            let (resolution, found) =
                super::compare::compare(input, singular, *timeout, &mut notes)?;
            return Ok((Place::Local(resolution), Answer::Comparison(found), notes));
        }
        if let Input::Quotient(parts) = input {
            self.check_native("one ideal, and not a quotient")?;
            return of_quotient(question, study, parts);
        }
        if input.is_mixed() || matches!(question, Question::Mixed(_)) {
            self.check_native("one ideal, and not several together")?;
            return of_several(question, study);
        }
        if let Input::Surface(_) = input {
            self.check_native("an ideal of the plane, and not one on a surface")?;
        }
        #[cfg(not(target_family = "wasm"))]
        if let (Some(singular), Input::Equations(ideal)) = (&self.singular, input) {
            let ideal = ideal.localised()?;
            let resolution = singular.resolve_local(&ideal)?;
            let resolver = Resolver::borrowed(ideal, &resolution);
            return self.at_point(study, &Singularity::resolved(input, resolver, resolution));
        }
        self.at_point(study, study.singularity()?)
    }

    fn at_point(&self, study: &Study, singularity: &Singularity) -> Result<Found> {
        let (resolution, mut notes) = (singularity.resolution(), singularity.notes().to_vec());
        if self.locate
            && let Some(note) = located(study, resolution)?
        {
            notes.retain(|note| !note.misses_point());
            notes.push(note);
        }
        let answer = local::answer(&self.question, singularity, &mut notes)?;
        Ok((Place::Local(resolution.clone()), answer, notes))
    }

    #[cfg_attr(target_family = "wasm", allow(unused_variables))]
    fn check_native(&self, only: &str) -> Result<()> {
        #[cfg(not(target_family = "wasm"))]
        if self.singular.is_some() {
            let error = Error::input(format!("Singular resolves {only}"));
            return Err(error.with_hint(Hint::UseNative));
        }
        Ok(())
    }
}

fn report(input: Input, (place, answer, notes): Found, resolver: Option<Resolver>) -> Report {
    Report {
        resolver,
        input,
        place,
        answer,
        notes,
    }
}

/// A note on where the singular points are, if no point was chosen and the origin is none.
fn located(study: &Study, resolution: &Resolution) -> Result<Option<Note>> {
    let input = study.input();
    match input {
        Input::Equations(ideal)
            if ideal.point.is_none() && resolution.self_intersections().is_empty() =>
        {
            let points = study.elsewhere()?;
            Ok(Some(Note::not_singular(input, resolution, points)))
        }
        Input::Surface(ideal)
            if ideal.point.is_none() && ideal.generators.is_empty() && resolution.is_smooth() =>
        {
            let points = study.elsewhere_on(ideal)?;
            Ok(Some(Note::smooth_surface(input, points)))
        }
        _ => Ok(None),
    }
}

fn on_whole_surface(surface: &SurfaceIdeal, input: &Input) -> Result<Found> {
    if surface.point.is_some() || !surface.generators.is_empty() {
        return Err(Error::input("the singular points of a surface are sought in the whole space, and on the surface alone")
            .suggest("leave out the point, the curve and the ideal"));
    }
    let place = Place::Surface(Stage::Points.run(|| surface.singular_points())?);
    Ok((place, Answer::Points(None), Note::of_reading(input)))
}

fn in_whole_plane(question: &Question, study: &Study, tjurina: bool) -> Result<Found> {
    whole(study.input())?;
    // A question is refused before any point is sought.
    let (plane, mut notes) = (|| study.whole_plane(), Note::of_reading(study.input()));
    let answer = match question {
        Question::Chain(options) => {
            Answer::Chain(plane()?.lct()?, plane()?.chain(options)?.noted(&mut notes))
        }
        Question::Invariants { only, chain } => {
            asked(only.as_deref(), true)?;
            let chain = chain.as_ref().map(|options| plane()?.chain(options));
            let chain = chain.transpose()?.map(|chain| chain.noted(&mut notes));
            let invariants = plane()?.noted_invariants(only.as_deref(), &mut notes)?;
            Answer::Invariants(invariants.into(), chain)
        }
        Question::Closure => Answer::Ideal(plane()?.closure()?),
        Question::Adjoint => Answer::Ideal(plane()?.adjoint()?),
        Question::Points => Answer::Points(plane()?.curve()?),
        _ => {
            let cause = "the question belongs to one point, and not to the whole plane";
            return Err(Error::input(cause).with_hint(Hint::ChoosePoint));
        }
    };
    let points = match answer {
        Answer::Invariants(..) | Answer::Points(_) if tjurina => plane()?.points_with_tjurina()?,
        Answer::Invariants(..) | Answer::Points(_) => plane()?.singular_points()?,
        _ => plane()?.own_points()?,
    };
    Ok((Place::Global(points), answer, notes))
}

fn of_several(question: &Question, study: &Study) -> Result<Found> {
    let options = match question {
        Question::Mixed(options) => Some(options),
        Question::Resolution(None) => None,
        _ => return Err(not_one_ideal()),
    };
    let several = study.mixed()?;
    let mut notes = several.notes().to_vec();
    let answer = match options {
        Some(options) => Answer::Mixed(several.mixed(options, &mut notes)?.into()),
        None => Answer::Resolution(Default::default()),
    };
    Ok((Place::Mixed(several.resolution().clone()), answer, notes))
}

fn of_quotient(question: &Question, study: &Study, parts: &[PlaneIdeal; 2]) -> Result<Found> {
    let (options, at) = match question {
        Question::Chain(options) if options.critical || options.algorithm != Algorithm::Chain => {
            return Err(Error::input(
                "critical divisors and Tucker's algorithm need an antinef divisor, and the zeros of a quotient are none",
            ));
        }
        Question::Chain(options) => (Some(options), None),
        Question::Resolution(at) => (None, at.as_ref()),
        _ => {
            return Err(Error::input(
                "a quotient has a resolution and a chain of multiplier ideals, and the question is about neither",
            ));
        }
    };
    let found = study.quotient(parts)?;
    let (quotient, mut notes) = (&found.quotient, found.notes.clone());
    let answer = match options {
        Some(options) => Answer::Chain(
            quotient.lct()?,
            Chain::quotient(options, quotient, &found.resolver)?.noted(&mut notes),
        ),
        None => local::marked(at, |c| quotient.minimal_jumping_divisor(c), &mut notes)?,
    };
    Ok((Place::Quotient(quotient.clone()), answer, notes))
}
