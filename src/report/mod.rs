//! The objects that answer questions, and the [`Request`] that makes a [`Report`] of an answer.

mod answer;
mod chain;
#[cfg(not(target_family = "wasm"))]
mod compare;
mod containment;
mod domain;
mod factors;
mod input;
mod invariant;
mod invariants;
mod kept;
mod local;
mod mixed;
mod model;
mod note;
mod request;
mod resolver;
mod several;
mod singularity;
mod study;
mod table;
mod whole_plane;

pub use chain::{Chain, Link, Links};
#[cfg(feature = "render")]
pub(crate) use chain::{Lent, UNASKED_WORK};
#[cfg(not(target_family = "wasm"))]
pub use compare::{Agreement, Comparison};
pub use factors::TypedFactor;
pub use input::Input;
pub use invariant::Invariant;
pub use invariants::Invariants;
#[cfg(feature = "render")]
pub(crate) use invariants::asked;
pub use mixed::{Mixed, MixedIdeal, MixedIdeals};
pub use model::{Answer, CompleteIdeal, Place, Report, Threshold, Unloading};
pub use note::Note;
pub use request::{Algorithm, ChainOptions, MixedOptions, Question, Request};
pub use several::MixedSingularity;
pub use singularity::Singularity;
pub use study::Study;
pub use whole_plane::WholePlane;
