//! The ideals that are asked about, each with its ring and its point.

mod analytic;
mod local;
mod plane;
mod surface;

pub(crate) use analytic::check_listed;
pub use local::Ideal;
pub(crate) use local::LocalIdeal;
pub use plane::PlaneIdeal;
pub use surface::SurfaceIdeal;
pub(crate) use surface::{Factors, Presentation};
