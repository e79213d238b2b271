//! One version, from `Cargo.toml`.

use crate::support::program::run;

const VERSION: &str = env!("CARGO_PKG_VERSION");

#[test]
fn the_program_shows_the_version_of_the_crate() {
    let shown = run(&["--version"]).succeeded();
    assert_eq!(shown, format!("mult-ideals {VERSION}\n"));
}

#[test]
fn the_citation_is_of_this_version() {
    let mut lines = include_str!("../../CITATION.cff").lines();
    let cited = lines.find_map(|line| line.strip_prefix("version: "));
    assert_eq!(cited, Some(VERSION));
}
