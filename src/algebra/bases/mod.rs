//! Gröbner bases and local standard bases, in any number of variables over a number field.

mod buchberger;
mod coefficients;
mod global;
mod local;
mod modular;
mod order;
mod span;
mod staircase;
mod sum;
mod zeros;

pub(crate) use global::{Groebner, saturation};
pub(crate) use local::{colength, colength_bound, has_finite_length, holds_locally, multiplicity};
pub(crate) use modular::{from_leads, lifted, projective_length_bound};
pub(crate) use order::Order;
pub(crate) use span::Span;
pub(crate) use zeros::{Zero, zeros};
