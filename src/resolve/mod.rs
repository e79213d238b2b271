//! From an ideal to its minimal log-resolution, by the built-in resolver or through Singular.

mod blow_ups;
mod germ;
mod ideal;
pub(crate) mod native;
#[cfg(not(target_family = "wasm"))]
mod singular;

pub(crate) use blow_ups::BlowUps;
pub(crate) use germ::Germ;
#[cfg(not(target_family = "wasm"))]
pub(crate) use singular::Fibre;
#[cfg(fuzzing)]
pub use singular::replay;
#[cfg(not(target_family = "wasm"))]
pub use singular::{Singular, interrupt};
