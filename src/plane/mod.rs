//! The whole plane: every singular point, and ideals of the polynomial ring.

pub(crate) mod approximate;
mod arrangement;
mod chain;
mod condition;
mod curve;
mod fibre;
mod groebner;
mod ideals;
mod infinity;
mod local_algebra;
mod lone;
mod point;
mod projection;
mod site;
mod typed;
mod whole;

pub(crate) use chain::GlobalJumps;
pub use curve::WholeCurve;
pub(crate) use curve::alexander_factors;
pub(crate) use ideals::{GlobalIdeal, GlobalIdeals};
pub use point::{Coordinate, SingularPoint};
pub(crate) use typed::recognised_point;
pub(crate) use whole::Plane;
