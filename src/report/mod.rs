//! From a [`Request`] about an [`Input`] to a typed [`Report`].

mod answer;
mod chain;
#[cfg(not(target_family = "wasm"))]
mod compare;
mod global;
mod invariant;
mod invariants;
mod model;
mod note;
mod questions;
mod request;

pub use chain::{Chain, Link, Links};
#[cfg(not(target_family = "wasm"))]
pub use compare::{Agreement, Comparison};
pub use invariant::Invariant;
pub use invariants::Invariants;
#[cfg(feature = "render")]
pub(crate) use invariants::asked;
pub use model::{Answer, CompleteIdeal, Place, Report, Threshold, Unloading};
pub use note::Note;
pub use request::{Algorithm, ChainOptions, Input, Question, Request};
