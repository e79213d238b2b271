//! Graph files: from their keys to a resolution.

use std::io::Read;

use super::graph_keys::{Keys, List, MatrixRow, Number, Values};
use crate::algebra::Integer;
use crate::error::{Error, Result};
use crate::graph::{Component, Divisor, DualGraph, Resolution};

/// The newest format of saved results that this version reads.
const FORMAT: u64 = 1;

impl Resolution {
    /// Reads a graph file, or any JSON that the program has printed for one input.
    /// `docs/graphs.md` describes the keys.
    ///
    /// ```
    /// let file = r#"{"matrix": [[-2, 1], [1, -2]], "F": "maximal-ideal"}"#;
    /// let a2 = mult_ideals::Resolution::read(file.as_bytes())?;
    /// assert_eq!(a2.divisor().to_string(), "(1,1)");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn read(file: impl Read + Send) -> Result<Self> {
        let mut keys = Keys::read(file)?;
        if let Some(format) = keys.format.filter(|&format| format > FORMAT) {
            return Err(Error::input(format!(
                "the file has format {format}, and this version reads {FORMAT}"
            ))
            .suggest("install a newer mult-ideals"));
        }
        if let Some(inner) = keys.resolution.take() {
            if keys.divisor.is_some()
                || keys.excess.is_some()
                || keys.matrix.is_some()
                || keys.edges.is_some()
            {
                return Err(Error::input(
                    "the file has a graph both inside and outside \"resolution\"",
                ));
            }
            keys = *inner;
        }
        let shape = Shape::new(keys.self_intersections, keys.edges, keys.matrix)?;
        match (keys.divisor, keys.excess) {
            (Some(Values::Listed(values)), _) => {
                let values = integers(values, "F")?;
                Self::of_graph(shape.graph(Some(values.len()))?, Some(Divisor(values)))
            }
            (Some(Values::MaximalIdeal), _) if shape.self_intersections.is_empty() => Err(
                Error::input("the maximal ideal needs an exceptional component")
                    .suggest("blow up the point: its self-intersection is -1"),
            ),
            (Some(Values::MaximalIdeal), _) => Self::of_graph(shape.graph(None)?, None),
            (None, Some(List(excesses))) => {
                Self::with_excesses(shape.graph(None)?, integers(excesses, "the excess")?)
            }
            (None, None) => Err(
                Error::input("the graph file has neither \"F\" nor \"excess\"")
                    .suggest("for the maximal ideal, add \"F\": \"maximal-ideal\""),
            ),
        }
    }
}

fn integers(numbers: Vec<Number>, what: &str) -> Result<Vec<Integer>> {
    let integer = |(i, Number(number)): (usize, Number)| match number.is_integer() {
        true => Ok(number.into_raw().0),
        false => Err(Error::input(format!(
            "{what} is not integral: it is {number} at {}",
            Component(i)
        ))),
    };
    numbers.into_iter().enumerate().map(integer).collect()
}

fn indices(edges: Vec<[Number; 2]>) -> Result<Vec<[usize; 2]>> {
    let end = |Number(number): &Number| {
        let whole = number.is_integer().then(|| number.numer().try_into().ok());
        whole.flatten().ok_or_else(|| {
            Error::input(format!(
                "an edge ends at {number}, which numbers no component"
            ))
        })
    };
    let edges = edges.iter().map(|[a, b]| Ok([end(a)?, end(b)?]));
    Resolution::indexed(edges.collect::<Result<Vec<_>>>()?)
}

struct Shape {
    self_intersections: Vec<Integer>,
    edges: Vec<[usize; 2]>,
    /// The number of components, if a matrix tells it.
    columns: Option<usize>,
}

impl Shape {
    fn new(
        self_intersections: Option<List<Number>>,
        edges: Option<List<[Number; 2]>>,
        matrix: Option<List<MatrixRow>>,
    ) -> Result<Self> {
        match (self_intersections, edges, matrix) {
            (Some(List(squares)), edges, None) => Ok(Self {
                self_intersections: integers(squares, "the self-intersection")?,
                edges: indices(edges.map_or(Vec::new(), |list| list.0))?,
                columns: None,
            }),
            (None, None, Some(List(rows))) => Self::of_matrix(&rows),
            (_, _, Some(_)) => Err(Error::input("the graph file gives the graph twice")
                .suggest("keep either \"matrix\", or \"self_intersections\" and \"edges\"")),
            (None, _, None) => Err(Error::input(
                "the graph file has neither \"self_intersections\" nor \"matrix\"",
            )),
        }
    }

    fn of_matrix(rows: &[MatrixRow]) -> Result<Self> {
        let columns = rows.first().map(|row| row.length);
        let (mut squares, mut edges) = (Vec::new(), Vec::new());
        for (i, row) in rows.iter().enumerate() {
            let component = Component(i);
            let refuse = |fault: String| Err(Error::input(format!("the matrix {fault}")));
            if Some(row.length) != columns || row.length < rows.len() {
                return refuse(format!(
                    "is not r×s with s ≥ r: the row of {component} has {} entries",
                    row.length
                ));
            }
            if let Some((j, entry)) = row.others.iter().find(|entry| entry.0 != i) {
                return refuse(format!(
                    "is not that of a tree: {component}·{} is {entry}, not 0 or 1",
                    Component(*j)
                ));
            }
            let Some((_, square)) = row.others.first() else {
                return refuse(format!(
                    "is not negative definite: {component}·{component} is not negative"
                ));
            };
            squares.push(Number(square.clone()));
            for &j in &row.ones {
                if rows
                    .get(j)
                    .is_some_and(|other| other.ones.binary_search(&i).is_err())
                {
                    return refuse(format!(
                        "is not symmetric at {component} and {}",
                        Component(j)
                    ));
                }
                edges.extend((i < j).then_some([i, j]));
            }
        }
        let self_intersections = integers(squares, "the self-intersection")?;
        Ok(Self {
            self_intersections,
            edges,
            columns,
        })
    }

    /// The graph, for an F with this many values or else for an m-primary ideal.
    fn graph(self, values: Option<usize>) -> Result<DualGraph> {
        let components = values.unwrap_or(self.self_intersections.len());
        match (
            self.columns.filter(|&columns| columns != components),
            values,
        ) {
            (None, _) => DualGraph::new(self.self_intersections, components, &self.edges),
            (Some(columns), Some(values)) => Err(Error::input(format!(
                "F has {values} values, but the matrix has {columns} columns"
            ))),
            (Some(_), None) => Err(Error::input(
                "the matrix has affine components, whose values are not given",
            )
            .suggest("list every value in \"F\"")),
        }
    }
}
