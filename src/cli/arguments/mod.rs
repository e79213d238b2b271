//! The arguments, and their help.

mod commands;
mod options;

pub use commands::{Arguments, Batch, Command, Compare, Mixed, Question};
pub use options::{Algorithm, Backend, ChainOptions, Options, Scope, Single};
