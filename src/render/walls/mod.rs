//! The picture of the walls of two ideals: one layout, written as SVG or TikZ.

mod axes;
mod diagram;
mod key;
mod label;
mod segments;
pub(super) mod svg;
pub(super) mod tikz;
mod typeset;

pub(super) use diagram::Diagram;
