//! Every limit of the library. `docs/limits.md` lists them for users.

use std::cell::Cell;

use crate::deadline;
use crate::error::{Error, ErrorKind, Result};

/// A bound on one quantity, and the words that name it in a refusal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit {
    name: &'static str,
    pub most: u64,
    unit: &'static str,
}

const fn limit(name: &'static str, most: u64, unit: &'static str) -> Limit {
    Limit { name, most, unit }
}

pub(crate) const INPUT_SIZE: Limit = limit("input size", 4_000_000, " bytes in one equation");
pub(crate) const GRAPH_SIZE: Limit = limit("graph file size", 32_000_000, " bytes");
pub(crate) const NESTING: Limit = limit("nesting", 10_000, " brackets or signs");
/// Keeps exponents within `u32`, and with [`COMPONENTS`] the resolver's values within `u128`.
pub(crate) const DEGREE: Limit = limit("exponents and degrees", 1_000_000, "");
pub(crate) const DIGITS: Limit = limit("the size of a number", 100_000, " digits");
pub(crate) const EXPANSION_SIZE: Limit = limit("expansion size", 100_000_000, " bytes");
pub(crate) const EXPANSION_WORK: Limit = limit("expansion work", 4_000_000_000, " operations");
pub(crate) const COMPONENTS: Limit = limit("components", 250_000, "");
pub(crate) const RESOLVER_WORK: Limit = limit("resolver work", 50_000_000_000, " operations");
pub(crate) const SERIES_SIZE: Limit = limit("resolver memory", 250_000_000, " bytes");
pub(crate) const UNLOADING: Limit = limit("unloading", 2_000_000_000, " steps");
/// For what is held whole in memory. The chain of jumps is streamed, and has no limit.
pub(crate) const RESULT_SIZE: Limit = limit("result size", 5_000_000, " numbers");

impl Limit {
    pub fn check(self, amount: impl TryInto<u64>) -> Result<()> {
        match amount.try_into() {
            Ok(amount) if amount <= self.most => Ok(()),
            _ => Err(self.refusal()),
        }
    }

    pub fn refusal(self) -> Error {
        let Self { name, most, unit } = self;
        Error::new(
            ErrorKind::Limit,
            format!("past the limit on {name} ({most}{unit})"),
        )
    }
}

/// Refuses an integer of `bits` binary digits if it is past [`DIGITS`].
pub(crate) fn check_bits(bits: u64) -> Result<()> {
    DIGITS.check(u128::from(bits) * 30_102 / 100_000)
}

/// An exponent that is within [`DEGREE`].
pub(crate) fn exponent(value: impl TryInto<u32>) -> Result<u32> {
    let value = value.try_into().map_err(|_| DEGREE.refusal())?;
    DEGREE.check(value).map(|()| value)
}

/// A running total under a limit. It also keeps an eye on the timeout.
///
/// Work is counted and not timed, so that the same input meets the same limit on every machine.
#[derive(Debug)]
pub(crate) struct Budget {
    limit: Limit,
    spent: Cell<u64>,
}

impl Budget {
    /// The clock is read each time the total passes a multiple of 2 to this power.
    const CLOCK_INTERVAL: u32 = 16;

    pub fn new(limit: Limit) -> Self {
        let spent = Cell::new(0);
        Self { limit, spent }
    }

    #[inline]
    pub fn spend(&self, amount: u64) -> Result<()> {
        let before = self.spent.get();
        let after = before.saturating_add(amount);
        self.spent.set(after);
        if (before ^ after) >> Self::CLOCK_INTERVAL != 0 || after > self.limit.most {
            self.limit.check(after)?;
            deadline::check()?;
        }
        Ok(())
    }

    /// Starts the total afresh, for the next item of a stream.
    pub fn renew(&self) {
        (self.spent).set(self.spent.get() % (1 << Self::CLOCK_INTERVAL));
    }

    /// Pays for `count` products of integers with these numbers of bits.
    pub fn multiplications(&self, count: usize, bits: u64, other_bits: u64) -> Result<()> {
        const OVERHEAD: u64 = 40;
        let each = (bits / 64 + 1).saturating_mul(other_bits / 64 + 1);
        self.spend(each.saturating_add(OVERHEAD).saturating_mul(count as u64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_states_every_limit_with_its_value() {
        let manual = include_str!("../docs/limits.md").replace(',', "");
        for limit in [
            INPUT_SIZE,
            GRAPH_SIZE,
            NESTING,
            DEGREE,
            DIGITS,
            EXPANSION_SIZE,
            EXPANSION_WORK,
            COMPONENTS,
            RESOLVER_WORK,
            SERIES_SIZE,
            UNLOADING,
            RESULT_SIZE,
        ] {
            let row = format!("| {} | {}{} |", limit.name, limit.most, limit.unit);
            assert!(manual.contains(&row), "{row}");
        }
    }
}
