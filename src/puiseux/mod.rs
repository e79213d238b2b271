//! The Puiseux series of a curve, each over its least field (Duval, Compositio Math. 70, 1989).
//!
//! The resolver's charts lead to a point where a branch is smooth, and Newton's method does the rest.

mod branch;
mod centres;
mod expansion;
mod scale;

pub use branch::PuiseuxBranch;
pub(crate) use branch::branches;
