//! One ideal at one point.

use std::fmt;

use num_traits::One;

use super::chain::Chain;
use super::domain::{AtPoint, Local};
use super::factors::TypedFactor;
use super::input::Input;
use super::invariant::Invariant;
use super::invariants::Invariants;
use super::model::{CompleteIdeal, Unloading};
use super::note::Note;
use super::request::ChainOptions;
use super::resolver::Resolver;
use crate::algebra::{Integer, Rational};
use crate::bernstein::BernsteinRoot;
use crate::chain::NextJump;
use crate::error::{Error, Result};
use crate::generators::StandardBasis;
use crate::graph::{Divisor, Resolution};
use crate::hint::Hint;
use crate::puiseux::PuiseuxBranch;
use crate::stage::Stage;

/// A curve or an ideal at a point of the plane or of a normal surface, with its log-resolution. It
/// is resolved once, when it is made.
///
/// What needs only the graph, such as the jumps or a contribution, is asked of its
/// [`resolution`](Self::resolution). Clones share all that has been found.
///
/// ```
/// use mult_ideals::{Notation, Singularity, parse_rational};
///
/// let curve = Notation::default().plane_curve("y^2-(x^2-2)^3")?;
/// let cusp = Singularity::new(curve.at("sqrt(2), 0")?)?;
/// assert_eq!(cusp.lct()?, Some(parse_rational("5/6")?));
/// assert_eq!(cusp.adjoint()?.colength, Some(1.into()));
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone)]
pub struct Singularity {
    resolution: Resolution,
    pub(super) resolver: Resolver,
    notes: Vec<Note>,
}

pub(super) fn no_adjoint() -> Error {
    Error::input("the adjoint ideal is defined for a reduced curve or an m-primary ideal")
        .with_hint(Hint::AskIdealAt("1".into()))
}

pub(super) fn not_one_ideal() -> Error {
    Error::input("the question is about one ideal, and there are several")
}

impl Singularity {
    /// Resolves one curve or ideal at its point, which is the origin unless another was chosen. A
    /// graph serves too, for the questions that need no coordinates.
    pub fn new(input: impl Into<Input>) -> Result<Self> {
        Self::of(&input.into())
    }

    pub(super) fn of(input: &Input) -> Result<Self> {
        if input.is_mixed() {
            return Err(not_one_ideal());
        }
        let (resolver, mut resolutions) = Stage::Resolution.run(|| Resolver::new(input))?;
        Ok(Self::resolved(input, resolver, resolutions.swap_remove(0)))
    }

    pub(super) fn resolved(input: &Input, resolver: Resolver, resolution: Resolution) -> Self {
        let mut notes = Note::of_reading(input);
        if resolver.has_equations() && resolution.is_unit_ideal() {
            notes.push(Note::not_singular(input, &resolution, None));
        }
        Self {
            resolution,
            resolver,
            notes,
        }
    }

    /// The minimal log-resolution.
    pub fn resolution(&self) -> &Resolution {
        &self.resolution
    }

    /// Why the input may not be the one that was meant: what its reader had to say, and whether it
    /// misses the point.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The log-canonical threshold: the first jump after 0. The unit ideal has none.
    pub fn lct(&self) -> Result<Option<Rational>> {
        self.resolution.lct()
    }

    /// The multiplier ideals in a range.
    pub fn chain(&self, options: &ChainOptions) -> Result<Chain> {
        Chain::local(options, &self.resolution, &self.resolver)
    }

    /// The multiplier ideal J(a^c), for c ≥ 0.
    pub fn multiplier_ideal(&self, c: &Rational) -> Result<CompleteIdeal> {
        self.complete_ideal(self.resolution.multiplier_ideal(c)?)
    }

    /// The integral closure. For a curve that is not principal, it is the ideal of that divisor.
    pub fn closure(&self) -> Result<CompleteIdeal> {
        let (resolution, index) = (&self.resolution, self.resolution.index());
        if index.is_one() {
            return self.complete_ideal(resolution.divisor().clone());
        }
        let values = resolution.divisor().values().iter();
        let rounded = values.map(|value| num_integer::Integer::div_ceil(value, index));
        self.complete_ideal(resolution.antinef_closure(&rounded.collect())?)
    }

    /// The adjoint ideal of a reduced curve or an m-primary ideal.
    pub fn adjoint(&self) -> Result<CompleteIdeal> {
        let resolution = &self.resolution;
        let is_defined = resolution.is_reduced() || resolution.is_m_primary();
        if self.resolver.has_equations() && !is_defined {
            return Err(no_adjoint());
        }
        self.complete_ideal(resolution.adjoint()?)
    }

    fn complete_ideal(&self, divisor: Divisor) -> Result<CompleteIdeal> {
        Ok(CompleteIdeal {
            generators: self.generators(&divisor)?,
            colength: self.colength(&divisor)?,
            divisor: Some(divisor),
        })
    }

    /// Minimal generators of the complete ideal that a divisor defines. A divisor that tells
    /// conjugate components apart is refused.
    pub fn generators(&self, divisor: &Divisor) -> Result<StandardBasis> {
        self.resolver.generators(divisor)
    }

