//! From a [`Request`] about an [`Input`] to a typed [`Report`].

mod answer;
mod chain;
#[cfg(not(target_family = "wasm"))]
mod compare;
mod coordinates;
mod domain;
mod global;
mod invariant;
mod invariants;
mod mixed;
mod model;
mod note;
mod questions;
mod request;
mod several;
mod table;

#[cfg(feature = "render")]
pub(crate) use chain::Lent;
pub use chain::{Chain, Link, Links};
#[cfg(not(target_family = "wasm"))]
pub use compare::{Agreement, Comparison};
#[cfg(feature = "render")]
pub(crate) use coordinates::{Coordinates, UNASKED_WORK};
pub use invariant::Invariant;
pub use invariants::Invariants;
#[cfg(feature = "render")]
pub(crate) use invariants::asked;
pub use mixed::{Mixed, MixedIdeal, MixedIdeals};
pub use model::{Answer, CompleteIdeal, Place, Report, Threshold, Unloading};
pub use note::Note;
pub use request::{Algorithm, ChainOptions, Input, MixedOptions, Question, Request};
