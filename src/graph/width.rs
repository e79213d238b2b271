//! The integer types that the hot loops are written for.

use std::hash::Hash;

use num_traits::{NumAssignRef, NumRef, Signed};

use crate::algebra::{Integer, number};
use crate::context;
use crate::error::{Error, Result};

/// A machine integer, where a bound proves that it is wide enough, or else a big one.
pub(crate) trait Width:
    num_integer::Integer
    + NumRef
    + NumAssignRef
    + Signed
    + Clone
    + Hash
    + Into<Integer>
    + Send
    + 'static
{
    fn narrow(number: &Integer) -> Result<Self>;

    /// Looks at the context if a step at this width can be too slow to leave that to a budget.
    #[inline]
    fn check_context() -> Result<()> {
        Ok(())
    }

    /// The gcd with a positive number.
    fn common_divisor(&self, positive: &Self) -> Self {
        self.mod_floor(positive).gcd(positive)
    }

    fn narrow_all(numbers: &[Integer]) -> Result<Vec<Self>> {
        numbers.iter().map(Self::narrow).collect()
    }
}

fn too_wide<E>(_: E) -> Error {
    Error::internal("a number is past its proven bound")
}

impl Width for i64 {
    /// The binary gcd, in the form that has no branch to mispredict.
    #[inline]
    fn common_divisor(&self, positive: &Self) -> Self {
        let (mut a, mut b) = (self.rem_euclid(*positive), *positive);
        let twos = (a | b).trailing_zeros();
        b >>= b.trailing_zeros();
        while a != 0 {
            a >>= a.trailing_zeros();
            (a, b) = (a.abs_diff(b).cast_signed(), a.min(b));
        }
        b << twos
    }

    fn narrow(number: &Integer) -> Result<Self> {
        number.try_into().map_err(too_wide)
    }
}

impl Width for i128 {
    fn narrow(number: &Integer) -> Result<Self> {
        number.try_into().map_err(too_wide)
    }
}

impl Width for Integer {
    fn check_context() -> Result<()> {
        context::check()
    }

    fn common_divisor(&self, positive: &Self) -> Self {
        number::gcd(self, positive)
    }

    fn narrow(number: &Integer) -> Result<Self> {
        Ok(number.clone())
    }
}
