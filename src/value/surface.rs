//! The invariants of a surface as values.

use std::sync::Arc;

use super::formula::Formula;
use super::tree::{Fields, Record, Value, conversions};
use crate::graph::{Component, Divisor, ReducedDivisor, Resolution};
use crate::invariants::{LinkHomology, SurfaceInvariants, SurfaceType};

conversions! {
    name: SurfaceType => name.to_string().into();
    group: LinkHomology => Value::either(
        Formula::Homology(group.clone()),
        vec![("rank", group.rank.into()), ("torsion", Value::Divisor(group.torsion))],
    );
    surface: SurfaceInvariants => record(surface);
}

impl Record for SurfaceInvariants {
    const KEYS: &[&str] = &[
        "type",
        "rational",
        "log_terminal",
        "log_canonical",
        "multiplicity",
        "embedding_dimension",
        "geometric_genus",
        "milnor",
        "tjurina",
        "determinant",
        "link_homology",
        "minimal_resolution",
    ];
}

fn record(surface: SurfaceInvariants) -> Value {
    let values: [Value; SurfaceInvariants::KEYS.len()] = [
        surface.surface_type.into(),
        surface.rational.into(),
        surface.log_terminal.into(),
        surface.log_canonical.into(),
        surface.multiplicity.into(),
        surface.embedding_dimension.into(),
        surface.geometric_genus.into(),
        surface.milnor.into(),
        surface.tjurina.into(),
        surface.determinant.into(),
        surface.link_homology.into(),
        graph(surface.minimal_resolution),
    ];
    let mut fields = Fields::from_iter(SurfaceInvariants::KEYS.iter().copied().zip(values));
    let reasons = (surface.omitted.iter()).map(|(key, error)| (*key, error.to_string().into()));
    fields.extend(
        (!surface.omitted.is_empty()).then(|| ("omitted", Value::Record(reasons.collect()))),
    );
    fields.into()
}

/// A graph with no divisor, under the keys of a graph file. People call K the discrepancies.
fn graph(resolution: Resolution) -> Value {
    let (genera, edges) = (resolution.genera(), Arc::new(resolution.edges()));
    let squares = Value::Divisor(resolution.self_intersections().into());
    let mut data = vec![("self_intersections", squares)];
    data.extend(
        (!genera.is_empty()).then(|| ("genus", Divisor::from_iter(genera.iter().copied()).into())),
    );
    let mut shown = data.clone();
    if !edges.is_empty() {
        shown.push((
            "edges",
            Value::each(Arc::clone(&edges), |edge| {
                Divisor::from_iter(edge.map(Component::number))
            }),
        ));
    }
    data.push((
        "edges",
        Value::each(edges, |&edge| ReducedDivisor(edge.into())),
    ));
    let count = resolution.components().len();
    let canonical = Value::lazy(count, move |k| resolution.discrepancy(Component(k)));
    shown.push(("discrepancies", canonical.clone()));
    data.push(("K", canonical));
    Value::either(shown, data)
}
