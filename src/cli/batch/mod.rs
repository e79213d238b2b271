//! `batch`: one record for each line of equation files.

mod description;
mod destination;
mod journal;
mod migration;
mod run;
mod tally;

pub use run::run;
