//! Between divisors and polynomials.

mod complete;
mod curves;
mod curvette;
mod key;
mod threshold;

pub use complete::{CompleteIdeals, Generators, StandardBasis};
