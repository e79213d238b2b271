//! A result as a tree of values, which every format and both bindings read.

mod alexander;
mod digits;
mod formula;
mod invariants;
mod lazy;
mod surface;
mod tree;

pub(crate) use alexander::{Factored, cyclotomic};
#[cfg(feature = "render")]
pub(crate) use digits::Decimal;
pub use digits::Digits;
pub use formula::{Formula, Series};
pub use invariants::bernstein_polynomial;
pub(crate) use invariants::{bernstein_root, in_several_variables, polynomial_in_t, semigroup};
pub use lazy::Lazy;
pub use tree::{Fields, Line, Record, Value};
