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
//!
//! An ideal of finite colength is cut out by `functional`s at the points, which come in `layers` as
//! the ideal shrinks. They are imposed on a `groebner` basis modulo primes, and `interpolation` lifts
//! and certifies it. Its Hilbert function gives the `alexander` polynomial.

mod alexander;
pub(crate) mod approximate;
mod arrangement;
mod chain;
mod condition;
mod curve;
mod discriminant;
mod fibre;
mod functional;
mod groebner;
mod ideals;
mod infinity;
mod interpolation;
mod inverse_system;
mod layers;
mod lone;
mod point;
mod projection;
mod site;
mod tails;
mod typed;
mod whole;

pub(crate) use alexander::alexander_factors;
pub(crate) use chain::GlobalJumps;
pub use curve::{CurveFactor, WholeCurve};
pub(crate) use ideals::{GlobalIdeal, GlobalIdeals};
pub use point::{Coordinate, SingularPoint};
pub(crate) use typed::recognised_point;
pub(crate) use whole::Plane;
