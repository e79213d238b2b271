//! The whole plane: every singular point, and ideals of the polynomial ring.
//!
//! The generators become an `arrangement` of reduced, coprime curves. A singular point lies on two
//! of them or is singular on one, so its x is a root of a resultant, or a multiple root of a
//! `discriminant`. The points of each such `fibre` come from gcds over its field, and those at
//! `infinity` from the forms of highest degree. A symmetric curve gets another `projection`.
//!
//! Arithmetic in a field of high degree is avoided where a rational curve has the same singularity:
//! at a `lone` double point, and at a `site` that is an ordinary multiple point. The components of a
//! `curve` come from factoring it over the complex numbers, and its genus from them and the δ.

pub(crate) mod approximate;
mod arrangement;
mod chain;
mod condition;
mod curve;
mod discriminant;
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
pub(crate) use curve::alexander_factors;
pub use curve::{CurveFactor, WholeCurve};
pub(crate) use ideals::{GlobalIdeal, GlobalIdeals};
pub use point::{Coordinate, SingularPoint};
pub(crate) use typed::recognised_point;
pub(crate) use whole::Plane;
