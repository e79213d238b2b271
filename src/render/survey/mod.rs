//! Many inputs with one row each. A row never depends on another, so a run can stop and go on.

mod columns;
mod entry;
mod records;
mod size;
mod tabular;
mod text;

pub use columns::{Columns, Inputs};
pub use records::{Origin, Survey};
