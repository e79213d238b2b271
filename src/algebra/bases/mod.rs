//! Gröbner bases and local standard bases, in any number of variables over a number field.

mod buchberger;
mod coefficients;
mod local;
mod order;
mod staircase;

pub(crate) use local::{colength, colength_bound};
