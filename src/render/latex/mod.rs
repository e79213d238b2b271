//! LaTeX that needs no package, and fits the page of a default `article`.

pub(super) mod mathematics;
pub(super) mod measure;
pub(super) mod paragraph;
mod report;
mod table;
pub(super) mod tabular;
pub(super) mod text;
pub(super) mod typed;

pub(super) use report::write;
