//! Between divisors and polynomials.

mod complete;
mod curvette;
mod key;
mod threshold;

pub use complete::{CompleteIdeals, Generators};
