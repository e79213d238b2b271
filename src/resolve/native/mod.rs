//! The built-in resolver: Newton polygons over towers of number fields, on truncated series.
//!
//! At each point the blow-ups that keep the coordinates monomial are read off the exponents. Only a
//! root of an initial form calls for new coordinates, and one root stands for all its conjugates.

mod atlas;
mod chart;
mod crossing;
mod series;
mod substitution;
mod transforms;
mod walk;

pub(crate) use atlas::{Atlas, Points};
pub(crate) use chart::{Chart, Ray};
pub(crate) use transforms::StrictTransform;
pub(crate) use walk::{Detail, resolve};
