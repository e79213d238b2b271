//! Normal surface singularities, from their equations.

// Until the resolver of surfaces calls it.
#![allow(dead_code)]

pub(crate) mod analytic;
mod complete;
mod cyclic;
mod germ;
mod invariants;
mod jung;
mod locus;
mod maximal;
mod norm;
mod projection;
mod resolved;

#[cfg(test)]
mod tests;

pub(crate) use complete::SurfaceIdeals;
pub(crate) use resolved::Resolved;
