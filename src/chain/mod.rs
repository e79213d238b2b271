//! The jumping numbers and multiplier ideals of a resolution, and the divisors that contribute.
//!
//! The chain needs no rationality, as `docs/methods.md` proves. Only the divisors that contribute do.

mod antinef;
mod contribution;
mod critical;
mod engine;
mod floor;
mod jump;
mod jumps;
mod numbers;
mod period;
mod plain;
mod scaled;
mod tucker;

pub use antinef::NextJump;
pub use contribution::Contribution;
pub(crate) use floor::{Zeros, check_exponent};
pub use jump::{Jump, JumpingNumber};
pub use jumps::{JumpingNumbers, Jumps};
