//! Normal surface singularities, from their equations.

// Until the resolver of surfaces calls it.
#![allow(dead_code)]

pub(crate) mod analytic;
mod norm;
mod projection;
