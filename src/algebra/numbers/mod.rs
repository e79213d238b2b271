//! Integers, rationals, and the numbers of a tower of number fields.

pub(super) mod algebraic;
mod arithmetic;
pub(super) mod element;
pub(super) mod field;
pub(crate) mod linear;
pub(crate) mod number;
#[cfg(feature = "render")]
mod primitive_element;
mod radical;
mod root_basis;
pub(super) mod tower;
