//! The jumping numbers and multiplier ideals of a resolution, and the divisors that contribute.

mod antinef;
mod contribution;
mod critical;
mod engine;
mod floor;
mod jumps;
mod numbers;
mod scaled;
mod tucker;

pub use antinef::NextJump;
pub use contribution::Contribution;
pub use jumps::{Jump, JumpingNumber, JumpingNumbers, Jumps};
