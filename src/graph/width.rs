//! The integer types that the hot loops are written for.

use std::hash::Hash;

use num_traits::{NumAssignRef, NumRef, Signed};

use crate::algebra::Integer;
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

    fn narrow_all(numbers: &[Integer]) -> Result<Vec<Self>> {
        numbers.iter().map(Self::narrow).collect()
    }
}

fn too_wide<E>(_: E) -> Error {
    Error::internal("a number is past its proven bound")
}

impl Width for i64 {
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
    fn narrow(number: &Integer) -> Result<Self> {
        Ok(number.clone())
    }
}
