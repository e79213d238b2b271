//! An ideal of the whole plane.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::chain::Chain;
use super::input::Input;
use super::invariant::Invariant;
use super::invariants::Invariants;
use super::kept::found;
use super::model::CompleteIdeal;
use super::note::Note;
use super::request::ChainOptions;
use super::resolver::Everywhere;
use super::singularity::no_adjoint;
use crate::algebra::Rational;
use crate::chain::check_exponent;
use crate::error::{Error, Result};
use crate::hint::Hint;
use crate::ideals::PlaneIdeal;
use crate::plane::{GlobalIdeal, Plane, SingularPoint, WholeCurve};
use crate::stage::Stage;

/// A curve or an ideal of the affine or the projective plane, resolved at each of its singular
/// points. They are found once, and those at infinity only when a question needs them.
///
/// ```
/// use mult_ideals::{Ideal, WholePlane};
///
/// let sextic = WholePlane::new(Ideal::parse("y^2-(x^2-2)^3")?)?;
/// let cusps = &sextic.singular_points()?[0];
/// assert_eq!((cusps.simple_type.unwrap().to_string(), cusps.count), ("A2".into(), 2));
/// assert_eq!(sextic.curve()?.unwrap().genus, Some(0.into()));
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone)]
pub struct WholePlane {
    /// The plane of the input, which is affine for two variables.
    own: Arc<Everywhere>,
    closed_up: OnceLock<Arc<Plane>>,
    notes: Vec<Note>,
}

/// The one ideal of an input, which has no point.
pub(super) fn whole(input: &Input) -> Result<&PlaneIdeal> {
    if !input.surface_ideals().is_empty() {
        let cause = "an ideal on a surface is studied at one point, and not globally";
        return Err(Error::input(cause).with_hint(Hint::ChoosePoint));
    }
    let ideal = input.equations("the points of the whole plane")?;
    if ideal.has_chosen_point() {
        return Err(
            Error::input("a point was chosen, but the question is about the whole plane")
                .suggest("leave out the point"),
        );
    }
    Ok(ideal)
}

impl WholePlane {
    /// Finds and resolves the singular points of one curve or ideal, which must have no chosen point.
    pub fn new(input: impl Into<Input>) -> Result<Self> {
        Self::of(&input.into())
    }

    pub(super) fn of(input: &Input) -> Result<Self> {
        Ok(Self {
            own: Arc::new(Everywhere::new(whole(input)?)?),
            closed_up: OnceLock::new(),
            notes: Note::of_reading(input),
        })
    }

    fn closed_up(&self) -> Result<&Arc<Plane>> {
        found(&self.closed_up, || {
            Stage::Points.run(|| self.own.plane.closed_up())
        })
    }

    /// What the reader of the input had to say.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// Every singular point. An affine curve also has those of its closure that lie at infinity.
    pub fn singular_points(&self) -> Result<Vec<SingularPoint>> {
        self.closed_up()?.singular_points()
    }

    /// The same, each with its Tjurina number where the curve is reduced.
    pub fn points_with_tjurina(&self) -> Result<Vec<SingularPoint>> {
        self.closed_up()?.points_with_tjurina()
    }

    /// Those that its multiplier ideals see.
    pub(super) fn own_points(&self) -> Result<Vec<SingularPoint>> {
        self.own.plane.singular_points()
    }

    /// The degree, components and genus of the projective curve, unless the ideal is not principal.
    pub fn curve(&self) -> Result<Option<WholeCurve>> {
        let plane = self.closed_up()?;
        plane.is_curve().then(|| plane.whole_curve()).transpose()
    }

    /// The least log-canonical threshold at any point. The unit ideal has none.
    pub fn lct(&self) -> Result<Option<Rational>> {
        self.own.plane.lct()
    }

    /// The multiplier ideals in a range.
    pub fn chain(&self, options: &ChainOptions) -> Result<Chain> {
        Chain::global(options, &self.own)
    }

    /// The multiplier ideal J(a^c), for c ≥ 0.
    pub fn multiplier_ideal(&self, c: &Rational) -> Result<CompleteIdeal> {
        check_exponent(c)?;
        self.complete_ideal(&self.own.plane.multiplier_ideal(c)?)
    }

    /// The integral closure.
    pub fn closure(&self) -> Result<CompleteIdeal> {
        self.complete_ideal(&self.own.plane.closure()?)
    }

    /// The adjoint ideal of a reduced curve, or of an ideal with finitely many zeros.
    pub fn adjoint(&self) -> Result<CompleteIdeal> {
        let plane = &self.own.plane;
        if !plane.is_reduced_curve() && !plane.is_finite() {
            return Err(no_adjoint());
        }
        self.complete_ideal(&plane.adjoint()?)
    }

    fn complete_ideal(&self, ideal: &GlobalIdeal) -> Result<CompleteIdeal> {
        Ok(CompleteIdeal {
            divisor: None,
            generators: self.own.generators(ideal)?,
            colength: self.own.plane.colength(ideal),
        })
    }

    /// All the invariants of the whole plane, or `only` some.
    pub fn invariants(&self, only: Option<&[Invariant]>) -> Result<Invariants> {
        self.noted_invariants(only, &mut Vec::new())
    }

    /// The same, with a note for each that is not defined.
    pub(super) fn noted_invariants(
        &self,
        only: Option<&[Invariant]>,
        notes: &mut Vec<Note>,
    ) -> Result<Invariants> {
        Invariants::global(self.closed_up()?, only, notes)
    }
}

impl fmt::Debug for WholePlane {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WholePlane").finish_non_exhaustive()
    }
}
