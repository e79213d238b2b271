//! The tests of the library and the program, in one binary so that they link once.

mod architecture;
mod batch;
mod chain;
mod commands;
mod context;
mod corpus;
mod fields;
mod files;
mod formats;
mod frozen;
mod generators;
mod grammar;
mod graph_files;
mod inputs;
mod invariants;
mod limits;
mod manual;
mod mixed;
mod named;
mod objects;
mod pipeline;
mod plane;
mod resolver;
mod singular;
mod support;
mod together;
