//! Log-resolutions, jumping numbers and multiplier ideals in dimension two, in exact arithmetic.
//!
//! The input is an [`Ideal`] in two variables, such as a plane curve, or the dual graph of a normal
//! surface singularity. A [`Singularity`] answers for one point, a [`WholePlane`] for all of them, and
//! a [`MixedSingularity`] for several ideals. Each keeps its [`Resolution`]. A [`Request`] asks what
//! the command line can, and gives a [`Report`] to write out. A [`Context`] sets a deadline, cancels,
//! and lowers the limits. `docs/rust.md` is a short guide.
//!
//! The mathematics is that of Alberich-Carramiñana, Àlvarez Montaner and Dachs-Cadefau,
//! *Multiplier ideals in two-dimensional local rings with rational singularities*, arXiv:1412.3605.
//!
//! ```
//! use mult_ideals::{Ideal, parse_rational};
//!
//! let resolution = Ideal::parse("(x^2-y^3)*(y^2-x^3)")?.resolve()?;
//! let (from, to) = (parse_rational("0")?, parse_rational("1")?);
//! let mut numbers = Vec::new();
//! for jump in resolution.jumps(&from, &to)? {
//!     numbers.push(jump?.lambda.to_string());
//! }
//! assert_eq!(numbers, ["1/2", "7/10", "9/10", "1"]);
//! # Ok::<(), mult_ideals::Error>(())
//! ```
//!
//! The library does not print, exit or panic on any input. What it cannot answer, it refuses with
//! an [`Error`]. Turn off the default feature `cli` to leave out the program's dependencies.

mod algebra;
mod bernstein;
mod chain;
mod context;
mod error;
mod generators;
mod graph;
mod hint;
mod ideals;
mod invariants;
mod mixed;
mod named;
mod parse;
mod plane;
mod puiseux;
#[cfg(feature = "render")]
mod render;
mod report;
mod resolve;
mod stage;
mod surface;

#[cfg(all(doctest, feature = "render"))]
#[doc = include_str!("../docs/rust.md")]
struct Guide;
// For the bindings in this repository. It is no part of the API that is kept.
#[doc(hidden)]
pub mod value;

pub use algebra::{Base, Integer, Polynomial, Rational, Term};
pub use bernstein::BernsteinRoot;
pub use chain::{Contribution, Jump, JumpingNumber, JumpingNumbers, Jumps, NextJump};
pub use context::{Context, Limit, within};
pub use error::{Error, ErrorKind, Result};
pub use generators::{CompleteIdeals, Generators, StandardBasis};
pub use graph::{Component, Divisor, GivenDivisor, ReducedDivisor, Resolution, UnloadingStep};
pub use hint::Hint;
pub use ideals::{Ideal, PlaneIdeal, SurfaceIdeal};
pub use invariants::{
    AlexanderTerm, ArnoldType, Branch, CurveInvariants, LinkHomology, PoincareSeries, Pole,
    PrimaryInvariants, SimpleType, SpectralNumber, SurfaceInvariants, SurfaceType, ZariskiFactor,
    ZetaFunction,
};
pub use mixed::{Inequality, MixedResolution, Patch, Quotient};
pub use parse::{AnyIdeal, Equation, EquationFile, Notation, Text, TextError, parse_rational};
pub use plane::{Coordinate, CurveFactor, SingularPoint, WholeCurve};
pub use puiseux::PuiseuxBranch;
#[cfg(feature = "render")]
pub use render::{Columns, Format, Inputs, Label, Origin, Style, Survey, WriteError};
#[cfg(not(target_family = "wasm"))]
pub use report::{Agreement, Comparison};
pub use report::{
    Algorithm, Answer, Chain, ChainOptions, CompleteIdeal, Input, Invariant, Invariants, Link,
    Links, Mixed, MixedIdeal, MixedIdeals, MixedOptions, MixedSingularity, Note, Place, Question,
    Report, Request, Singularity, Study, Threshold, TypedFactor, Unloading, WholePlane,
};
#[cfg(fuzzing)]
pub use resolve::replay;
#[cfg(not(target_family = "wasm"))]
pub use resolve::{Singular, interrupt};
pub use stage::Stage;
pub use surface::SurfacePoint;
