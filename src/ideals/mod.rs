//! The ideals that are asked about, each with its ring and its point.

mod local;
mod plane;

pub use local::Ideal;
pub(crate) use local::LocalIdeal;
pub use plane::PlaneIdeal;
