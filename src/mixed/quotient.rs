//! The multiplier ideals of a quotient f/g (arXiv:2112.08492).
//!
//! Its divisor of zeros Z need not be antinef, so Skoda's theorem and the formula for the multiplicity
//! do not apply, and any component may jump. Each step finds the least (k + 1 + d)/z over all of Z,
//! unloads, and measures the growth by Riemann-Roch.

use num_traits::Zero;

use super::resolution::MixedResolution;
use crate::algebra::{Integer, Product, Rational, Ring};
use crate::chain::{Jumps, Zeros};
use crate::context::{Budget, Limit, exponent};
use crate::error::{Error, Result};
use crate::graph::{Divisor, ReducedDivisor, Resolution};
use crate::ideals::{LocalIdeal, no_equation};
use crate::resolve::Germ;

/// The resolution of a quotient f/g, on which its zeros and its poles do not meet.
///
/// J((f/g)^c) is the ideal of the divisor ⌊cZ - K⌋, where Z is the divisor of zeros.
///
/// ```
/// use mult_ideals::{ChainOptions, Ideal, Input, Question, Request, parse_rational};
///
/// let parts = [Ideal::parse("y^3+x^5")?.into(), Ideal::parse("x")?.into()];
/// let range = ChainOptions::new(parse_rational("0")?, Some(parse_rational("3")?))?;
/// let report = Request::new(Question::Chain(range)).answer(Input::Quotient(parts.into()))?;
/// let mut numbers = Vec::new();
/// for link in report.chain().unwrap().links()? {
///     numbers.push(link?.lambda.to_string());
/// }
/// assert_eq!(numbers, ["2/3", "11/12", "1", "23/12", "2", "3"]);
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotient {
    resolution: MixedResolution,
    zeros: Divisor,
}

/// Two equations in lowest terms, moved to the origin.
pub(crate) struct Fraction {
    /// f, g and the ideal (f, g), which are resolved together.
    pub ideals: [LocalIdeal; 3],
    /// Whether they had a common factor through the point.
    pub is_cancelled: bool,
}

impl Fraction {
    pub fn new(numerator: &LocalIdeal, denominator: &LocalIdeal) -> Result<Self> {
        numerator.check_point(denominator)?;
        if [numerator, denominator]
            .iter()
            .any(|part| part.products().count() > 1)
        {
            return Err(Error::input(
                "a quotient is one polynomial over another, and not an ideal with several generators",
            ));
        }
        if numerator.stand_in.is_some() || denominator.stand_in.is_some() {
            return Err(no_equation("a quotient needs"));
        }
        let budget = Budget::new(Limit::ResolverWork);
        let germ = Germ::new(&[numerator, denominator], &[], &budget)?;
        let (ring, field) = (
            Ring::new(&germ.tower, &budget),
            numerator.field.larger(&denominator.field)?,
        );
        let part = |ours: usize, theirs: usize| {
            germ.factors
                .iter()
                .try_fold(Product::one(), |product, factor| {
                    let left =
                        factor.multiplicities[ours].saturating_sub(factor.multiplicities[theirs]);
                    product.times(
                        Product::from(factor.polynomial.clone()).power(exponent(left)?, ring)?,
                        ring,
                    )
                })
        };
        let (f, g) = (part(0, 1)?, part(1, 0)?);
        Ok(Self {
            ideals: [vec![f.clone()], vec![g.clone()], vec![f, g]]
                .map(|generators| LocalIdeal::at_origin(field.clone(), generators)),
            is_cancelled: germ
                .factors
                .iter()
                .any(|factor| !factor.multiplicities.contains(&0)),
        })
    }
}

impl Quotient {
    /// `parts` has f and g on the common resolution of the ideals of their [`Fraction`].
    pub(crate) fn new(parts: &[Resolution]) -> Result<Self> {
        let resolution = MixedResolution::new(parts)?;
        let [f, g] = [0, 1].map(|part| resolution.divisors()[part].values());
        let zeros = f
            .iter()
            .zip(g)
            .map(|(f, g)| (f - g).max(Integer::ZERO))
            .collect();
        Ok(Self { resolution, zeros })
    }

    /// The least common log-resolution of f, g and the ideal (f, g), with the divisors of f and g.
    pub(crate) fn resolution(&self) -> &MixedResolution {
        &self.resolution
    }

    /// The positive part of the difference of the divisors of f and g. It need not be antinef.
    pub fn zeros(&self) -> &Divisor {
        &self.zeros
    }

    fn chain(&self) -> Zeros<'_> {
        Zeros {
            resolution: self.resolution.product(),
            divisor: &self.zeros,
            numerator: self.resolution.divisors().first(),
        }
    }

    /// The antinef divisor of J((f/g)^c), for c ≥ 0.
    pub(crate) fn multiplier_ideal(&self, c: &Rational) -> Result<Divisor> {
        self.chain().multiplier_ideal(c)
    }

    /// The first jump. There is none if f does not vanish at the point.
    pub fn lct(&self) -> Result<Option<Rational>> {
        let start = self.multiplier_ideal(&Rational::zero())?;
        Ok(self
            .chain()
            .least_candidate(&start)?
            .map(|(lambda, _)| lambda))
    }

    /// The jumps in the range (`from`, `to`], with the divisor of zeros in the place of F.
    pub(crate) fn jumps(&self, from: &Rational, to: &Rational) -> Result<Jumps<'static>> {
        self.chain().jumps(from, to)
    }

    /// The minimal jumping divisor of λ. It is zero just when λ is not a jump.
    pub(crate) fn minimal_jumping_divisor(&self, lambda: &Rational) -> Result<ReducedDivisor> {
        self.chain().minimal_jumping_divisor(lambda)
    }
}
