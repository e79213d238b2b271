//! The graph of a hypersurface at a point, by `resolve` and `intersectionDiv`.
//!
//! Singular 4.3 needs this care:
//!
//! - It resolves every singular point, so we pass `"L"`, and check that each component maps to the
//!   origin.
//! - It leaves a component with nodes, which its matrix does not show. We count them in the chart
//!   that has the most, and blow them up. As some may be missed, a graph that then differs is a
//!   failure.
//! - It gives some wrong matrices with no error. So the graph must be connected and negative
//!   definite, K integral, and Laufer's formula must give a possible p_g for Singular's own Milnor
//!   number.
//! - It has no graph for a smooth point, so the script tests the order of the equation.

use std::fmt::Display;
use std::iter::repeat_n;

use super::failure::failed;
use super::transcript::Printed;
use crate::algebra::{Field, Integer, Multivariate, Ring, letters};
use crate::context::{Budget, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{DualGraph, Resolution};
use crate::ideals::{Presentation, SurfaceIdeal};

/// The part of every script that follows the equation.
const PROCEDURE: &str = include_str!("surface.sing");

/// The equation with its point at the origin, and with whole coefficients.
fn equation(ideal: &SurfaceIdeal) -> Result<Multivariate> {
    let refuse = |what: &str| {
        Error::input(format!("{what} cannot be compared with Singular")).suggest(
            "the surface must be one equation in three variables over Q, at a rational point",
        )
    };
    let f = match &ideal.surface {
        Presentation::Cyclic { .. } => return Err(refuse("a cyclic quotient")),
        Presentation::Equations(equations) => match (&equations[..], ideal.variables.len()) {
            ([f], 3) => f,
            ([_], count) => return Err(refuse(&format!("an equation in {count} variables"))),
            _ => return Err(refuse("a surface with several equations")),
        },
    };
    let budget = Budget::new(Limit::ResolverWork);
    let point = ideal.point.as_deref().unwrap_or_default();
    let moved = f.at(point, Ring::new(&ideal.field.tower, &budget))?;
    if !moved.vanishes_at_origin() {
        return Err(Error::input("the point is not on the surface"));
    }
    if !moved.terms().iter().all(|term| term.1.is_integer()) {
        return Err(refuse("a surface or a point over a number field"));
    }
    Ok(moved.primitive())
}

pub(super) fn script(ideal: &SurfaceIdeal) -> Result<String> {
    let variables = letters(&["x", "y", "z"].map(String::from));
    let equation = equation(ideal)?.polynomial(&Field::default(), &variables);
    Ok(format!(
        "LIB \"resolve.lib\";\nLIB \"reszeta.lib\";\nring space = 0, (x,y,z), dp;\n\
         // The surface, with its point moved to the origin.\n\
         poly equation = {equation};\n{PROCEDURE}"
    ))
}

/// What Singular finds over the point.
pub(crate) struct Fibre {
    /// The minimal good resolution of the surface.
    pub minimal: Resolution,
    pub milnor: u64,
    /// Whether some component has nodes. No one chart need show them all, so some may be missing.
    pub has_nodes: bool,
}

impl Fibre {
    /// The failure of Singular that its graph has some fault.
    pub fn fault(fault: impl Display) -> Error {
        failed(format!("its graph {fault}"))
    }

    pub(super) fn read(output: &str) -> Result<Self> {
        let printed = Printed::new(output)?;
        let counts = |tag: &str| -> Result<Vec<u64>> {
            let entries = printed.tagged(tag)?.concat().into_iter();
            (entries.map(u64::try_from).collect::<Result<_, _>>())
                .map_err(|_| failed(format!("its {} is negative", tag.replace('@', "line of "))))
        };
        let (genera, nodes) = (counts("@genera")?, counts("@nodes")?);
        let (matrix, size) = (printed.tagged("@matrix")?.concat(), genera.len());
        let (&[milnor], true) = (
            &counts("@milnor")?[..],
            Some(matrix.len()) == size.checked_mul(size) && nodes.len() == size,
        ) else {
            return Err(failed("its matrices have the wrong shape"));
        };
        let minimal = graph(&matrix, genera, &nodes)
            .and_then(|graph| Resolution::of_graph(graph, None)?.minimal_resolution())
            .map_err(|error| match error.kind() {
                ErrorKind::Input => Self::fault(format!("is that of no resolution: {error}")),
                _ => error,
            })?;
        Ok(Self {
            minimal,
            milnor,
            has_nodes: nodes.iter().any(|&count| count > 0),
        })
    }
}

/// The graph of an intersection matrix, after blowing up the nodes of each component.
fn graph(matrix: &[i32], mut genera: Vec<u64>, nodes: &[u64]) -> Result<DualGraph> {
    let size = genera.len();
    let entry = |i: usize, j: usize| matrix[i * size + j];
    let mut squares = Vec::from_iter((0..size).map(|i| Integer::from(entry(i, i))));
    let mut edges = Vec::new();
    for i in 0..size {
        for j in 0..i {
            let points = usize::try_from(entry(i, j)).ok();
            let points = (points.filter(|_| entry(i, j) == entry(j, i)))
                .ok_or_else(|| Error::input("the matrix is not an intersection matrix"))?;
            Limit::Components.check(edges.len().saturating_add(points))?;
            edges.extend(repeat_n([j, i], points));
        }
        for _ in 0..nodes[i] {
            Limit::Components.check(squares.len())?;
            edges.extend([[i, squares.len()]; 2]);
            squares[i] -= 4;
            squares.push(Integer::NEG_ONE);
            genera.push(0);
        }
    }
    let count = squares.len();
    DualGraph::with_genera(squares, genera, count, &edges)
}
