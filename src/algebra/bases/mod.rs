//! Gröbner bases and local standard bases, in any number of variables over a number field.

mod buchberger;
mod coefficients;
mod global;
mod local;
mod order;
mod staircase;

pub(crate) use global::{Groebner, saturation};
pub(crate) use local::{colength, colength_bound, has_finite_length, multiplicity};
pub(crate) use order::Order;
