//! How singular the surface itself is.

use crate::graph::Resolution;

impl Resolution {
    /// Whether every value of K is greater than -1. A smooth surface is log-terminal.
    pub fn is_log_terminal(&self) -> bool {
        let minus_one = -&self.canonical().denominator;
        self.canonical().numerators.iter().all(|k| *k > minus_one)
    }

    /// Whether every value of K is at least -1.
    pub fn is_log_canonical(&self) -> bool {
        let minus_one = -&self.canonical().denominator;
        self.canonical().numerators.iter().all(|k| *k >= minus_one)
    }
}
