//! What can be asked.

use num_traits::Signed;

use super::invariant::Invariant;
use crate::algebra::{Integer, Rational, number};
use crate::error::{Error, Result};
use crate::graph::ReducedDivisor;
use crate::ideals::{PlaneIdeal, SurfaceIdeal};
#[cfg(not(target_family = "wasm"))]
use crate::resolve::Singular;

/// A question, and how it is to be answered. One request serves for any number of inputs.
///
/// It is for a front end, which passes on what its user asks and writes the [`Report`](crate::Report).
/// To use an answer in Rust, call the method of a [`Singularity`](crate::Singularity), a
/// [`WholePlane`](crate::WholePlane) or a [`MixedSingularity`](crate::MixedSingularity).
///
/// ```
/// use mult_ideals::{Ideal, Question, Request};
///
/// let report = Request::new(Question::Points).answer(Ideal::parse("y^2-(x^2-2)^3")?)?;
/// assert_eq!(report.points()[0].simple_type.unwrap().to_string(), "A2");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    pub(crate) question: Question,
    /// Whether it is about the whole plane, and not one point. That applies to the chain, the
    /// invariants, the closure and the adjoint.
    pub global: bool,
    /// Whether a note may say where the singular points are, if no point was chosen and the origin
    /// is none. The search has a small budget, and never fails the request.
    pub locate: bool,
    /// Whether each singular point of a whole curve gets its Tjurina number.
    pub tjurina: bool,
    /// Resolves equations in place of the built-in resolver.
    #[cfg(not(target_family = "wasm"))]
    pub singular: Option<Singular>,
}

impl Request {
    /// The question at one point, for the built-in resolver.
    pub fn new(question: Question) -> Self {
        Self {
            question,
            global: false,
            locate: false,
            tjurina: false,
            #[cfg(not(target_family = "wasm"))]
            singular: None,
        }
    }
}

/// What can be asked about an input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Question {
    /// The jumping numbers and multiplier ideals in a range.
    Chain(ChainOptions),
    /// The log-resolution, perhaps with the minimal jumping divisor of a number marked.
    Resolution(Option<Rational>),
    /// Numerical invariants.
    Invariants {
        /// These alone, or else all that apply.
        only: Option<Vec<Invariant>>,
        /// A chain to go with them.
        chain: Option<ChainOptions>,
    },
    /// The antinef closure of a Q-divisor, step by step.
    Unloading(Vec<Rational>),
    /// What a reduced divisor contributes to a number.
    Contribution(Rational, ReducedDivisor),
    /// The least c for which J(a^c) does not contain an ideal.
    Threshold {
        /// That ideal, from [`PlaneIdeal::beside`].
        of: PlaneIdeal,
        /// An exponent at which to say whether it is contained.
        at: Option<Rational>,
    },
    /// The same on a surface.
    SurfaceThreshold {
        /// That ideal, from [`SurfaceIdeal::beside`].
        of: SurfaceIdeal,
        /// An exponent at which to say whether it is contained.
        at: Option<Rational>,
    },
    /// The integral closure.
    Closure,
    /// The adjoint ideal.
    Adjoint,
    /// The Puiseux series of the branches, perhaps up to this power of t.
    Branches(Option<u32>),
    /// The local Bernstein-Sato polynomial.
    Bernstein,
    /// The mixed multiplier ideals of several ideals.
    Mixed(MixedOptions),
    /// Every singular point.
    Points,
    /// Whether the request's Singular agrees with the built-in resolver, which gets this much time.
    #[cfg(not(target_family = "wasm"))]
    Comparison(Option<std::time::Duration>),
}

/// Which mixed multiplier ideals are wanted, beside the lct polytope.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MixedOptions {
    /// The one at these exponents, with its multiplicity and its region.
    pub at: Option<Vec<Rational>>,
    /// The near corner of the box, in the place of the origin.
    pub from: Option<[Rational; 2]>,
    /// For two ideals, all those in the closed box up to this corner. By default two ideals get a
    /// box with sides of length 1, unless `at` is given and `from` is not.
    pub to: Option<[Rational; 2]>,
    /// Generators of each ideal.
    pub generators: bool,
    /// Generators also where they are few and quick.
    pub readable: bool,
}

/// How the jumps are found. The answer is the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The main algorithm of arXiv:1412.3605.
    #[default]
    Chain,
    /// Tucker's algorithm.
    Tucker,
}

/// The range of a chain, and what is computed for each jump.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ChainOptions {
    pub(crate) from: Rational,
    pub(crate) to: Rational,
    /// How the jumps are found.
    pub algorithm: Algorithm,
    /// The divisor of each ideal, and the jumping divisors. They are included by default.
    pub divisors: bool,
    /// Generators of each ideal.
    pub generators: bool,
    /// The critical divisors of each jump.
    pub critical: bool,
    /// As much as a person can read: generators where they are few and quick, and no divisors where
    /// they are very long.
    pub readable: bool,
}

impl ChainOptions {
    /// The jumps in (`from`, `to`]. `to` is 2 more than `from` by default. Where the two are equal,
    /// the chain is the one ideal at that exponent.
    pub fn new(from: Rational, to: Option<Rational>) -> Result<Self> {
        let to = to.unwrap_or_else(|| {
            Rational::new_raw(
                from.numer() + from.denom() * Integer::from(2),
                from.denom().clone(),
            )
        });
        if from.is_negative() || number::compare(&to, &from).is_lt() {
            return Err(Error::input(format!(
                "the range ({from}, {to}] is negative or ends before it begins"
            ))
            .suggest("a range needs 0 ≤ from ≤ to"));
        }
        Ok(Self {
            from,
            to,
            algorithm: Algorithm::Chain,
            divisors: true,
            generators: false,
            critical: false,
            readable: false,
        })
    }

    /// The two ends of the range.
    pub fn range(&self) -> [&Rational; 2] {
        [&self.from, &self.to]
    }

    /// Whether the range is one exponent.
    pub(crate) fn is_one_ideal(&self) -> bool {
        number::compare(&self.from, &self.to).is_eq()
    }
}
