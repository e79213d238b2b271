//! The algorithm of arXiv:1412.3605 with no shortcut, for a divisor that need not be antinef.
//!
//! Skoda's theorem, the formula for the multiplicity and the pruning to rupture and dicritical
//! components all rest on F being antinef. So this looks at every component, and measures each step.

use super::floor::{Floor, Zeros, check_exponent, check_range};
use super::jump::{Jump, Search};
use super::jumps::Jumps;
use crate::algebra::{Integer, Rational, number};
use crate::error::Result;
use crate::graph::{Divisor, Resolution, Unloader};

struct Plain {
    resolution: Resolution,
    zeros: Divisor,
    to: Rational,
    unloader: Unloader<Integer>,
}

impl Zeros<'_> {
    pub fn multiplier_ideal(self, c: &Rational) -> Result<Divisor> {
        check_exponent(c)?;
        self.closure(Divisor(Floor::of(self, c)?.values))
    }

    pub fn jumps(self, from: &Rational, to: &Rational) -> Result<Jumps<'static>> {
        check_range(from, to)?;
        let start = self.multiplier_ideal(from)?;
        let search = Plain {
            unloader: Unloader::new(self.resolution.graph(), start.values())?,
            resolution: self.resolution.clone(),
            zeros: self.divisor.clone(),
            to: to.clone(),
        };
        Ok(Jumps::new(start, Box::new(search)))
    }
}

impl Search for Plain {
    fn advance(&mut self, jump: &mut Jump) -> Result<bool> {
        let zeros = Zeros {
            resolution: &self.resolution,
            divisor: &self.zeros,
            numerator: None,
        };
        let next = zeros.least_candidate(&jump.divisor)?;
        let Some((lambda, minimal)) =
            next.filter(|next| number::compare(&next.0, &self.to).is_le())
        else {
            return Ok(false);
        };
        (minimal.components().iter())
            .for_each(|component| self.unloader.raise(component.0, &Integer::ONE));
        self.unloader.close()?;
        let divisor = self.unloader.divisor();
        *jump = Jump {
            multiplicity: self.resolution.length(&jump.divisor, &divisor),
            maximal: Floor::of(zeros, &lambda)?.maximal,
            lambda,
            divisor,
            minimal,
        };
        Ok(true)
    }
}
