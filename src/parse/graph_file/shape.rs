//! The graph of a graph file, from its edges or from its matrix.

use serde_json::Value;

use super::genus::genera;
use crate::algebra::Integer;
use crate::context::Limit;
use crate::error::{Error, Result};
use crate::graph::{self, Component, DualGraph, Resolution};
use crate::parse::graph_keys::{List, MatrixRow, Number};

pub(super) fn integers(numbers: Vec<Number>, what: &str) -> Result<Vec<Integer>> {
    graph::integers(numbers.into_iter().map(|number| number.0), what)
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

pub(super) struct Shape {
    self_intersections: Vec<Integer>,
    edges: Vec<[usize; 2]>,
    /// The number of components, if a matrix tells it.
    columns: Option<usize>,
}

impl Shape {
    pub fn new(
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
                    "is not that of curves: {component}·{} is {entry}, which is no number of points",
                    Component(*j)
                ));
            }
            let Some((_, square)) = row.others.first() else {
                return refuse(format!(
                    "is not negative definite: {component}·{component} is not negative"
                ));
            };
            squares.push(Number(square.clone()));
            for &(j, points) in &row.meetings {
                if rows
                    .get(j)
                    .is_some_and(|other| other.meetings.binary_search(&(i, points)).is_err())
                {
                    return refuse(format!(
                        "is not symmetric at {component} and {}",
                        Component(j)
                    ));
                }
                if i < j {
                    Limit::Components.check(edges.len().saturating_add(points) / 2)?;
                    edges.extend(std::iter::repeat_n([i, j], points));
                }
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
    pub fn graph(self, genus: Option<&Value>, values: Option<usize>) -> Result<DualGraph> {
        let components = values.unwrap_or(self.self_intersections.len());
        match (
            self.columns.filter(|&columns| columns != components),
            values,
        ) {
            (None, _) => {
                let genera = genera(genus, self.self_intersections.len())?;
                DualGraph::with_genera(self.self_intersections, genera, components, &self.edges)
            }
            (Some(columns), Some(values)) => Err(Error::input(format!(
                "F has {values} values, but the matrix has {columns} columns"
            ))),
            (Some(_), None) => Err(Error::input(
                "the matrix has affine components, whose values are not given",
            )
            .suggest("list every value of F")),
        }
    }
}