    /// The colength of the complete ideal that a divisor defines, unless that is infinite.
    pub fn colength(&self, divisor: &Divisor) -> Result<Option<Integer>> {
        self.resolver.colength(&self.resolution, divisor)
    }

    /// The least c for which J(a^c) does not contain a polynomial or an ideal of the same ring,
    /// unless there is none. So f lies in J(a^c) just when c is below its threshold.
    pub fn threshold(&self, of: impl Into<Input>) -> Result<Option<Rational>> {
        Stage::Resolution.run(|| self.resolver.threshold(&of.into()))
    }

    /// The factor of the input that each arrow lies on, in the plane. The k-th arrow is the k-th
    /// variable of the multivariable Alexander polynomial.
    ///
    /// ```
    /// let curve = mult_ideals::Singularity::new(mult_ideals::Ideal::parse("(y^2-x^3)*(x^2+y^2)")?)?;
    /// let first = &curve.factors()?[0];
    /// assert_eq!(format!("{}: {}", first.polynomial, first.components), "x^2+y^2: E4+E5");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn factors(&self) -> Result<Vec<TypedFactor>> {
        self.resolver.factors()
    }

    /// The Puiseux series of a plane curve: one for each set of conjugate branches, in the order of
    /// their arrows. An ideal has the branches of its common factor.
    ///
    /// The terms are those below t^`order`. By default they go one term past every characteristic
    /// exponent and contact, or to the end of a series that ends.
    ///
    /// ```
    /// use mult_ideals::{Ideal, Singularity};
    ///
    /// let branch = &Singularity::new(Ideal::parse("y^2-x^3-x^4")?)?.branches(Some(8))?[0];
    /// assert_eq!(format!("{}, {}", branch.x, branch.y), "t^2, t^3+1/2*t^5-1/8*t^7");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn branches(&self, order: Option<u32>) -> Result<Vec<PuiseuxBranch>> {
        let branches = Stage::Branches.run(|| self.resolver.branches(order))?;
        if branches.is_empty() && !self.resolution.is_unit_ideal() {
            let cause =
                "the ideal has no branches, as its generators have no common factor at the point";
            return Err(Error::input(cause).suggest("give one polynomial, such as a generator"));
        }
        Ok(branches)
    }

    /// The roots of the local Bernstein-Sato polynomial of a reduced plane curve, in descending
    /// order. A curve that misses the point has none.
    ///
    /// ```
    /// use mult_ideals::{Ideal, Singularity};
    ///
    /// let roots = Singularity::new(Ideal::parse("y^2-x^3")?)?.bernstein_sato()?;
    /// let values = Vec::from_iter(roots.iter().map(|root| root.value.to_string()));
    /// assert_eq!(values, ["-5/6", "-1", "-7/6"]);
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn bernstein_sato(&self) -> Result<Vec<BernsteinRoot>> {
        let refusal = |cause: &str| {
            let what = "the Bernstein-Sato polynomial is computed for a reduced curve in the plane";
            Error::input(format!("{what}, but {cause}"))
        };
        if !self.resolver.has_equations() {
            return Err(refusal("a graph does not determine it").with_hint(Hint::GiveEquations));
        }
        if self.resolution.is_unit_ideal() {
            return Ok(Vec::new());
        }
        let at = Local::new(&self.resolution, &self.resolver, true);
        if !at.is(AtPoint::ReducedCurve) {
            return Err(refusal(at.why_not(AtPoint::ReducedCurve)));
        }
        let roots = Stage::Bernstein.run(|| self.resolver.bernstein(at.curve()?))?;
        roots.ok_or_else(|| refusal("this one is given on a surface"))
    }

    /// All the numerical invariants that apply, or `only` some.
    pub fn invariants(&self, only: Option<&[Invariant]>) -> Result<Invariants> {
        self.noted_invariants(only, &mut Vec::new())
    }

    /// The same, with a note for each that is not defined.
    pub(super) fn noted_invariants(
        &self,
        only: Option<&[Invariant]>,
        notes: &mut Vec<Note>,
    ) -> Result<Invariants> {
        Invariants::local(&self.resolution, &self.resolver, only, notes)
    }

    /// The antinef closure of a Q-divisor, step by step, and the jump that it defines.
    pub fn unloading(&self, divisor: &[Rational]) -> Result<Unloading> {
        let steps = Stage::Unloading.run(|| self.resolution.unloading_steps(divisor))?;
        let last = (steps.last()).ok_or_else(|| Error::internal("unloading has no step"))?;
        Ok(Unloading {
            closure: last.divisor.clone(),
            next: match self.resolution.is_rational() {
                true => self.resolution.next_jump(&last.divisor)?,
                false => NextJump::default(),
            },
            is_rational: self.resolution.is_rational(),
            steps,
        })
    }
}

impl fmt::Debug for Singularity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Singularity")
            .field("resolution", &self.resolution)
            .finish_non_exhaustive()
    }
}
