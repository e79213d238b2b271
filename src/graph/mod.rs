//! The dual graph of a log-resolution, and the divisors on it.
//!
//! K comes from adjunction, by eliminating leaves without fractions, or by sparse elimination where
//! there are cycles. The same pass tests that the graph is negative definite. The fundamental cycle
//! and Artin's test come from Laufer's algorithm, after the (-1)-curves are contracted.

mod adjunction;
mod closure;
mod cluster;
mod contraction;
mod divisor;
mod dual;
mod dynkin;
mod elimination;
mod given;
#[cfg(not(target_family = "wasm"))]
mod isomorphism;
mod length;
mod numbering;
mod order;
mod point;
mod raw;
mod refinement;
mod resolution;
mod runs;
mod surface;
mod unloading;
mod width;

pub use closure::UnloadingStep;
pub(crate) use cluster::{Cluster, Numbered};
pub use divisor::{Component, Divisor, ReducedDivisor};
pub(crate) use dual::DualGraph;
pub use given::GivenDivisor;
pub(crate) use given::integers;
pub(crate) use point::{Arrow, Point};
pub(crate) use raw::{MinimalResolution, RawIdeal, RawResolution};
pub use resolution::Resolution;
pub(crate) use unloading::Unloader;
pub(crate) use width::Width;
