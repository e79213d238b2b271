//! The canonical order of the components over a singular point.
//!
//! Those of the minimal good resolution come first, in an order that the ideals affect only by a
//! symmetry. Then come the other exceptional ones, and then the affine ones.

use std::cmp::Reverse;

use super::contraction::Contraction;
use super::dual::DualGraph;
use super::point::Values;
use super::refinement::Partition;
use crate::error::{Error, Result};

/// Appends the exceptional components that are not yet seen, depth first from the last of `pending`.
fn walk<K: Ord>(
    graph: &DualGraph,
    mut pending: Vec<usize>,
    key: impl Fn(usize) -> K,
    seen: &mut [bool],
    order: &mut Vec<usize>,
) {
    while let Some(i) = pending.pop() {
        if !std::mem::replace(&mut seen[i], true) {
            order.push(i);
            let known = pending.len();
            pending.extend(graph.exceptional_neighbours(i).filter(|&j| !seen[j]));
            pending[known..].sort_by_key(|&j| Reverse(key(j)));
        }
    }
}

/// Depth first from a component of the highest genus and valence, or from an end of a chain.
fn of_surface(graph: &DualGraph, tie: impl Fn(usize) -> usize) -> Vec<usize> {
    let colour = |i: usize| {
        let valence = graph.valence(i);
        let weight = Reverse((graph.genus(i), valence.max(2)));
        (weight, valence, Reverse(&graph.self_intersections[i]))
    };
    let cells = Partition::new(graph, colour).cells;
    let key = |i: usize| (cells[i], tie(i));
    let root = Vec::from_iter((0..graph.len()).min_by_key(|&i| key(i)));
    let mut order = Vec::new();
    walk(graph, root, key, &mut vec![false; graph.len()], &mut order);
    order
}

/// The order that makes a tree into `model`, given its own.
fn matched(graph: &DualGraph, order: &[usize], model: &DualGraph) -> Result<Vec<usize>> {
    if model.len() == graph.len() {
        let mut matched = vec![0; order.len()];
        for (place, &i) in of_surface(model, |i| i).into_iter().zip(order) {
            matched[place] = i;
        }
        if graph.reordered(&matched)? == *model {
            return Ok(matched);
        }
    }
    Err(Error::internal(
        "the resolution of a named surface is not the graph of that name",
    ))
}

/// The order of a negative definite graph, with the values of some ideals on each component. The
/// minimal resolution is numbered as `model` is, and a Dynkin diagram as Bourbaki does.
pub(super) fn canonical_order(
    graph: &DualGraph,
    values: &[Values],
    model: Option<&DualGraph>,
) -> Result<Vec<usize>> {
    let colour = |i: usize| (&values[i], graph.self_intersections.get(i), graph.genus(i));
    let ranks = Partition::new(graph, |i| Reverse(colour(i))).ranks();
    let contraction = Contraction::new(graph);
    let (minimal, kept) = (contraction.graph()?, contraction.kept());
    let mut first = of_surface(&minimal, |i| ranks[kept[i]]);
    let dynkin = (minimal.dynkin_letter()).map(|letter| DualGraph::dynkin(letter, minimal.len()));
    if let Some(model) = model.or(dynkin.transpose()?.as_ref()) {
        first = matched(&minimal, &first, model)?;
    }

    let mut order = Vec::from_iter(first.iter().map(|&i| kept[i]));
    let mut seen = vec![false; graph.len()];
    order.iter().for_each(|&i| seen[i] = true);
    for place in 0..kept.len() {
        let mut around = Vec::from_iter(graph.exceptional_neighbours(order[place]));
        around.sort_by_key(|&j| Reverse(ranks[j]));
        walk(graph, around, |j| ranks[j], &mut seen, &mut order);
    }
    for place in 0..graph.exceptional() {
        let mut arrows = Vec::from_iter(graph.neighbours(order[place]).filter(|&j| !seen[j]));
        arrows.sort_by_key(|&j| (&values[j], j));
        order.extend(arrows);
    }
    Ok(order)
}
