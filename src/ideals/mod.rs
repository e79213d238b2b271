//! The ideals that are asked about, each with its ring and its point.

mod analytic;
mod local;
mod parametrised;
mod plane;
mod surface;

pub(crate) use analytic::check_listed;
pub use local::Ideal;
pub(crate) use local::LocalIdeal;
pub(crate) use parametrised::{Parametrised, no_equation};
pub use plane::PlaneIdeal;
pub use surface::SurfaceIdeal;
pub(crate) use surface::{Factors, Presentation};
