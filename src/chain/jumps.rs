//! The chain of multiplier ideals, as a stream of jumps.

use std::fmt;

use num_traits::{One, Zero};

use super::engine::{self, Engine};
use super::floor::{check_exponent, check_range};
use super::jump::{Jump, JumpingNumber, Search};
use super::numbers::Sieve;
use super::period::Periodic;
use super::scaled::bits_needed;
use super::tucker::Tucker;
use crate::algebra::{Integer, Rational};
use crate::context::Context;
use crate::error::Result;
use crate::graph::{Divisor, ReducedDivisor, Resolution};

/// Evaluates `$body` with `$T` as the narrowest integer type that is safe up to the exponent `$to`.
macro_rules! at_width {
    ($resolution:expr, $to:expr, $T:ident => $body:expr) => {
        match bits_needed($resolution, $to) {
            ..63 => {
                type $T = i64;
                $body
            }
            63..127 => {
                type $T = i128;
                $body
            }
            _ => {
                type $T = Integer;
                $body
            }
        }
    };
}

/// The jumps in a range, in increasing order. Each is computed when it is asked for.
///
/// It borrows nothing, so its lifetime can be `'static`. It keeps the [`Context`] that it was
/// made under.
pub struct Jumps<'a> {
    /// `None` once the search has ended or failed.
    search: Option<Box<dyn Search + 'a>>,
    start: Divisor,
    current: Jump,
    context: Context,
}

impl<'a> Jumps<'a> {
    pub(super) fn new(start: Divisor, search: Box<dyn Search + 'a>) -> Self {
        let current = Jump {
            lambda: Rational::zero(),
            multiplicity: None,
            divisor: start.clone(),
            minimal: ReducedDivisor::default(),
            maximal: ReducedDivisor::default(),
        };
        let search = Some(search);
        Self {
            search,
            start,
            current,
            context: Context::current(),
        }
    }

    /// The antinef divisor of the multiplier ideal at the beginning of the range.
    pub fn start(&self) -> &Divisor {
        &self.start
    }

    /// The last jump. Its divisor must be as it was when the search goes on.
    #[inline]
    pub(crate) fn current(&mut self) -> &mut Jump {
        &mut self.current
    }

    /// The components whose values the last jump changed, if they are known.
    #[inline]
    pub(crate) fn changed(&self) -> Option<&[usize]> {
        self.search.as_ref()?.changed()
    }

    /// The next jump, lent and not copied. It is faster than [`Iterator::next`] on long chains.
    #[inline]
    pub fn advance(&mut self) -> Result<Option<&Jump>> {
        let Some(mut search) = self.search.take() else {
            return Ok(None);
        };
        if !self.context.resume(|| search.advance(&mut self.current))? {
            return Ok(None);
        }
        self.search = Some(search);
        Ok(Some(&self.current))
    }
}

impl Iterator for Jumps<'_> {
    type Item = Result<Jump>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().map(|jump| jump.cloned()).transpose()
    }
}

impl fmt::Debug for Jumps<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Jumps").finish_non_exhaustive()
    }
}

/// The jumping numbers in a range, in increasing order. It keeps the [`Context`] that it was made under.
pub struct JumpingNumbers(
    Box<dyn Iterator<Item = Result<JumpingNumber>> + Send>,
    Context,
);

impl Iterator for JumpingNumbers {
    type Item = Result<JumpingNumber>;

    fn next(&mut self) -> Option<Self::Item> {
        self.1.resume(|| self.0.next())
    }
}

impl fmt::Debug for JumpingNumbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("JumpingNumbers").finish_non_exhaustive()
    }
}

impl Resolution {
    /// The antinef divisor of the multiplier ideal J(a^c), for c ≥ 0.
    pub fn multiplier_ideal(&self, c: &Rational) -> Result<Divisor> {
        check_exponent(c)?;
        if c.is_zero() && self.is_smooth() {
            return Ok(self.components().map(|_| Integer::ZERO).collect());
        }
        let two = Rational::from(Integer::from(2));
        at_width!(self, &two, T => engine::multiplier_ideal::<T>(self, c))
    }

    /// The log-canonical threshold: the first jump after 0. The unit ideal has none.
    pub fn lct(&self) -> Result<Option<Rational>> {
        let start = self.multiplier_ideal(&Rational::zero())?;
        Ok(self.least_candidate(&start)?.map(|(lambda, _)| lambda))
    }

    /// The jumps in the range (`from`, `to`], by the main algorithm of arXiv:1412.3605.
    ///
    /// ```
    /// use mult_ideals::{Ideal, parse_rational};
    ///
    /// let cusp = Ideal::parse("y^2-x^3")?.resolve()?;
    /// let jump = cusp.jumps(&parse_rational("0")?, &parse_rational("1")?)?.next().unwrap()?;
    /// assert_eq!(jump.lambda.to_string(), "5/6");
    /// assert_eq!(jump.divisor.to_string(), "(1,1,2,0)");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn jumps(&self, from: &Rational, to: &Rational) -> Result<Jumps<'static>> {
        check_range(from, to)?;
        let start = self.multiplier_ideal(from)?;
        let is_periodic = self.index().is_one() && Periodic::pays(from, to);
        let search: Box<dyn Search> = if is_periodic && bits_needed(self, to) < 63 {
            Box::new(Periodic::new(Engine::new(self, &start, to)?, self, to)?)
        } else {
            at_width!(self, to, T => Box::new(Engine::<T>::new(self, &start, to)?))
        };
        Ok(Jumps::new(start, search))
    }

    /// The same jumps as [`Resolution::jumps`], found by Tucker's algorithm: a candidate is a jump
    /// when some critical divisor contributes to it (arXiv:1412.3605, section 2.4). The singularity
    /// must be rational.
    pub fn tucker_jumps(&self, from: &Rational, to: &Rational) -> Result<Jumps<'static>> {
        check_range(from, to)?;
        self.check_rational("the critical divisors that Tucker's algorithm looks for")?;
        let start = self.multiplier_ideal(from)?;
        let search = Box::new(Tucker::new(self, &start, from, to)?);
        Ok(Jumps::new(start, search))
    }

    /// The jumping numbers in the range (`from`, `to`], without their ideals.
    pub fn jumping_numbers(&self, from: &Rational, to: &Rational) -> Result<JumpingNumbers> {
        check_range(from, to)?;
        let sieve: Box<dyn Iterator<Item = _> + Send> =
            at_width!(self, to, T => Box::new(Sieve::<T>::new(self, from, to)?));
        Ok(JumpingNumbers(sieve, Context::current()))
    }
}
