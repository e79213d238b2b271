//! The picture of the walls of two ideals: one layout, written as SVG or TikZ.
//!
//! The axes have the jumping numbers of each ideal, as many as have room. The box is closed, so an
//! ideal may occur only on its far edges; its number then stands outside, and dots mark its ends.
//! Up to 100 regions the key lists all, with a point for those that have no label, and beyond that
//! the labelled ones. In TikZ the key is text after the picture, in smaller type if need be, and is
//! cut where the figure and a caption would pass the page.

mod axes;
mod diagram;
mod key;
mod label;
mod segments;
pub(super) mod svg;
pub(super) mod tikz;
mod typeset;

pub(super) use diagram::Diagram;
