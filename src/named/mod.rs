//! Inputs that are known by their invariants or their name.

mod branch;
mod equations;
mod semigroup;
mod surface;

pub(crate) use surface::Name;
