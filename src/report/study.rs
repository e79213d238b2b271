//! An input, with the objects that have been made of it.

use std::fmt;
use std::sync::OnceLock;

use super::input::{Input, unify};
use super::kept::found;
use super::note::Note;
use super::resolver::Resolver;
use super::several::MixedSingularity;
use super::singularity::Singularity;
use super::whole_plane::WholePlane;
use crate::context;
use crate::error::{ErrorKind, Result};
use crate::ideals::{PlaneIdeal, SurfaceIdeal};
use crate::mixed::{Fraction, Quotient};
use crate::plane::SingularPoint;
use crate::stage::Stage;
use crate::surface::SurfacePoint;

/// The operations that the search for singular points may take, when nobody asked for it.
const LOCATING_WORK: u64 = 200_000_000;

/// An input that keeps its resolution and its points from one [`Request`](crate::Request) to the
/// next. Each is found when it is first needed.
///
/// ```
/// use mult_ideals::{Ideal, Question, Request, Study};
///
/// let study = Study::new(Ideal::parse("y^2-x^3")?);
/// let report = Request::new(Question::Resolution(None)).ask(&study)?;
/// assert_eq!(report.place.resolution(), Some(study.singularity()?.resolution()));
/// # Ok::<(), mult_ideals::Error>(())
/// ```
pub struct Study {
    pub(super) input: Input,
    singularity: OnceLock<Singularity>,
    whole_plane: OnceLock<WholePlane>,
    mixed: OnceLock<MixedSingularity>,
    quotient: OnceLock<Meromorphic>,
    elsewhere: OnceLock<Option<Vec<SingularPoint>>>,
    elsewhere_on: OnceLock<Option<Vec<SurfacePoint>>>,
}

/// A quotient at a point.
pub(super) struct Meromorphic {
    pub quotient: Quotient,
    pub resolver: Resolver,
    pub notes: Vec<Note>,
}

impl Study {
    /// Nothing is computed yet.
    pub fn new(input: impl Into<Input>) -> Self {
        Self {
            input: input.into(),
            singularity: OnceLock::new(),
            whole_plane: OnceLock::new(),
            mixed: OnceLock::new(),
            quotient: OnceLock::new(),
            elsewhere: OnceLock::new(),
            elsewhere_on: OnceLock::new(),
        }
    }

    /// The input, as it was given.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// Its one ideal, at its point.
    pub fn singularity(&self) -> Result<&Singularity> {
        found(&self.singularity, || Singularity::of(&self.input))
    }

    /// Its one ideal, in the whole plane.
    pub fn whole_plane(&self) -> Result<&WholePlane> {
        found(&self.whole_plane, || WholePlane::of(&self.input))
    }

    /// Its ideals together, at their point.
    pub fn mixed(&self) -> Result<&MixedSingularity> {
        found(&self.mixed, || MixedSingularity::new(self.input.clone()))
    }

    /// Who has resolved it at its point so far.
    pub(super) fn resolver(&self) -> Option<Resolver> {
        let one = self.singularity.get().map(|one| &one.resolver);
        one.or(self.mixed.get().map(|several| &several.resolver))
            .cloned()
    }

    /// The singular points of the whole plane, if they are quick to find.
    pub(super) fn elsewhere(&self) -> Result<Option<&[SingularPoint]>> {
        let search = || context::unasked(LOCATING_WORK, || self.whole_plane()?.singular_points());
        Ok(found(&self.elsewhere, search)?.as_deref())
    }

    /// The same for the surface of its input, if they can be listed.
    pub(super) fn elsewhere_on(&self, surface: &SurfaceIdeal) -> Result<Option<&[SurfacePoint]>> {
        let search = || match context::unasked(LOCATING_WORK, || surface.singular_points()) {
            Err(error) if error.kind() == ErrorKind::Input => Ok(None),
            points => points,
        };
        Ok(found(&self.elsewhere_on, search)?.as_deref())
    }

    /// The `parts` are those of its input.
    pub(super) fn quotient(&self, parts: &[PlaneIdeal; 2]) -> Result<&Meromorphic> {
        found(&self.quotient, || {
            let mut parts = parts.clone();
            unify(&mut parts)?;
            let shown = parts[0].localised()?;
            let fraction =
                Stage::Resolution.run(|| Fraction::new(&shown, &parts[1].localised()?))?;
            let (resolver, quotient) =
                Stage::Resolution.run(|| Resolver::of_fraction(shown, &fraction))?;
            let mut notes = Note::of_reading(&self.input);
            if fraction.is_cancelled {
                notes.push(Note::remark("A common factor is cancelled."));
            }
            if quotient.zeros().is_zero() {
                notes.push(Note::warning(
                    "in lowest terms the numerator does not vanish at the point, so there are no jumps",
                ));
            }
            Ok(Meromorphic {
                quotient,
                resolver,
                notes,
            })
        })
    }
}

impl fmt::Debug for Study {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Study")
            .field("input", &self.input)
            .finish_non_exhaustive()
    }
}
