//! The Enriques diagram of the points that are blown up.

mod diagram;
mod layout;
pub(super) mod svg;
pub(super) mod tikz;

pub(super) use diagram::Diagram;
