//! Normal surface singularities, from their equations.

pub(crate) mod analytic;
mod complete;
mod cyclic;
mod germ;
mod invariants;
mod jung;
mod locus;
mod maximal;
mod norm;
mod points;
mod projection;
mod resolved;
mod singular_scheme;

#[cfg(test)]
mod tests;

pub(crate) use complete::SurfaceIdeals;
pub use points::SurfacePoint;
pub(crate) use resolved::Resolved;
