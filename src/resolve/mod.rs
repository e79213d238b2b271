//! From an ideal to its minimal log-resolution, by the built-in resolver or through Singular.

mod germ;
mod ideal;
pub(crate) mod native;
mod singular;

pub(crate) use germ::Germ;
#[cfg(fuzzing)]
pub use singular::replay;
pub use singular::{Singular, interrupt};
