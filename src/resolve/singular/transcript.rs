//! Reading what the script prints.

use super::failure::failed;
use crate::error::Result;

type Matrix = Vec<Vec<i32>>;

pub(super) struct Transcript {
    /// The incidence matrix. On the diagonal, -k marks the k-th branch, and a positive entry is a
    /// level in the tree, not a self-intersection.
    pub graph: Matrix,
    /// The value of each branch, in a column, on each vertex. The rows of branches are zero.
    pub values: Matrix,
    /// For each branch, the orders of the tested polynomials on it; -1 where it is past the value of the whole curve.
    pub orders: Matrix,
}

/// Output that has its end mark and no error.
pub(super) struct Printed<'a>(&'a str);

impl<'a> Printed<'a> {
    pub fn new(output: &'a str) -> Result<Self> {
        let lines = || output.lines().map(str::trim);
        // Singular's exit code is 0 after an error.
        if let Some(error) = lines().find_map(|line| line.strip_prefix('?')) {
            let error = error.trim().chars().filter(|c| !c.is_control()).take(200);
            return Err(failed(error.collect::<String>()));
        }
        if !lines().any(|line| line == "@end") {
            return Err(failed("its answer is incomplete"));
        }
        Ok(Self(output))
    }

    /// The integers of each line that begins with a tag.
    pub fn tagged(&self, tag: &str) -> Result<Matrix> {
        (self
            .0
            .lines()
            .filter_map(|line| line.trim().strip_prefix(tag)))
        .map(|list| {
            list.split(',')
                .map(|entry| entry.trim().parse().ok())
                .collect()
        })
        .collect::<Option<_>>()
        .ok_or_else(|| failed("its answer holds something other than integers"))
    }
}

impl Transcript {
    pub fn read(output: &str) -> Result<Self> {
        let printed = Printed::new(output)?;
        let tagged = |tag| printed.tagged(tag);
        let (graph, values) = (tagged("@graph")?.concat(), tagged("@values")?.concat());
        let size = graph.len().isqrt();
        if size * size != graph.len() || size == 0 || values.is_empty() || values.len() % size != 0
        {
            return Err(failed("its matrices have the wrong shape"));
        }
        let rows = |entries: &[i32]| {
            entries
                .chunks(entries.len() / size)
                .map(Vec::from)
                .collect()
        };
        Ok(Self {
            graph: rows(&graph),
            values: rows(&values),
            orders: tagged("@orders")?,
        })
    }
}
