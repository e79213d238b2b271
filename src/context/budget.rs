//! Holding work and sizes to their limits.

use std::cell::Cell;

use super::limit::{Limit, Resource};
use super::scope;
use crate::error::{Error, Result};

impl Limit {
    /// The value of the limit under the current context.
    pub(crate) fn most(self) -> u64 {
        scope::most(self)
    }

    pub(crate) fn refusal(self) -> Error {
        self.refusal_at(self.most())
    }

    /// The amount up to which nothing need be done about the limit.
    fn free(self) -> u64 {
        match self.resource() {
            Resource::Memory(_) => scope::share(self),
            _ => self.most(),
        }
    }

    /// Refuses an amount that is past the limit, and waits for its turn with a large one of memory.
    pub(crate) fn check(self, amount: impl TryInto<u64>) -> Result<()> {
        match amount.try_into() {
            Ok(amount) if amount <= self.free() => Ok(()),
            Ok(amount) if amount <= self.most() => scope::take_turn(),
            _ => Err(self.refusal()),
        }
    }
}

/// Refuses an integer of `bits` binary digits if it is past [`Limit::Digits`].
pub(crate) fn check_bits(bits: u64) -> Result<()> {
    Limit::Digits.check(u128::from(bits) * 30_102 / 100_000)
}

/// An exponent that is within [`Limit::Degree`].
pub(crate) fn exponent(value: impl TryInto<u32>) -> Result<u32> {
    let value = value.try_into().map_err(|_| Limit::Degree.refusal())?;
    Limit::Degree.check(value).map(|()| value)
}

/// A running total under a limit. It also keeps an eye on the deadline and on cancellation.
///
/// Work is counted and not timed, so that the same input meets the same limit on every machine.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    limit: Limit,
    /// The operations that one unit stands for.
    weight: u64,
    /// The total up to which the limit is known to hold.
    free: Cell<u64>,
    spent: Cell<u64>,
}

impl Budget {
    pub fn new(limit: Limit) -> Self {
        let weight = match limit.resource() {
            Resource::Time(weight) | Resource::Memory(weight) => weight,
            Resource::Form => 1,
        };
        Self {
            limit,
            weight,
            free: Cell::new(limit.free()),
            spent: Cell::new(0),
        }
    }

    #[inline]
    pub fn spend(&self, amount: u64) -> Result<()> {
        let total = self.spent.get().saturating_add(amount);
        self.spent.set(total);
        if total > self.free.get() {
            self.limit.check(total)?;
            self.free.set(self.limit.most());
        }
        // The amount is within a limit, and so far from overflowing.
        scope::exert(amount.wrapping_mul(self.weight))
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Starts the total afresh, for the next item of a stream.
    pub fn renew(&self) {
        self.spent.set(0);
    }

    /// Refuses at once if this much more would pass the limit. It spends nothing.
    pub fn foresee(&self, amount: u64) -> Result<()> {
        self.limit.check(self.spent.get().saturating_add(amount))?;
        scope::foresee(amount.saturating_mul(self.weight))
    }

    /// The operations of one product of integers with these numbers of bits.
    #[inline]
    pub fn cost(bits: u64, other_bits: u64) -> u64 {
        const OVERHEAD: u64 = 40;
        (bits / 64 + 1)
            .saturating_mul(other_bits / 64 + 1)
            .saturating_add(OVERHEAD)
    }

    /// Pays for `count` such products.
    #[inline]
    pub fn multiplications(&self, count: usize, bits: u64, other_bits: u64) -> Result<()> {
        self.spend(Self::cost(bits, other_bits).saturating_mul(count as u64))
    }
}

/// Counts a few products of integers that are under no limit of their own, so that the deadline
/// reaches a loop over long ones.
pub(crate) fn multiplying(bits: u64, other_bits: u64) -> Result<()> {
    scope::exert(4 * Budget::cost(bits, other_bits))
}
