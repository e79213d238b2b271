//! Writing a report: one file for each format, and the keys and values that they all read.

mod abbreviations;
mod branches;
mod cells;
mod chord;
mod csv;
mod dot;
mod enriques;
mod factors;
mod fields;
mod format;
mod grid;
mod json;
mod latex;
mod lines;
mod macaulay2;
mod mixed;
mod picture;
mod points;
mod rows;
mod screen;
mod script;
mod singular;
mod survey;
mod svg;
mod table;
mod tikz;
mod tree;
mod walls;
mod words;
mod write;

pub use format::{Format, Label, Style, WriteError};
pub use survey::{Columns, Inputs, Origin, Survey};
