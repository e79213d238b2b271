//! A result as a tree of values, which every format and both bindings read.

mod digits;
mod formula;
mod invariants;
mod lazy;
mod tree;

#[cfg(feature = "render")]
pub(crate) use digits::Decimal;
pub use digits::Digits;
pub use formula::{Formula, Series};
pub(crate) use invariants::{in_several_variables, polynomial_in_t};
pub use lazy::Lazy;
pub use tree::{Fields, Record, Value};
