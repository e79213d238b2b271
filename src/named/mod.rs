//! Inputs that are known by their invariants or their name.

mod branch;
mod semigroup;
mod surface;
