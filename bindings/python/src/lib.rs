//! The native module `mult_ideals._core`. It hands text and terms to the library, and its answers to the
//! Python code beside it as plain data. `_core.pyi` describes it from that side.

#[path = "../../../src/cli/mod.rs"]
mod cli;
mod data;
mod input;
mod invariants;
mod questions;
mod reading;
mod refusal;
mod report;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _core {
    use std::ffi::OsString;
    use std::io::Write;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::input::{Input, branch, read_graph, surface, together};
    #[pymodule_export]
    use crate::questions::{
        adjoint, bernstein, branches, chain, closure, compare, contains, contribution, invariants,
        lct, mixed, points, rational, resolve, threshold, unload,
    };
    #[pymodule_export]
    use crate::reading::{beside, read};
    #[pymodule_export]
    use crate::report::{Report, Stream};
    #[pymodule_export]
    use crate::work::{seconds_left, set_seconds_left};

    /// The version of the package.
    #[pyfunction]
    fn version() -> &'static str {
        env!("CARGO_PKG_VERSION")
    }

    /// The key of every invariant.
    #[pyfunction]
    fn invariant_keys() -> Vec<&'static str> {
        let all = mult_ideals::Invariant::ALL.iter();
        all.map(|invariant| invariant.key()).collect()
    }

    /// Runs the command line, and gives its exit code.
    #[pyfunction]
    fn main(py: Python<'_>, words: Vec<OsString>) -> u8 {
        py.detach(|| {
            let code = crate::cli::run(words);
            // Rust's own `main` would do this, and likewise ignore a failure.
            let _ = std::io::stdout().flush();
            code
        })
    }
}
