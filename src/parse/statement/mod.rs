//! Statements: declarations of rings, definitions, commands, and the wrappers around a formula.

mod coefficients;
mod command;
mod declaration;
mod dialect;
pub(super) mod evaluation;
mod generators;
pub(super) mod goal;
pub(super) mod head;
mod memory;
pub(super) mod model;
mod names;
pub(super) mod naming;
mod program;
mod reading;
mod ring;
pub(super) mod script;
pub(super) mod setting;
mod wrapper;
