//! What a computation runs under: a deadline, cancellation, and limits.

mod budget;
mod limit;
mod parallel;
mod scope;
mod turn;

pub(crate) use budget::{Budget, check_bits, exponent, multiplying};
pub use limit::Limit;
pub use scope::{Context, within};
pub(crate) use scope::{check, unasked};
