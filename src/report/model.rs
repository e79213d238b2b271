//! All that is said about one input.

use super::chain::Chain;
#[cfg(not(target_family = "wasm"))]
use super::compare::Comparison;
use super::factors::TypedFactor;
use super::input::Input;
use super::invariants::Invariants;
use super::mixed::Mixed;
use super::note::Note;
use super::resolver::Resolver;
use crate::algebra::{Integer, Rational};
use crate::bernstein::BernsteinRoot;
use crate::chain::{Contribution, NextJump};
use crate::error::Result;
use crate::generators::StandardBasis;
use crate::graph::{Divisor, ReducedDivisor, Resolution, UnloadingStep};
use crate::mixed::{MixedResolution, Quotient};
use crate::plane::{SingularPoint, WholeCurve};
use crate::puiseux::PuiseuxBranch;
use crate::surface::SurfacePoint;

/// The answer to a [`Request`](crate::Request). With the feature `render` it can be written in any format.
#[derive(Debug)]
#[non_exhaustive]
pub struct Report {
    /// The input as it was understood.
    pub input: Input,
    /// Its resolution.
    pub place: Place,
    /// What was asked for.
    pub answer: Answer,
    /// What else a person should know.
    pub notes: Vec<Note>,
    /// Who resolved the input at a point, if that was kept.
    pub(super) resolver: Option<Resolver>,
}

/// Where the input was resolved.
#[derive(Debug)]
#[non_exhaustive]
pub enum Place {
    /// At one point.
    Local(Resolution),
    /// In the whole plane.
    Global(Vec<SingularPoint>),
    /// At one point, for several ideals at once.
    Mixed(MixedResolution),
    /// At one point, for a quotient.
    Quotient(Quotient),
    /// At every singular point of a surface.
    Surface(Vec<SurfacePoint>),
}

impl Place {
    /// At one point, the graph. With several divisors on it, F is their sum.
    pub fn resolution(&self) -> Option<&Resolution> {
        match self {
            Self::Local(resolution) => Some(resolution),
            _ => self.mixed().map(MixedResolution::product),
        }
    }

    /// The divisors of several ideals, or of the two parts of a quotient.
    pub fn mixed(&self) -> Option<&MixedResolution> {
        match self {
            Self::Mixed(resolution) => Some(resolution),
            Self::Quotient(quotient) => Some(quotient.resolution()),
            Self::Local(_) | Self::Global(_) | Self::Surface(_) => None,
        }
    }
}

/// The answer to each kind of [`Question`](crate::Question).
#[derive(Debug)]
#[non_exhaustive]
pub enum Answer {
    /// The log-canonical threshold, which the unit ideal lacks, and the chain.
    Chain(Option<Rational>, Box<Chain>),
    /// The components to mark in the resolution.
    Resolution(ReducedDivisor),
    /// The invariants, and the chain that was asked for with them.
    Invariants(Box<Invariants>, Option<Box<Chain>>),
    /// The steps to an antinef closure.
    Unloading(Unloading),
    /// What a reduced divisor contributes.
    Contribution(Contribution),
    /// The threshold with respect to an ideal.
    Threshold(Threshold),
    /// The integral closure, or the adjoint ideal.
    Ideal(CompleteIdeal),
    /// The curve whose singular points the report lists, unless they are those of another ideal or of a surface.
    Points(Option<WholeCurve>),
    /// One branch of each set of conjugate ones.
    Branches(Vec<PuiseuxBranch>),
    /// The roots of the Bernstein-Sato polynomial.
    Bernstein(Vec<BernsteinRoot>),
    /// The lct polytope, and mixed multiplier ideals.
    Mixed(Box<Mixed>),
    /// How the two resolvers compare.
    #[cfg(not(target_family = "wasm"))]
    Comparison(Comparison),
}

/// The way from a divisor to its antinef closure.
#[derive(Debug)]
#[non_exhaustive]
pub struct Unloading {
    /// The divisor rounded up, and then the result of each step.
    pub steps: Vec<UnloadingStep>,
    /// The last of those.
    pub closure: Divisor,
    /// The jump that it defines. It is blank where [`Unloading::next_jump`] has none.
    pub next: NextJump,
    pub(super) is_rational: bool,
}

impl Unloading {
    /// The jump that the closure defines. The graph determines it only on a rational singularity.
    pub fn next_jump(&self) -> Option<&NextJump> {
        self.is_rational.then_some(&self.next)
    }
}

/// Where the multiplier ideals cease to contain an ideal.
#[derive(Debug)]
#[non_exhaustive]
pub struct Threshold {
    /// The least exponent at which they do not, unless there is none.
    pub threshold: Option<Rational>,
    /// Whether the one at the exponent of the question does.
    pub contains: Option<bool>,
}

/// An integrally closed ideal.
#[derive(Debug)]
#[non_exhaustive]
pub struct CompleteIdeal {
    /// At one point, its antinef divisor.
    pub divisor: Option<Divisor>,
    /// Its generators.
    pub generators: StandardBasis,
    /// Its colength, unless that is infinite.
    pub colength: Option<Integer>,
}

impl Report {
    /// The singular points, if the report is about the whole plane.
    pub fn points(&self) -> &[SingularPoint] {
        match &self.place {
            Place::Global(points) => points,
            _ => &[],
        }
    }

    /// The factor of the input that each arrow lies on, at a point of the plane. A quotient has none.
    pub fn factors(&self) -> Result<Vec<TypedFactor>> {
        match (&self.resolver, &self.input, &self.place) {
            (Some(resolver), _, Place::Local(_) | Place::Mixed(_)) => resolver.factors(),
            (None, Input::Equations(ideal), Place::Local(resolution)) => {
                Resolver::borrowed(ideal.localised()?, resolution).factors()
            }
            _ => Ok(Vec::new()),
        }
    }

    /// The chain, if one was asked for.
    pub fn chain(&self) -> Option<&Chain> {
        match &self.answer {
            Answer::Chain(_, chain) | Answer::Invariants(_, Some(chain)) => Some(chain),
            _ => None,
        }
    }
}
